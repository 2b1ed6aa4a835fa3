package dev.kinora.player;

import static org.assertj.core.api.Assertions.assertThat;

import dev.kinora.KinoraPlayer;
import dev.kinora.MediaItem;
import dev.kinora.PreloadItem;
import dev.kinora.TrackType;
import dev.kinora.data.DataSource;
import dev.kinora.data.DataStream;
import dev.kinora.data.ForwardingDataStream;
import dev.kinora.io.DefaultDataSource;
import dev.kinora.testkit.FrameHash;
import dev.kinora.testkit.LiveOrigin;
import dev.kinora.testkit.LoopbackOrigin;
import dev.kinora.testkit.OriginRequest;
import dev.kinora.testkit.ThrottledDataSource;
import dev.kinora.testkit.internal.Fixtures;
import java.io.IOException;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class PreloadTest {
  private static final String DASH = "streams/dash/manifest.mpd";
  private static final String HLS = "streams/hls-ts/master.m3u8";
  private static final String FILE = "playback/clip.mp4";

  private final LoopbackOrigin origin = LoopbackOrigin.start();
  private final AtomicInteger openStreams = new AtomicInteger();
  private final Rig rig =
      Rig.real(
          (clock, parts) ->
              parts.setDataSource(
                  counted(
                      new ThrottledDataSource(
                          DefaultDataSource.builder().setClock(clock).build(),
                          clock,
                          100_000,
                          timeUs -> 2_000_000))));
  private final KinoraPlayer player = rig.player;

  PreloadTest() {
    origin.serve("/", Fixtures.path("streams").getParent());
  }

  @AfterEach
  void close() {
    rig.close();
    origin.close();
    assertThat(openStreams).as("streams left open").hasValue(0);
  }

  @ParameterizedTest
  @CsvSource({
    FILE + ", 0",
    "containers/moov-last.mp4, 0",
    "seeking/open-gop-h264.mp4, 1500",
    DASH + ", 0",
    DASH + ", 4500",
    HLS + ", 0",
    HLS + ", 2500",
    "streams/aes/media.m3u8, 0",
    "streams/single-file/manifest.mpd, 2500",
    "streams/smooth/Manifest, 0"
  })
  void aPreloadedItemStartsAtOnceAndShowsWhatItWouldHave(String name, long startMs) {
    MediaItem item = item(name);
    start(item, startMs);
    rig.runToEnd();
    List<FrameHash> cold = rig.screen.frames();
    player.clearMediaItems();

    player.setPreloadItems(List.of(new PreloadItem(item, startMs)));
    rig.advance(10_000);
    assertStartsAtOnce(item, startMs);
    rig.runToEnd();
    assertThat(rig.screen.frames()).isEqualTo(cold);
    assertThat(rig.warnings()).isEmpty();
  }

  @Test
  void theFirstFrameNeedsNoServer() {
    List<MediaItem> items =
        Stream.of(FILE, DASH, HLS, "streams/aes/media.m3u8", "streams/smooth/Manifest")
            .map(this::item)
            .toList();
    preload(items.toArray(MediaItem[]::new));
    origin.close();
    items.forEach(item -> assertStartsAtOnce(item, 0));
  }

  @Test
  void theRenditionThatWasPreloadedIsShownWhateverTheRuleWantsByThen() {
    byte[] ladder =
        """
        #EXTM3U
        #EXT-X-STREAM-INF:BANDWIDTH=50000
        streams/ladder/low.m3u8
        #EXT-X-STREAM-INF:BANDWIDTH=900000
        streams/ladder/middle.m3u8
        """
            .getBytes(StandardCharsets.UTF_8);
    MediaItem item = MediaItem.fromUri(origin.serve("/ladder", ladder));
    player.setPreloadBudget(1 << 20, 1000);
    preload(item);
    rig.play(item(DASH));
    rig.runToEnd();
    origin.close();
    assertStartsAtOnce(item, 0);
    assertThat(rig.screen.frames().get(0))
        .isEqualTo(Fixtures.frames("streams/ladder/low.m3u8").get(0));
  }

  @Test
  void aSubtitleFileDoesNotDelayTheStartAndStillArrives() {
    URI srt =
        origin.serve(
            "/a.srt", "1\n00:00:00,000 --> 00:00:05,000\nHello\n".getBytes(StandardCharsets.UTF_8));
    MediaItem item =
        item(DASH)
            .buildUpon()
            .setSubtitleConfigurations(
                List.of(new MediaItem.SubtitleConfiguration.Builder(srt).setLanguage("en").build()))
            .build();
    player.setTrackSelectionParameters(
        player.getTrackSelectionParameters().buildUpon().setPreferredTextLanguage("en").build());
    preload(item);
    assertStartsAtOnce(item, 0);
    rig.advance(1000);
    assertThat(player.getCurrentCues().cues).hasSize(1);
  }

  @Test
  void anotherPositionAndOtherTracksMayBeChosenAfterAll() {
    preload(item(DASH));
    player.setTrackSelectionParameters(
        player
            .getTrackSelectionParameters()
            .buildUpon()
            .setTrackTypeDisabled(TrackType.AUDIO, true)
            .build());
    start(item(DASH), 5000);
    rig.runToEnd();
    assertThat(rig.screen.frames()).hasSizeBetween(25, 28);
  }

  @Test
  void preloadingWaitsUntilPlaybackHasItsBuffer() {
    player.setPreloadItems(List.of(new PreloadItem(item(DASH))));
    rig.play(item(HLS));
    rig.advance(4000);
    List<String> paths = paths();
    assertThat(paths.indexOf("/" + DASH)).isGreaterThan(paths.indexOf("/streams/hls-ts/media2.ts"));
    assertThat(paths).contains("/streams/hls-ts/media2.ts");
  }

  @Test
  void theBudgetGoesToTheFirstAndIsTakenBackForANewFirst() {
    player.setPreloadBudget(60_000, 1000);
    preload(item(DASH), item(HLS));
    assertThat(paths()).contains("/" + DASH).doesNotContain("/" + HLS);

    preload(item(HLS), item(DASH));
    assertStartsAtOnce(item(HLS), 0);
    player.setPreloadItems(List.of());
    start(item(DASH), 0);
    assertThat(rig.screen.frames()).isEmpty();
  }

  @Test
  void onlyTheBeginningIsLoadedAndThenNothingHappens() {
    player.setPreloadBudget(1 << 20, 1000);
    preload(item(DASH));
    List<String> loaded = paths();
    rig.advance(600_000);
    assertThat(paths()).isEqualTo(loaded).noneMatch(path -> path.endsWith("00003.m4s"));
  }

  @Test
  void aLoadIsCancelledWhenTheListChanges() {
    player.setPreloadItems(List.of(new PreloadItem(item("containers/clip.y4m"))));
    rig.runUntil(() -> openStreams.get() > 0);
    preload();
    assertThat(openStreams).hasValue(0);
    assertThat(paths()).hasSize(1);
  }

  @Test
  void aFailingItemIsNotHeardOfAndIsTriedAfreshWhenChosen() {
    MediaItem late = item("late.mp4");
    preload(late, item(DASH));
    assertThat(player.getPlayerError()).isNull();
    assertThat(rig.warnings()).isEmpty();
    assertThat(paths()).containsOnlyOnce("/late.mp4");
    assertStartsAtOnce(item(DASH), 0);

    origin.serve("/late.mp4", Fixtures.path(FILE));
    rig.play(late);
    rig.runToEnd();
  }

  @Test
  void aSlowItemHoldsTheNextUpOnlyForAWhile() {
    byte[] padded =
        ("#EXTM3U\n" + "# padding\n".repeat(1_000_000)).getBytes(StandardCharsets.UTF_8);
    preload(MediaItem.fromUri(origin.serve("/slow", padded)), item(DASH));
    assertThat(openStreams).as("the slow one is still loading").hasPositiveValue();
    assertStartsAtOnce(item(DASH), 0);
  }

  @Test
  void thePlaylistUsesWhatWasPreloaded() {
    preload(item(DASH));
    rig.play(item(HLS), item(DASH));
    rig.runToEnd();
    assertThat(rig.screen.frames()).hasSize(300);
    assertThat(paths()).doesNotHaveDuplicates();
  }

  @Test
  void anItemThatHasBeenLeftIsPreloadedAgain() {
    preload(item(DASH), item(HLS));
    for (String name : List.of(DASH, HLS, DASH)) {
      assertStartsAtOnce(item(name), 0);
      rig.advance(5000);
    }
  }

  @ParameterizedTest
  @EnumSource(value = LiveOrigin.Kind.class, names = "RADIO", mode = EnumSource.Mode.EXCLUDE)
  void aLiveItemStartsAsNearItsEdgeAsOneThatWasNotPreloaded(LiveOrigin.Kind kind) {
    long usualMs = firstLatencyMs(kind, 0);
    for (long waitMs : List.of(3_000L, 7_500L, 200_000L)) {
      assertThat(firstLatencyMs(kind, waitMs))
          .as("after %d ms", waitMs)
          .isLessThanOrEqualTo(usualMs + 2500);
    }
  }

  private static long firstLatencyMs(LiveOrigin.Kind kind, long preloadedForMs) {
    try (Viewer viewer = new Viewer(kind)) {
      if (preloadedForMs > 0) {
        viewer.player.setPreloadItems(
            List.of(new PreloadItem(MediaItem.fromUri(viewer.origin.uri()))));
      }
      viewer.rig.advance(preloadedForMs);
      viewer.watch(5000);
      viewer.assertUndisturbed();
      return (viewer.seen.get(0).edgeUs() - viewer.seen.get(0).timeUs()) / 1000;
    }
  }

  /** Every request takes 100 ms, and no time passes here. */
  private void assertStartsAtOnce(MediaItem item, long startMs) {
    start(item, startMs);
    assertThat(rig.screen.frames()).as("frames of %s", item.localConfiguration.uri).isNotEmpty();
    assertThat(player.isPlaying()).isTrue();
  }

  private void start(MediaItem item, long startMs) {
    rig.settle();
    rig.screen.forget();
    player.setMediaItem(item, startMs);
    player.prepare();
    player.play();
    rig.settle();
  }

  private void preload(MediaItem... items) {
    player.setPreloadItems(Stream.of(items).map(PreloadItem::new).toList());
    rig.advance(10_000);
  }

  private MediaItem item(String name) {
    return MediaItem.fromUri(origin.uri("/" + name));
  }

  private List<String> paths() {
    return origin.requests().stream().map(OriginRequest::path).toList();
  }

  private DataSource counted(DataSource source) {
    return (spec, cancellation) -> {
      DataStream stream = source.open(spec, cancellation);
      AtomicBoolean closed = new AtomicBoolean();
      openStreams.incrementAndGet();
      return new ForwardingDataStream(stream) {
        @Override
        public void close() throws IOException {
          openStreams.addAndGet(closed.getAndSet(true) ? 0 : -1);
          super.close();
        }
      };
    };
  }
}
