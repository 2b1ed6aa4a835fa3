package dev.kinora.player;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;
import static org.assertj.core.api.Assertions.within;

import dev.kinora.MediaItem;
import dev.kinora.TrackSelectionParameters;
import dev.kinora.metadata.EventMessage;
import dev.kinora.metadata.Metadata;
import dev.kinora.testkit.Fault;
import dev.kinora.testkit.OriginRequest;
import dev.kinora.testkit.OriginResponse;
import dev.kinora.testkit.internal.Fixtures;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** DASH as it is found in use: spliced, late, encrypted and partly broken. */
class AwkwardDashTest extends ServedStreams {

  /** Returns the period of a fixture's manifest, with its own base. */
  private static String period(String folder, String attributes) {
    return text(folder + "/manifest.mpd")
        .replaceFirst(
            "(?s).*<Period[^>]*>", "<Period " + attributes + "><BaseURL>/" + folder + "/</BaseURL>")
        .replace("</MPD>", "");
  }

  private void prefer(String language) {
    rig.player.setTrackSelectionParameters(
        new TrackSelectionParameters.Builder().setPreferredAudioLanguage(language).build());
  }

  /** Has 440 Hz in AAC as English, and 1000 Hz in Opus as German. */
  private MediaItem twoLanguages() {
    String german =
        text("webm/manifest.mpd")
            .replaceFirst(
                "(?s).*<AdaptationSet id=\"1\"([^>]*)>",
                "<AdaptationSet lang=\"de\"$1><BaseURL>/webm/</BaseURL>");
    return item(
        "/dash/languages",
        text("dash/manifest.mpd")
                .replace("<AdaptationSet id=\"1\"", "<AdaptationSet lang=\"en\"")
                .replaceFirst("(?s)</Period>.*", "")
            + german);
  }

  @Test
  void aClearKeyServerThatTheManifestNamesIsAskedOnce() {
    origin.serve(
        "/licence",
        request ->
            OriginResponse.status(200)
                .withBody(
                    """
        {"keys":[{"kty":"oct","kid":"ASNFZ4mrze8BI0VniavN7w","k":"ABEiM0RVZneImaq7zN3u_w"}]}
        """
                        .getBytes(UTF_8)));
    rig.play(
        item(
            "/cenc/licensed",
            text("cenc/manifest.mpd")
                .replace(
                    "<Representation",
                    """
        <ContentProtection schemeIdUri="urn:uuid:e2719d58-a985-b3c9-781a-b030af78d30e">
        <Laurl xmlns="https://dashif.org/CPS">/licence</Laurl></ContentProtection><Representation""")));
    rig.runToEnd();
    assertThat(shown()).isEqualTo(SOURCE);
    assertThat(origin.requests())
        .filteredOn(request -> request.path().equals("/licence"))
        .extracting(OriginRequest::method)
        .containsExactly("POST");
  }

  @Test
  void theLanguageChangesAndChangesBackWithoutLosingAPicture() {
    prefer("en");
    rig.play(twoLanguages());
    rig.advance(1_500);
    assertThat(pitch()).isCloseTo(440, within(20.0));
    prefer("de");
    rig.advance(1_500);
    assertThat(pitch()).isCloseTo(1000, within(20.0));
    prefer("en");
    rig.advance(1_500);
    assertThat(pitch()).isCloseTo(440, within(20.0));
    rig.runToEnd();
    assertThat(shown()).isEqualTo(SOURCE);
    assertThat(rig.nowMs()).isCloseTo(6_000, within(150L));
  }

  @Test
  void aLanguageThatFailedIsTriedAnewWhenItIsChosenAgain() {
    origin.inject(
        "/",
        Fault.status(404)
            .when(request -> request.path().endsWith("1-00003.webm") && rig.nowMs() < 2_500));
    prefer("de");
    rig.play(twoLanguages());
    rig.advance(2_000);
    prefer("en");
    rig.advance(1_000);
    prefer("de");
    rig.runToEnd();
    assertThat(shown()).isEqualTo(SOURCE);
  }

  @Tag("dash-start-gap")
  @ParameterizedTest
  @CsvSource({"true, false", "false, true", "true, true"})
  void tracksThatStartAfterTheirPeriodLoseNothing(boolean latePicture, boolean lateSound) {
    String manifest = text("dash/manifest.mpd");
    if (latePicture) {
      manifest =
          manifest.replaceFirst(
              "(?s)startNumber=\"1\">\\s*<SegmentTimeline>\\s*<S t=\"0\" d=\"25600\" r=\"2\"",
              "startNumber=\"2\"><SegmentTimeline><S t=\"25600\" d=\"25600\" r=\"1\"");
    }
    if (lateSound) {
      manifest =
          manifest.replaceFirst(
              "(?s)startNumber=\"1\">\\s*<SegmentTimeline>\\s*<S t=\"0\" d=\"30720\" />\\s*<S",
              "startNumber=\"2\"><SegmentTimeline><S t=\"30720\"");
    }
    rig.play(item("/dash/late", manifest));
    assertThat(rig.player.isPlaying()).isTrue();
    rig.runToEnd();
    assertThat(shown()).isEqualTo(SOURCE.subList(latePicture ? 50 : 0, 150));
    float[] heard = rig.speaker.heard();
    assertThat(IntStream.range(0, heard.length).filter(i -> heard[i] != 0).count() / 16_000.0)
        .isCloseTo(lateSound ? 4.08 : 6, within(0.1));
  }

  @Test
  void codecsAndContainersMayChangeBetweenPeriods() {
    String twoSeconds = "duration=\"PT2S\"";
    rig.play(
        item(
            "/periods",
            "<MPD>"
                + period("dash", twoSeconds)
                + period("webm", twoSeconds)
                + period("dash", twoSeconds)
                + "</MPD>"));
    rig.advance(3_000);
    assertThat(pitch()).isCloseTo(1000, within(20.0));
    rig.runToEnd();
    assertThat(shown()).hasSize(150);
    assertThat(shown().subList(100, 150)).isEqualTo(SOURCE.subList(0, 50));
    assertThat(rig.states()).hasSize(3);
    assertThat(rig.nowMs()).isCloseTo(6_000, within(100L));
  }

  @Test
  void eventsOfTheManifestAndOfSegmentsArriveOnceAndInOrder() {
    for (String name : List.of(video(2), video(3), audio(2))) {
      byte[] segment = Fixtures.bytes("streams/" + name);
      ByteBuffer bytes = ByteBuffer.allocate(40 + segment.length);
      bytes.putInt(40).put("emsg".getBytes(US_ASCII)).putInt(1 << 24);
      bytes.putInt(1000).putLong(4_500).putInt(0).putInt(7).put("urn:b\0\0!".getBytes(US_ASCII));
      origin.serve("/" + name, bytes.put(segment).array());
    }
    rig.play(
        item(
            "/dash/events",
            text("dash/manifest.mpd")
                .replace(
                    "<Representation", "<InbandEventStream schemeIdUri=\"urn:b\"/><Representation")
                .replace(
                    "</Period>",
                    """
            <EventStream schemeIdUri="urn:a"><Event id="1" presentationTime="1"/>
            <Event id="2" presentationTime="5"/></EventStream></Period>""")));
    rig.runToEnd();
    assertThat(rig.events.values("onMetadata", Metadata.class))
        .extracting(
            metadata -> metadata.presentationTimeUs,
            metadata -> ((EventMessage) metadata.get(0)).id())
        .containsExactly(tuple(1_000_000L, 1L), tuple(4_500_000L, 7L), tuple(5_000_000L, 2L));
  }
}
