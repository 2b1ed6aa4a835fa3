package dev.kinora.player;

import static org.assertj.core.api.Assertions.assertThat;

import dev.kinora.MediaItem;
import dev.kinora.PlaybackState;
import dev.kinora.TrackGroup;
import dev.kinora.TrackSelectionOverride;
import dev.kinora.TrackSelectionParameters;
import dev.kinora.analytics.PlaybackStatsListener;
import dev.kinora.engine.DefaultLoadControl;
import dev.kinora.io.DefaultDataSource;
import dev.kinora.streaming.BitrateRule;
import dev.kinora.testkit.Fault;
import dev.kinora.testkit.LiveOrigin;
import dev.kinora.testkit.LoopbackOrigin;
import dev.kinora.testkit.OriginRequest;
import dev.kinora.testkit.OriginResponse;
import dev.kinora.testkit.RecordingVideoOutput;
import dev.kinora.testkit.ThrottledDataSource;
import dev.kinora.testkit.internal.Fixtures;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Switching renditions, by the rule, by the user, and away from failures. */
class AdaptationTest {
  private static final Map<Integer, String> NAMES_BY_WIDTH =
      Map.of(32, "low", 48, "middle", 40, "skewed", 56, "open");

  @AutoClose final LoopbackOrigin origin = LoopbackOrigin.start();

  @BeforeEach
  void serve() {
    origin.serve("/", Fixtures.path("streams"));
  }

  /** Returns a stream of the named renditions, by rising bitrate, with sound beside them. */
  private MediaItem ladder(String... playlists) {
    StringBuilder master =
        new StringBuilder(
            "#EXTM3U\n#EXT-X-MEDIA:TYPE=AUDIO,GROUP-ID=\"a\",NAME=\"a\",URI=\"dash/media_1.m3u8\"\n");
    for (int i = 0; i < playlists.length; i++) {
      master.append(
          "#EXT-X-STREAM-INF:AUDIO=\"a\",BANDWIDTH=%d\nladder/%s.m3u8\n"
              .formatted(10_000 * (i + 1), playlists[i]));
    }
    return MediaItem.fromUri(
        origin.serve("/master", master.toString().getBytes(StandardCharsets.UTF_8)));
  }

  private static List<Integer> widths(Rig rig) {
    return rig.screen.shown().stream().map(shown -> shown.size().width).toList();
  }

  /** Every time must be shown once, by the very picture that its rendition has for it. */
  private static void assertNoFrameIsLostOrRepeated(Rig rig) {
    assertThat(rig.screen.positionsUs()).isEqualTo(Rig.framesUs(0, 6_000));
    List<RecordingVideoOutput.Shown> shown = rig.screen.shown();
    for (int i = 0; i < shown.size(); i++) {
      String name = NAMES_BY_WIDTH.get(shown.get(i).size().width);
      assertThat(shown.get(i).frame().md5())
          .as("frame %d, of %s", i, name)
          .isEqualTo(Fixtures.frames("streams/ladder/" + name + ".m3u8").get(i).md5());
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"middle", "skewed", "open"})
  void switchingLosesNoFrameAndLeavesTheSoundAlone(String other) {
    float[] undisturbed;
    try (Rig rig = Rig.real()) {
      rig.play(ladder("low"));
      rig.runToEnd();
      undisturbed = rig.speaker.heard();
    }
    // The first segment is of the higher rendition, and then the two take turns.
    Iterator<Integer> turns = List.of(0, 0, 1, 0, 0, 1, 0, 0).iterator();
    try (Rig rig = Rig.real(builder -> builder.setBitrateRule(() -> situation -> turns.next()))) {
      PlaybackStatsListener stats = new PlaybackStatsListener();
      rig.player.addAnalyticsListener(stats);
      rig.play(ladder("low", other));
      rig.runToEnd();

      assertNoFrameIsLostOrRepeated(rig);
      assertThat(new HashSet<>(widths(rig))).hasSize(2);
      assertThat(stats.getPlaybackStats().videoFormatSwitchCount()).isGreaterThanOrEqualTo(2);
      assertThat(rig.speaker.heard()).isEqualTo(undisturbed);
    }
  }

  @Tag("http-failover")
  @ParameterizedTest
  @ValueSource(ints = {403, 404, 500, 503})
  void aFailingRenditionIsLeftForAnother(int status) {
    origin.inject(
        "/", Fault.status(status).when(request -> request.path().endsWith("middle-2.m4s")));
    try (Rig rig = Rig.real()) {
      rig.play(ladder("low", "middle"));
      rig.runToEnd();
      assertNoFrameIsLostOrRepeated(rig);
      assertThat(widths(rig).indexOf(32)).isEqualTo(50);
      assertThat(widths(rig).subList(50, 150)).containsOnly(32);
      assertThat(rig.warnings()).hasSize(1);
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {600, 900, 1_100})
  void aSegmentThatBreaksOffAfterItHasBegunToPlayIsTakenOver(int bytes) {
    origin.serve(
        "/ladder/middle-1.m4s",
        Arrays.copyOf(Fixtures.bytes("streams/ladder/middle-1.m4s"), bytes));
    origin.inject(
        "/", Fault.status(503).times(3).when(request -> request.path().endsWith("low-1.m4s")));
    try (Rig rig =
        Rig.real(
            builder ->
                builder.setLoadControl(
                    new DefaultLoadControl.Builder()
                        .setBufferDurationsMs(9_000, 100, 100)
                        .build()))) {
      rig.play(ladder("low", "middle"));
      rig.runToEnd();
      assertNoFrameIsLostOrRepeated(rig);
    }
  }

  @Tag("http-failover")
  @ParameterizedTest
  @ValueSource(ints = {403, 404, 500, 503})
  void aFailingHostIsLeftForItsTwin(int status) {
    try (LoopbackOrigin broken = LoopbackOrigin.start();
        Rig rig = Rig.real()) {
      broken.serve("/", request -> OriginResponse.status(status));
      String manifest =
          new String(Fixtures.bytes("streams/dash/manifest.mpd"), StandardCharsets.UTF_8)
              .replaceFirst(
                  "<Period",
                  "<BaseURL>" + broken.uri("/") + "</BaseURL><BaseURL>dash/</BaseURL><Period");
      rig.play(
          MediaItem.fromUri(origin.serve("/twins", manifest.getBytes(StandardCharsets.UTF_8))));
      rig.runToEnd();
      assertThat(rig.screen.frames()).hasSize(150);
      assertThat(broken.requests())
          .isNotEmpty()
          .allSatisfy(request -> assertThat(request.path()).containsAnyOf("init", "00001"));
    }
  }

  @Test
  void theUsersChoiceReplacesWhatIsBufferedWithoutAStall() {
    try (Rig rig = Rig.real()) {
      rig.play(ladder("low", "middle"));
      rig.advance(1_000);
      TrackGroup video = rig.player.getCurrentTracks().getGroups().get(0).getMediaTrackGroup();
      rig.player.setTrackSelectionParameters(
          new TrackSelectionParameters.Builder()
              .addOverride(new TrackSelectionOverride(video, 0))
              .build());
      rig.runToEnd();

      assertThat(widths(rig)).startsWith(48).endsWith(32);
      assertThat(rig.screen.shown().get(widths(rig).indexOf(32)).frame().timeUs())
          .isEqualTo(3_000_000);
      assertThat(rig.screen.positionsUs()).containsAll(Rig.framesUs(0, 6_000));
      assertThat(rig.states()).hasSize(3);
    }
  }

  /** Serves one second of a rendition as any second of a long stream, padded to a bitrate. */
  private static OriginResponse padded(OriginRequest request) {
    String[] words = request.path().split("/", -1);
    byte[] segment = Fixtures.bytes("streams/ladder/" + words[2] + "-0.m4s");
    int padding = Integer.parseInt(words[3]) / 8 - segment.length;
    ByteBuffer bytes = ByteBuffer.allocate(padding + segment.length);
    bytes.putInt(padding).put("free".getBytes(StandardCharsets.US_ASCII)).put(padding, segment);
    int time = padding + new String(segment, StandardCharsets.ISO_8859_1).indexOf("tfdt") + 8;
    bytes.putLong(time, bytes.getLong(time) + 12_800 * Long.parseLong(words[4]));
    return OriginResponse.status(200).withBody(bytes.array());
  }

  @Test
  void aLinkThatFallsFrom8MbitTo400KbitAndRecoversIsFollowedWithoutAStall() {
    origin.serve("/long/", AdaptationTest::padded);
    String manifest =
        """
        <MPD mediaPresentationDuration="PT240S"><Period><AdaptationSet mimeType="video/mp4" codecs="avc1.64000a">
        <SegmentTemplate duration="1" startNumber="0" initialization="ladder/$RepresentationID$.mp4"
          media="long/$RepresentationID$/$Bandwidth$/$Number$"/>
        <Representation id="low" bandwidth="250000"/><Representation id="middle" bandwidth="4000000"/>
        </AdaptationSet></Period></MPD>
        """;
    try (Rig rig =
        Rig.real(
            (clock, builder) ->
                builder.setDataSource(
                    new ThrottledDataSource(
                        DefaultDataSource.builder().setClock(clock).build(),
                        clock,
                        40_000,
                        timeUs ->
                            timeUs > 15_000_000 && timeUs < 110_000_000 ? 400_000 : 8_000_000)))) {
      rig.play(
          MediaItem.fromUri(origin.serve("/falling", manifest.getBytes(StandardCharsets.UTF_8))));
      rig.runToEnd();

      assertThat(rig.states())
          .containsExactly(PlaybackState.BUFFERING, PlaybackState.READY, PlaybackState.ENDED);
      List<Long> timesUs = rig.screen.positionsUs();
      assertThat(
              IntStream.range(1, timesUs.size())
                  .mapToLong(i -> timesUs.get(i) - timesUs.get(i - 1)))
          .containsOnly(40_000L)
          .hasSizeGreaterThan(5_995);
      assertThat(IntStream.of(14, 90, 230).map(second -> widths(rig).get(25 * second)))
          .containsExactly(48, 32, 48);
    }
  }

  @Test
  void aManifestlessSegmentThatASearchKeptSaysNothingAboutTheLink() {
    List<Long> estimates = new ArrayList<>();
    BitrateRule lowest =
        situation -> {
          estimates.add(situation.bandwidth());
          return 0;
        };
    try (Viewer viewer =
        new Viewer(
            LiveOrigin.Kind.MANIFESTLESS,
            channel ->
                channel
                    .setBitrates(100_000, 600_000)
                    .setAge(Duration.ofMinutes(10))
                    .setWindow(Duration.ofMinutes(5))
                    .setSegmentVariation(0.3, 1),
            (clock, link) -> new ThrottledDataSource(link, clock, 0, us -> 400_000),
            parts -> parts.setBitrateRule(() -> lowest))) {
      viewer.watch(20_000);
      estimates.clear();
      viewer.player.seekTo(60_000);
      viewer.rig.advance(10_000);
    }

    assertThat(estimates).isNotEmpty().allMatch(bitsPerSecond -> bitsPerSecond < 500_000);
  }
}
