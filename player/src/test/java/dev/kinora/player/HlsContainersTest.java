package dev.kinora.player;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.kinora.Format;
import dev.kinora.TrackSelectionParameters;
import dev.kinora.TrackType;
import dev.kinora.analytics.AnalyticsListener;
import dev.kinora.analytics.DecoderReuse;
import dev.kinora.testkit.Fault;
import dev.kinora.testkit.Responder;
import dev.kinora.testkit.internal.Fixtures;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What the segments of HLS hold, whatever they and their playlists say. */
class HlsContainersTest extends ServedStreams {
  private static final String PACKED = "packed";

  /** 12,288 samples at 22,050 Hz. */
  private static final double PACKED_SECONDS = 0.557;

  private void serveAs(String path, String type, byte[] bytes) {
    origin.serve(
        path,
        Responder.of(bytes).with(Fault.rewrite(answer -> answer.withHeader("Content-Type", type))));
  }

  @Tag("hls-sniff")
  @ParameterizedTest
  @CsvSource({
    "hls-ts/media0.ts, /a.m4s, video/mp4",
    "hls-fmp4/media0.m4s, /a.ts, video/mp2t",
    "hls-ts/media0.ts, /a.jpg, application/octet-stream"
  })
  void picturesAreKnownByTheirBytes(String segment, String path, String type) {
    serveAs(path, type, Fixtures.bytes("streams/" + segment));
    rig.play(
        segment.endsWith(".ts")
            ? playlist("/m", path)
            : playlist("/m", map("hls-fmp4/init.mp4"), path));
    rig.runToEnd();
    assertThat(shown()).isEqualTo(SOURCE.subList(0, 50));
  }

  @Tag("hls-sniff")
  @Test
  void packedSoundAndWebVttAreKnownByTheirBytes() {
    serveAs("/a.ts", "video/mp2t", Fixtures.bytes("transport/packed.aac"));
    serveAs("/b.mp4", "video/mp4", "WEBVTT\n\n00:00.100 --> 00:00.300\nhi\n".getBytes(UTF_8));
    playlist("/sound", "a.ts");
    playlist("/text", "b.mp4");
    Shows shows = new Shows(rig.player);
    rig.player.setTrackSelectionParameters(
        new TrackSelectionParameters.Builder().setPreferredTextLanguage("en").build());
    rig.play(
        item(
            "/m",
            """
        #EXTM3U
        #EXT-X-MEDIA:TYPE=SUBTITLES,GROUP-ID="s",NAME="s",LANGUAGE="en",URI="text"
        #EXT-X-STREAM-INF:BANDWIDTH=1,SUBTITLES="s"
        sound
        """));
    rig.runToEnd();
    assertThat(secondsHeard()).isCloseTo(PACKED_SECONDS, within(0.05));
    assertThat(shows.changes).containsExactly("100 hi", "300");
  }

  @Tag("hls-container-change")
  @Test
  void soundMayMoveBetweenAllThreeContainers() {
    origin.serve("/" + PACKED, Fixtures.bytes("transport/packed.aac"));
    List<Integer> formats = new ArrayList<>();
    rig.player.addAnalyticsListener(
        new AnalyticsListener() {
          @Override
          public void onInputFormatChanged(EventTime eventTime, Format format, DecoderReuse reuse) {
            if (format.type == TrackType.AUDIO
                && (formats.isEmpty() || formats.get(formats.size() - 1) != format.sampleRate)) {
              formats.add(format.sampleRate);
            }
          }
        });
    String jump = "#EXT-X-DISCONTINUITY";
    // The map is still in force for the later segments, which it does not fit.
    rig.play(
        playlist(
            "/m",
            map("dash/init-stream1.m4s"),
            audio(1),
            jump,
            PACKED,
            jump,
            "hls-ts/media0.ts",
            jump,
            audio(1)));
    rig.runToEnd();
    assertThat(rig.warnings()).isEmpty();
    assertThat(pitch()).isCloseTo(440, within(20.0));
    assertThat(rig.nowMs()).isCloseTo(8_000, within(250L));
    assertThat(formats).containsExactly(16_000, 22_050, 16_000);
  }

  @Tag("hls-codecs-wrong")
  @Tag("hls-media-no-uri")
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "# | CODECS=\"avc1.64000a\" |",
        "#EXT-X-MEDIA:TYPE=AUDIO,GROUP-ID=\"a\",NAME=\"a\",LANGUAGE=\"fi\" | AUDIO=\"a\" | fi"
      })
  void soundThatIsInTheVariantPlays(String line, String attribute, String language) {
    rig.play(
        item(
            "/m",
            "#EXTM3U\n"
                + line
                + "\n#EXT-X-STREAM-INF:BANDWIDTH=1,"
                + attribute
                + "\nhls-ts/media.m3u8"));
    rig.runToEnd();
    assertThat(shown()).isEqualTo(SOURCE);
    assertThat(secondsHeard()).isCloseTo(6, within(0.1));
    assertThat(rig.player.getCurrentTracks().getGroups())
        .map(group -> group.getMediaTrackGroup().getFormat(0))
        .filteredOn(format -> format.type == TrackType.AUDIO)
        .extracting(format -> format.language)
        .containsExactly(language);
  }
}
