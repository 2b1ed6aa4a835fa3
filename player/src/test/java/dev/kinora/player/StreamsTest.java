package dev.kinora.player;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.kinora.DrmConfiguration;
import dev.kinora.ErrorCode;
import dev.kinora.MediaItem;
import dev.kinora.PlaybackException;
import dev.kinora.metadata.Metadata;
import dev.kinora.streaming.CmcdMode;
import dev.kinora.testkit.Fault;
import dev.kinora.testkit.FrameHash;
import dev.kinora.testkit.LoopbackOrigin;
import dev.kinora.testkit.OriginRequest;
import dev.kinora.testkit.RecordingVideoOutput;
import dev.kinora.testkit.internal.Fixtures;
import java.net.URLDecoder;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** One clip as FFmpeg packages it for each protocol. */
class StreamsTest {
  private static final List<String> SOURCE =
      Fixtures.frames("streams/source.mp4").stream().map(FrameHash::md5).toList();
  private static final String KEY_ID = "0123456789abcdef0123456789abcdef";

  @AutoClose final LoopbackOrigin origin = LoopbackOrigin.start();
  @AutoClose final Rig rig = Rig.real();

  static List<String> manifests() {
    return List.of(
        "dash/manifest.mpd",
        "dash/master.m3u8",
        "single-file/manifest.mpd",
        "hls-ts/master.m3u8",
        "hls-ts/media.m3u8",
        "hls-fmp4/media.m3u8",
        "smooth/Manifest",
        "aes/media.m3u8",
        "cenc/manifest.mpd");
  }

  @BeforeEach
  void serve() {
    origin.serve("/", Fixtures.path("streams"));
  }

  private MediaItem item(String manifest) {
    DrmConfiguration keys =
        new DrmConfiguration.Builder().addKey(KEY_ID, "00112233445566778899aabbccddeeff").build();
    return new MediaItem.Builder()
        .setUri(origin.uri("/" + manifest))
        .setDrmConfiguration(manifest.startsWith("cenc") ? keys : null)
        .build();
  }

  private List<String> shown() {
    return rig.screen.frames().stream().map(FrameHash::md5).toList();
  }

  private List<String> paths() {
    return origin.requests().stream().map(OriginRequest::path).toList();
  }

  @ParameterizedTest
  @MethodSource("manifests")
  void givesTheSourcesPicturesAndSound(String manifest) {
    rig.play(item(manifest));
    rig.runToEnd();

    assertThat(shown()).isEqualTo(SOURCE);
    assertThat(rig.screen.positionsUs()).isSorted().doesNotHaveDuplicates();
    assertThat(rig.player.getCounters().audioPlayedUs()).isCloseTo(6_000_000L, within(100_000L));
    assertThat(rig.warnings()).isEmpty();
    assertThat(origin.requests().stream().map(request -> request.path() + request.header("Range")))
        .doesNotHaveDuplicates();
  }

  @ParameterizedTest
  @MethodSource("manifests")
  void seeksExactly(String manifest) {
    rig.play(item(manifest));
    rig.runToEnd();
    List<FrameHash> frames = rig.screen.frames();
    rig.player.pause();

    for (int index : new int[] {149, 100, 51, 1}) {
      for (long earlyUs = 0; earlyUs <= 1; earlyUs++) {
        rig.player.stop();
        rig.player.seekTo(Duration.ofNanos((frames.get(index).timeUs() - earlyUs) * 1000));
        rig.screen.forget();
        rig.player.prepare();
        rig.settle();
        assertThat(rig.screen.frames()).containsExactly(frames.get(index - (int) earlyUs));
      }
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"dash/manifest.mpd", "hls-ts/master.m3u8", "smooth/Manifest"})
  void playsFromDiskAndUnderAnyName(String manifest) {
    rig.play(
        Rig.fixture("streams/" + manifest),
        MediaItem.fromUri(
            origin.serve("/" + manifest + ".mp4", Fixtures.bytes("streams/" + manifest))));
    rig.runToEnd();
    assertThat(shown()).isEqualTo(Stream.concat(SOURCE.stream(), SOURCE.stream()).toList());
  }

  @Test
  void aMissingKeyIsNamedAsTheCause() {
    rig.play(MediaItem.fromUri(origin.uri("/cenc/manifest.mpd")));
    PlaybackException error = rig.runToError();
    assertThat(error.errorCode).isEqualTo(ErrorCode.KEYS);
    assertThat(error).hasMessageContaining("Widevine");
  }

  @Test
  void aMissingSegmentIsAnErrorWhenPlaybackGetsThere() {
    origin.inject(
        "/", Fault.status(404).when(request -> request.path().endsWith("stream0-00003.m4s")));
    rig.play(item("dash/manifest.mpd"));
    assertThat(rig.runToError()).hasMessageContaining("00003").hasMessageContaining("404");
    assertThat(shown()).isEqualTo(SOURCE.subList(0, 100));
  }

  @Test
  void aManifestFromTheNetworkCannotReadALocalFile() {
    String local = Fixtures.path("streams/hls-ts/media0.ts").toUri().toString();
    rig.play(
        MediaItem.fromUri(
            origin.serve(
                "/evil",
                ("#EXTM3U\n#EXTINF:2,\n" + local + "\n#EXT-X-ENDLIST\n")
                    .getBytes(StandardCharsets.UTF_8))));
    assertThat(rig.runToError()).hasMessageContaining("may not refer");
    assertThat(shown()).isEmpty();
  }

  @Tag("hls-gap")
  @Tag("hls-container-change")
  @Test
  void aGapIsNeverFetchedAndContainersMayChangeAtDiscontinuities() {
    String playlist =
        """
        #EXTM3U
        #EXT-X-GAP
        #EXTINF:2,
        never.ts
        #EXTINF:2,
        hls-ts/media1.ts
        #EXT-X-DISCONTINUITY
        #EXT-X-MAP:URI="hls-fmp4/init.mp4"
        #EXTINF:2,
        hls-fmp4/media0.m4s
        #EXT-X-DISCONTINUITY
        #EXTINF:2,
        hls-ts/media2.ts
        #EXTINF:2,
        hls-ts/media0.ts
        #EXT-X-ENDLIST
        """;
    rig.play(MediaItem.fromUri(origin.serve("/mixed", playlist.getBytes(StandardCharsets.UTF_8))));
    rig.runToEnd();

    assertThat(shown())
        .isEqualTo(
            Stream.of(50, 0, 100, 0)
                .flatMap(first -> SOURCE.subList(first, first + 50).stream())
                .toList());
    assertThat(rig.screen.positionsUs()).isSorted().startsWith(2_000_000L);
    assertThat(rig.nowMs()).isCloseTo(10_000, within(250L));
    assertThat(paths()).doesNotContain("/never.ts");
  }

  @Test
  void declaredCodecsThatAreWrongGiveWayToTheSegments() {
    String master =
        "#EXTM3U\n#EXT-X-STREAM-INF:BANDWIDTH=1,CODECS=\"mp4a.40.2\"\nhls-ts/media.m3u8\n";
    rig.play(MediaItem.fromUri(origin.serve("/wrong", master.getBytes(StandardCharsets.UTF_8))));
    rig.runToEnd();
    assertThat(shown()).isEqualTo(SOURCE);
    assertThat(rig.player.getCounters().audioPlayedUs()).isPositive();
  }

  @Tag("dash-period-clip")
  @Test
  void periodsArePresentedOnlyWithinTheirBounds() {
    String period =
        """
        <Period duration="PT%sS"><AdaptationSet mimeType="video/mp4"><Representation id="0" codecs="avc1.64000a" bandwidth="1">
        <SegmentTemplate timescale="1000" duration="2000" presentationTimeOffset="%d"
          initialization="dash/init-stream0.m4s" media="dash/chunk-stream0-$Number%%05d$.m4s">
        <SegmentTimeline><S t="0" d="2000" r="2"/></SegmentTimeline></SegmentTemplate>
        </Representation></AdaptationSet></Period>
        """;
    String manifest =
        "<MPD>" + period.formatted("1.2", 0) + period.formatted("2", 3_000) + "</MPD>";
    rig.play(
        MediaItem.fromUri(origin.serve("/periods", manifest.getBytes(StandardCharsets.UTF_8))));
    rig.runToEnd();

    assertThat(shown())
        .isEqualTo(
            Stream.concat(SOURCE.subList(0, 30).stream(), SOURCE.subList(75, 125).stream())
                .toList());
    assertThat(rig.screen.shown())
        .extracting(RecordingVideoOutput.Shown::realtimeUs)
        .isEqualTo(Rig.framesUs(0, 3_200));
  }

  @Test
  void interstitialsPlayAsAdsAndDateRangesAsMetadata() {
    String playlist =
        new String(Fixtures.bytes("streams/hls-ts/media.m3u8"), StandardCharsets.UTF_8)
            .replaceFirst(
                "#EXTINF",
                """
                #EXT-X-PROGRAM-DATE-TIME:2026-01-01T00:00:00Z
                #EXT-X-DATERANGE:ID="note",START-DATE="2026-01-01T00:00:01Z"
                #EXT-X-DATERANGE:ID="ad",CLASS="com.apple.hls.interstitial",START-DATE="2026-01-01T00:00:02Z",X-ASSET-URI="../hls-fmp4/media.m3u8",X-RESUME-OFFSET=0,X-PLAYOUT-LIMIT=1
                #EXTINF""");
    rig.play(
        MediaItem.fromUri(origin.serve("/hls-ts/ads", playlist.getBytes(StandardCharsets.UTF_8))));
    rig.advance(2_500);
    assertThat(rig.player.isPlayingAd()).isTrue();
    rig.runToEnd();

    assertThat(shown())
        .isEqualTo(
            Stream.of(SOURCE.subList(0, 50), SOURCE.subList(0, 25), SOURCE.subList(50, 150))
                .flatMap(List::stream)
                .toList());
    assertThat(rig.events.values("onMetadata", Metadata.class))
        .extracting(metadata -> metadata.presentationTimeUs)
        .contains(1_000_000L);
  }

  @ParameterizedTest
  @EnumSource
  void cmcdTellsTheServerAboutEachSegment(CmcdMode mode) {
    try (Rig own = Rig.real(builder -> builder.setCmcdMode(mode))) {
      own.play(item("dash/manifest.mpd").buildUpon().setMediaId("a\"b").build());
      own.runToEnd();
    }
    OriginRequest request =
        origin.requests().stream()
            .filter(each -> each.path().endsWith("stream0-00002.m4s"))
            .findFirst()
            .orElseThrow();
    String sent =
        mode == CmcdMode.QUERY
            ? URLDecoder.decode(request.query(), StandardCharsets.UTF_8)
            : Stream.of("Object", "Request", "Session")
                .map(name -> request.header("CMCD-" + name))
                .collect(Collectors.joining(","));
    assertThat(sent).contains("ot=v", "d=2000", "sf=d", "bl=", "cid=\"a\\\"b\"");
  }

  @Test
  void anItemsHeadersStayWithItsOwnServer() {
    try (LoopbackOrigin other = LoopbackOrigin.start()) {
      other.serve("/", Fixtures.path("streams"));
      String master = "#EXTM3U\n#EXT-X-STREAM-INF:BANDWIDTH=1\n" + other.uri("/hls-ts/media.m3u8");
      rig.play(
          new MediaItem.Builder()
              .setUri(origin.serve("/m", master.getBytes(StandardCharsets.UTF_8)))
              .setHeaders(Map.of("X-Key", "1"))
              .build());
      rig.runToEnd();
      assertThat(origin.requests().get(0).header("X-Key")).isEqualTo("1");
      assertThat(other.requests())
          .hasSize(4)
          .allSatisfy(request -> assertThat(request.header("X-Key")).isNull());
    }
  }
}
