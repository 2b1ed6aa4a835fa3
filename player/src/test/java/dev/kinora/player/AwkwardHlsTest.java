package dev.kinora.player;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.kinora.MediaItem;
import dev.kinora.TrackType;
import dev.kinora.testkit.Fault;
import dev.kinora.testkit.internal.Fixtures;
import java.net.URI;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.Iterator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** HLS as it is found in use: spliced, skewed, encrypted and partly broken. */
class AwkwardHlsTest extends ServedStreams {
  private static final String VIDEO = "dash/init-stream0.m4s";
  private static final String AUDIO = "dash/init-stream1.m4s";

  /** Joins the playlists at /video and /audio. */
  private MediaItem separateSound() {
    return item(
        "/master",
        """
        #EXTM3U
        #EXT-X-MEDIA:TYPE=AUDIO,GROUP-ID="a",NAME="a",URI="audio"
        #EXT-X-STREAM-INF:BANDWIDTH=1,AUDIO="a"
        video
        """);
  }

  @Test
  void sampleAesWithAKeyForEachSegmentGivesTheClearPicturesAndSound() {
    float[] clear;
    try (Rig other = Rig.real()) {
      other.play(Rig.fixture("streams/hls-ts/media.m3u8"));
      other.runToEnd();
      clear = other.speaker.heard();
    }
    List<String> lines = new ArrayList<>();
    for (int n = 0; n < 3; n++) {
      URI key = origin.serve("/key" + n, HexFormat.of().parseHex("%032x".formatted(n + 10)));
      lines.add("#EXT-X-KEY:METHOD=SAMPLE-AES,URI=\"" + key + "\"");
      lines.add("sample-aes/media" + n + ".ts");
    }
    rig.play(playlist("/rotating", lines.toArray(String[]::new)));
    rig.runToEnd();
    assertThat(shown()).isEqualTo(SOURCE);
    assertThat(rig.speaker.heard()).isEqualTo(clear);
  }

  @Test
  void encryptionMayChangeFromSegmentToSegment() {
    rig.play(
        playlist(
            "/changing",
            "#EXT-X-KEY:METHOD=AES-128,URI=\"aes/key\"",
            "aes/media0.ts",
            "#EXT-X-KEY:METHOD=SAMPLE-AES,URI=\"data:;base64,AAAAAAAAAAAAAAAAAAAACw==\"",
            "sample-aes/media1.ts",
            "#EXT-X-KEY:METHOD=NONE",
            "hls-ts/media2.ts"));
    rig.runToEnd();
    assertThat(shown()).isEqualTo(SOURCE);
    assertThat(secondsHeard()).isCloseTo(6, within(0.1));
    assertThat(rig.warnings()).isEmpty();
  }

  @Test
  void soundThatFailsIsAnErrorWhenPlaybackGetsThere() {
    origin.inject("/", Fault.status(404).when(request -> request.path().endsWith(audio(2))));
    rig.play(MediaItem.fromUri(origin.uri("/dash/master.m3u8")));
    assertThat(rig.runToError()).hasMessageContaining(audio(2)).hasMessageContaining("404");
    assertThat(secondsHeard()).isCloseTo(1.92, within(0.1));
  }

  @Test
  void soundThatFailsIsTakenFromAnotherGroup() {
    playlist("/video", map(VIDEO), video(1), video(2), video(3));
    playlist("/broken", map(AUDIO), audio(1), "missing", "missing");
    rig.play(
        item(
            "/master",
            """
        #EXTM3U
        #EXT-X-MEDIA:TYPE=AUDIO,GROUP-ID="a",NAME="a",URI="broken"
        #EXT-X-MEDIA:TYPE=AUDIO,GROUP-ID="b",NAME="a",URI="dash/media_1.m3u8"
        #EXT-X-STREAM-INF:BANDWIDTH=1,AUDIO="a"
        video
        #EXT-X-STREAM-INF:BANDWIDTH=1,AUDIO="b"
        dash/media_0.m3u8
        """));
    rig.runToEnd();
    assertThat(shown()).isEqualTo(SOURCE);
    assertThat(secondsHeard()).isCloseTo(6, within(0.1));
    assertThat(rig.warnings()).hasSize(1);
  }

  @Test
  void aVariantThatFailsAtTheStartIsReportedAndLeft() {
    playlist("/broken", "missing");
    rig.play(
        item(
            "/master",
            """
        #EXTM3U
        #EXT-X-STREAM-INF:BANDWIDTH=1
        hls-ts/media.m3u8
        #EXT-X-STREAM-INF:BANDWIDTH=2
        broken
        """));
    rig.runToEnd();
    assertThat(shown()).isEqualTo(SOURCE);
    assertThat(rig.warnings()).singleElement().asString().contains("/missing", "404");
  }

  @Tag("hls-disc-skew")
  @ParameterizedTest
  @ValueSource(ints = {1, 3})
  void playlistsThatPlaceADiscontinuityDifferentlyArePairedByItsSequence(int soundBefore) {
    String jump = "#EXT-X-DISCONTINUITY";
    playlist("/video", map(VIDEO), video(1), video(2), jump, video(1), video(2), video(3));
    List<String> sound = new ArrayList<>(List.of(map(AUDIO)));
    IntStream.rangeClosed(1, soundBefore).forEach(n -> sound.add(audio(n)));
    sound.addAll(List.of(jump, audio(1), audio(2), audio(3)));
    playlist("/audio", sound.toArray(String[]::new));
    rig.play(separateSound());
    rig.runToEnd();
    assertThat(rig.screen.positionsUs()).isEqualTo(Rig.framesUs(0, 10_000));
    assertThat(rig.nowMs()).isCloseTo(10_000, within(150L));

    rig.player.stop();
    rig.player.seekTo(Duration.ofMillis(6_500));
    rig.player.prepare();
    rig.advance(300);
    assertThat(pitch()).isCloseTo(440, within(20.0));
  }

  @Tag("hls-pdt-skew")
  @Test
  void renditionsThatStartAtDifferentDatesPlayFromZeroAndSeekWithSound() {
    String date = "#EXT-X-PROGRAM-DATE-TIME:2026-01-01T00:00:0%dZ";
    playlist("/video", map(VIDEO), date.formatted(0), video(1), video(2), video(3));
    playlist("/audio", map(AUDIO), date.formatted(2), audio(2), audio(3));
    rig.play(separateSound());
    rig.runToEnd();
    assertThat(rig.screen.positionsUs()).isEqualTo(Rig.framesUs(0, 6_000));
    assertThat(rig.nowMs()).isCloseTo(6_000, within(150L));

    rig.player.stop();
    rig.player.seekTo(Duration.ofSeconds(3));
    rig.player.prepare();
    rig.advance(300);
    assertThat(pitch()).isCloseTo(440, within(20.0));
  }

  @ParameterizedTest
  @ValueSource(ints = {30, 72, 88, 149})
  void aSeekFindsParameterSetsThatOnlyTheFirstSegmentHas(int frame) {
    rig.player.setMediaItem(Rig.fixture("streams/ladder/open.m3u8"));
    rig.player.seekTo(Duration.ofMillis(40L * frame));
    rig.player.prepare();
    rig.player.play();
    rig.runToEnd();
    assertThat(shown())
        .isEqualTo(hashes(Fixtures.frames("streams/ladder/open.m3u8")).subList(frame, 150));
  }

  @Tag("hls-map")
  @Test
  void aNewMapTakesEffectWithoutADiscontinuity() {
    rig.play(playlist("/maps", map(VIDEO), video(1), map("ladder/low.mp4"), "ladder/low-2.m4s"));
    rig.runToEnd();
    assertThat(shown())
        .startsWith(SOURCE.subList(0, 48).toArray(String[]::new))
        .endsWith(
            hashes(Fixtures.frames("streams/ladder/low.m3u8"))
                .subList(50, 75)
                .toArray(String[]::new));
  }

  @Tag("hls-codecs-wrong")
  @ParameterizedTest
  @ValueSource(ints = {0, 1})
  void soundThatTheProgramListsButNeverBringsIsNotWaitedFor(int firstSilent) {
    for (int n = firstSilent; n < 3; n++) {
      ByteBuffer packets =
          ByteBuffer.wrap(Fixtures.bytes("streams/hls-ts/media" + n + ".ts").clone());
      for (int at = 0; at < packets.limit(); at += 188) {
        if ((packets.getShort(at + 1) & 0x1FFF) == 0x101) {
          packets.putShort(at + 1, (short) 0x1FFF);
        }
      }
      origin.serve("/hls-ts/media" + n + ".ts", packets.array());
    }
    rig.play(MediaItem.fromUri(origin.uri("/hls-ts/master.m3u8")));
    rig.runToEnd();
    assertThat(shown()).isEqualTo(SOURCE);
    assertThat(rig.player.getCurrentTracks().containsType(TrackType.AUDIO))
        .isEqualTo(firstSilent > 0);
    assertThat(rig.nowMs()).isCloseTo(6_000, within(150L));
  }

  @Test
  void switchingBetweenMuxedVariantsLosesNoFrameAndLeavesTheSoundAlone() {
    rig.play(Rig.fixture("streams/hls-ts/media.m3u8"));
    rig.runToEnd();
    Iterator<Integer> turns = List.of(0, 1, 0, 1, 0, 1, 0, 1).iterator();
    try (Rig switching =
        Rig.real(builder -> builder.setBitrateRule(() -> situation -> turns.next()))) {
      switching.play(
          item(
              "/master",
              """
          #EXTM3U
          #EXT-X-STREAM-INF:BANDWIDTH=1
          small-ts/media.m3u8
          #EXT-X-STREAM-INF:BANDWIDTH=2
          hls-ts/media.m3u8
          """));
      switching.runToEnd();

      List<String> small = hashes(Fixtures.frames("streams/small.mp4"));
      List<String> shown = hashes(switching.screen.frames());
      assertThat(switching.screen.positionsUs()).isEqualTo(Rig.framesUs(0, 6_000));
      IntStream.range(0, 150)
          .forEach(i -> assertThat(shown.get(i)).isIn(SOURCE.get(i), small.get(i)));
      assertThat(shown).containsAnyElementsOf(small).containsAnyElementsOf(SOURCE);
      assertThat(switching.speaker.heard()).isEqualTo(rig.speaker.heard());
    }
  }

  @Test
  void interstitialsMayComeFirstFromAListOrFail() {
    origin.serve(
        "/assets",
        """
        {"ASSETS":[{"URI":"ad","DURATION":2},{"URI":"missing","DURATION":2}]}"""
            .getBytes(UTF_8));
    playlist("/ad", "hls-ts/media2.ts");
    String range =
        "#EXT-X-DATERANGE:CLASS=\"com.apple.hls.interstitial\",START-DATE=\"2026-01-01T00:00:02Z\",";
    rig.play(
        playlist(
            "/ads",
            "#EXT-X-PROGRAM-DATE-TIME:2026-01-01T00:00:00Z",
            range + "ID=\"a\",CUE=\"PRE\",X-ASSET-LIST=\"assets\",X-RESUME-OFFSET=0",
            range + "ID=\"b\",X-ASSET-URI=\"ad\",X-RESUME-OFFSET=2",
            "hls-ts/media0.ts",
            "hls-ts/media1.ts",
            "hls-ts/media2.ts"));
    rig.runToEnd();
    assertThat(shown())
        .isEqualTo(
            Stream.of(100, 0, 100, 100)
                .flatMap(first -> SOURCE.subList(first, first + 50).stream())
                .toList());
    assertThat(rig.warnings()).hasSize(1);
  }
}
