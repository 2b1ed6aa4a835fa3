package dev.kinora.player;

import static dev.kinora.player.PlaylistFaults.ignoringDirectives;
import static dev.kinora.player.PlaylistFaults.isForMediaPlaylist;
import static dev.kinora.player.PlaylistFaults.rewritten;
import static dev.kinora.player.PlaylistFaults.undated;
import static dev.kinora.player.PlaylistFaults.withTag;
import static dev.kinora.player.PlaylistFaults.withoutTag;
import static dev.kinora.testkit.LiveOrigin.Kind.HLS;
import static dev.kinora.testkit.LiveOrigin.Kind.HLS_LOW_LATENCY;
import static dev.kinora.testkit.LiveOrigin.Kind.HLS_TRANSPORT_STREAM;
import static org.assertj.core.api.Assertions.assertThat;

import dev.kinora.TrackSelectionParameters;
import dev.kinora.metadata.DateRange;
import dev.kinora.metadata.Metadata;
import dev.kinora.testkit.Fault;
import dev.kinora.testkit.LiveOrigin;
import dev.kinora.testkit.LiveOrigin.Kind;
import dev.kinora.testkit.OriginRequest;
import dev.kinora.testkit.OriginResponse;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.EnumSource.Mode;

/** Live HLS from the playlist to the screen. The channel is a minute old when it is joined. */
class LiveHlsTest {
  static final Duration WHOLE_EVENT = Duration.ofHours(1);

  @ParameterizedTest
  @EnumSource(names = "HLS.*", mode = Mode.MATCH_ALL)
  void captionsAndTitlesComeWithTheirPicturesOnBothSidesOfTheTimestampWrap(Kind kind) {
    try (Viewer viewer = new Viewer(kind, channel -> channel.setAge(Duration.ofSeconds(84)))) {
      viewer.watch(2_000);
      for (int second = 85; second < 102; second++) {
        watchUpTo(viewer, second * 1000 + 100);
        assertThat(viewer.caption()).isEqualTo("" + second);
        if (second % 10 == 0) {
          assertThat(String.valueOf(viewer.player.getMediaMetadata().title)).isEqualTo("" + second);
        } else if (second % 10 == 9) {
          watchUpTo(viewer, second * 1000 + 800);
          assertThat(String.valueOf(viewer.player.getMediaMetadata().title))
              .isNotEqualTo("" + (second + 1));
        }
      }
      viewer.assertUndisturbed();
    }
  }

  @Test
  void durationsThatAreRoundedUpDoNotAddUp() {
    try (Viewer viewer = new Viewer(HLS_TRANSPORT_STREAM)) {
      viewer.origin.inject(undated());
      viewer.origin.inject(rewritten(text -> text.replace("#EXTINF:2,", "#EXTINF:2.05,")));
      viewer.watch(90_000);
      viewer.assertUndisturbed();
      assertThat(viewer.latencyMs()).isBetween(5_500L, 8_500L);
    }
  }

  @Test
  @Tag("live-pdt-evicted")
  void theDateIsThatOfThePictureEvenAfterItsTagHasLeft() {
    try (Viewer viewer = new Viewer(HLS)) {
      viewer.watch(1_000);
      viewer.origin.inject(undated());
      watchUpTo(viewer, 100_000);
      long dateMs =
          viewer.player.getCurrentTimeline().getWindow(0).windowStartTimeMs
              + viewer.player.getCurrentPosition();
      assertThat(dateMs - viewer.origin.dateOf(100_000_000).toEpochMilli()).isBetween(-50L, 50L);
      assertThat(viewer.player.getCurrentLiveOffset() - viewer.latencyMs()).isBetween(-50L, 50L);
    }
  }

  @ParameterizedTest
  @CsvSource({
    "HLS, 5, 6000",
    "HLS, -5, 6000",
    "HLS_LOW_LATENCY, 5, 2000",
    "HLS_LOW_LATENCY, -5, 2000"
  })
  void aClockThatIsMinutesWrongDoesNotMoveTheEdge(Kind kind, int minutes, long targetMs) {
    try (Viewer viewer =
        new Viewer(kind, channel -> channel.setClockAhead(Duration.ofMinutes(minutes)))) {
      viewer.watch(20_000);
      viewer.assertUndisturbed();
      assertThat(viewer.latencyMs() - targetMs).isBetween(-200L, 200L);
    }
  }

  /** The higher variant comes from another packager, with its own cuts, keyframes and numbers. */
  @ParameterizedTest
  @CsvSource({
    "HLS, true, 2000, 0.3",
    "HLS, false, 2000, 0.3",
    "HLS, false, 1500, 0",
    "HLS_TRANSPORT_STREAM, true, 1500, 0",
    "HLS_TRANSPORT_STREAM, false, 1500, 0.3",
    "HLS_LOW_LATENCY, true, 1500, 0"
  })
  void switchingAcrossMisalignedVariantsLosesAndRepeatsNoPicture(
      Kind kind, boolean dated, long segmentMs, double variation) {
    try (Viewer viewer =
        new Viewer(
            kind,
            channel -> channel,
            (clock, link) -> {
              LiveOrigin other =
                  LiveOrigin.builder(kind, clock)
                      .setSegmentDuration(Duration.ofMillis(segmentMs))
                      .setSegmentVariation(variation, 1)
                      .build();
              other.inject(undated().when(request -> !dated));
              return (spec, cancellation) ->
                  (spec.uri.getPath().contains("high") ? other.dataSource() : link)
                      .open(spec, cancellation);
            },
            LiveHlsTest::switchingOften)) {
      viewer.origin.inject(undated().when(request -> !dated));
      viewer.watch(1_000);
      // A variant that is further on can move the start while the stream opens.
      viewer.seen.clear();
      viewer.rig.advance(40_000);
      viewer.assertUndisturbed();
      assertThat(viewer.seen)
          .extracting(Viewer.Seen::width)
          .containsSubsequence(16, 32, 16, 32, 16);
    }
  }

  @ParameterizedTest
  @CsvSource({"true, true", "false, true", "true, false"})
  void lowLatencyHoldsItsTargetAndRegainsItAfterAnOutage(boolean dated, boolean blocks) {
    try (Viewer viewer = new Viewer(HLS_LOW_LATENCY)) {
      viewer.origin.inject(undated().when(request -> !dated));
      viewer.origin.inject(ignoringDirectives().when(request -> !blocks));
      viewer.watch(15_000);
      viewer.assertUndisturbed();
      assertHoldsTwoSeconds(viewer);

      viewer.origin.goDown(Duration.ofSeconds(3));
      viewer.rig.advance(6_000);
      assertThat(viewer.stalls()).isOne();
      viewer.rig.advance(120_000);
      assertThat(viewer.stalls()).isOne();
      assertHoldsTwoSeconds(viewer);
    }
  }

  @Test
  void lowLatencyAsksForEachPartOnceAndAheadOfTime() {
    try (Viewer viewer =
        new Viewer(
            HLS_LOW_LATENCY,
            channel -> channel,
            (clock, link) -> link,
            LiveHlsTest::switchingOften)) {
      List<Long> leadsUs = new CopyOnWriteArrayList<>();
      viewer.origin.inject(
          (request, healthy) -> {
            long askedUs = viewer.origin.edgeUs();
            OriginResponse response = healthy.respond(request);
            if (request.path().matches(".*/(low|high)/0/\\d+/\\d")) {
              leadsUs.add(viewer.origin.edgeUs() - askedUs);
            }
            return response;
          });
      viewer.watch(5_000);
      assertThat(viewer.origin.takeRequests())
          .as("only the first variant is asked for without a rendition report")
          .filteredOn(
              request -> request.path().matches(".*/(low|high).m3u8") && request.query().isEmpty())
          .hasSize(1);
      viewer.rig.advance(30_000);
      viewer.assertUndisturbed();
      assertHoldsTwoSeconds(viewer);
      List<OriginRequest> requests = viewer.origin.takeRequests();
      assertThat(requests)
          .filteredOn(request -> !isForMediaPlaylist(request))
          .extracting(OriginRequest::path)
          .doesNotHaveDuplicates();
      assertThat(leadsUs).as("hinted parts").filteredOn(us -> us > 0).hasSizeGreaterThan(35);
      assertThat(requests)
          .filteredOn(PlaylistFaults::isForMediaPlaylist)
          .extracting(OriginRequest::query)
          .allMatch(query -> query.startsWith("_HLS_msn="))
          .anyMatch(query -> query.endsWith("_HLS_skip=YES"));
    }
  }

  @Test
  @Tag("live-block-ignored")
  void aServerThatDoesNotBlockIsAskedThreeTimesAPartAtMost() {
    try (Viewer viewer = new Viewer(HLS_LOW_LATENCY)) {
      viewer.origin.inject(ignoringDirectives());
      viewer.watch(10_000);
      viewer.origin.takeRequests();
      viewer.rig.advance(10_000);
      assertThat(viewer.origin.takeRequests())
          .filteredOn(request -> request.path().endsWith("sound.m3u8"))
          .hasSizeBetween(20, 61);
    }
  }

  @ParameterizedTest
  @EnumSource(names = "HLS.*", mode = Mode.MATCH_ALL)
  @Tag("live-seek-sticks")
  void aSeekToTheWindowsStartStaysThereThroughSwitchesAndATrackChange(Kind kind) {
    try (Viewer viewer =
        new Viewer(kind, channel -> channel, (clock, link) -> link, LiveHlsTest::switchingOften)) {
      viewer.watch(5_000);
      viewer.player.seekTo(0);
      viewer.seen.clear();
      viewer.rig.advance(2_000);
      long latencyMs = viewer.latencyMs();
      assertThat(latencyMs).isBetween(29_000L, 33_000L);
      viewer.player.setTrackSelectionParameters(new TrackSelectionParameters.Builder().build());
      viewer.rig.advance(20_000);
      viewer.assertNoPictureWasMissedOrRepeated();
      assertThat(viewer.latencyMs() - latencyMs).isBetween(-200L, 200L);
    }
  }

  @ParameterizedTest
  @EnumSource(names = "HLS.*", mode = Mode.MATCH_ALL)
  @Tag("live-ends")
  void anEventCanBeSoughtFromItsStartAndGainsADurationWhenItEnds(Kind kind) {
    try (Viewer viewer =
        new Viewer(
            kind, channel -> channel.setAge(Duration.ofSeconds(100)).setWindow(WHOLE_EVENT))) {
      viewer.origin.inject(withTag("#EXT-X-PLAYLIST-TYPE:EVENT"));
      viewer.watch(3_000);
      viewer.player.pause();
      for (long positionMs : new long[] {13_400, 91_700, 0}) {
        viewer.player.seekTo(positionMs);
        viewer.rig.advance(1_000);
        assertThat(viewer.last().timeUs()).isEqualTo(positionMs * 1000);
        assertThat(viewer.caption()).isEqualTo("" + positionMs / 1000);
      }
      viewer.player.seekToDefaultPosition();
      viewer.player.play();
      long endUs = viewer.origin.end();
      viewer.rig.runToEnd();
      assertThat(viewer.last().timeUs()).isEqualTo(endUs - 100_000);
      assertThat(viewer.player.getDuration()).isEqualTo(endUs / 1000);
      assertThat(viewer.player.isCurrentMediaItemDynamic()).isFalse();
    }
  }

  @Test
  @Tag("live-ends")
  void anEndTagInAnotherVariantEndsTheStream() {
    try (Viewer viewer = new Viewer(HLS_TRANSPORT_STREAM)) {
      viewer.watch(10_000);
      String playing = viewer.last().width() == 16 ? "low" : "high";
      viewer.origin.inject(
          withoutTag("#EXT-X-ENDLIST").when(request -> request.path().contains(playing)));
      long endUs = viewer.origin.end();
      viewer.rig.runToEnd();
      assertThat(viewer.last().timeUs()).isEqualTo(endUs - 100_000);
    }
  }

  @ParameterizedTest
  @EnumSource(names = "HLS.*", mode = Mode.MATCH_ALL)
  @Tag("live-behind-window")
  void aPauseThatOutlastsTheWindowPlaysOutTheBufferAndThenJumps(Kind kind) {
    try (Viewer viewer = new Viewer(kind, channel -> channel.setWindow(Duration.ofSeconds(12)))) {
      viewer.watch(3_000);
      viewer.player.pause();
      viewer.rig.advance(100_000);
      viewer.rig.events.forget();
      viewer.player.play();
      viewer.rig.advance(30_000);
      viewer.assertNoPictureWasMissedOrRepeated();
      assertIsPlayingWithCaptions(viewer);
      viewer.rig.advance(35_000);
      assertThat(viewer.rig.events.lines("onPositionDiscontinuity"))
          .isNotEmpty()
          .allMatch(line -> line.contains("INTERNAL"));
      assertIsNearTheEdge(viewer);
    }
  }

  @ParameterizedTest
  @CsvSource({"HLS, 0", "HLS, 3", "HLS_LOW_LATENCY, 0"})
  @Tag("live-short-playlist")
  void aChannelThatHasOnlyJustBegunPlaysFromItsStart(Kind kind, int ageSeconds) {
    try (Viewer viewer =
        new Viewer(kind, channel -> channel.setAge(Duration.ofSeconds(ageSeconds)))) {
      viewer.watch(20_000);
      assertThat(viewer.seen.get(0).timeUs()).isZero();
      viewer.assertNoPictureWasMissedOrRepeated();
      assertIsNearTheEdge(viewer);
    }
  }

  @ParameterizedTest
  @EnumSource(names = {"HLS", "HLS_LOW_LATENCY"})
  void aDateRangeComesOnceAndWithItsPicture(Kind kind) {
    try (Viewer viewer = new Viewer(kind)) {
      viewer.watch(2_000);
      viewer.origin.inject(
          withTag(
              "#EXT-X-DATERANGE:ID=\"goal\",START-DATE=\""
                  + viewer.origin.dateOf(65_550_000)
                  + "\""));
      viewer.rig.runUntil(() -> !dateRanges(viewer).isEmpty());
      assertThat(viewer.last().timeUs()).isEqualTo(65_500_000);
      viewer.rig.advance(10_000);
      assertThat(dateRanges(viewer)).hasSize(1);
    }
  }

  @Test
  void anInterstitialThatAppearsReplacesItsStretchOnce() {
    try (Viewer viewer = new Viewer(HLS)) {
      viewer.watch(2_000);
      addInterstitial(viewer, 66_000_000);
      viewer.rig.advance(25_000);
      assertThat(viewer.seen)
          .extracting(Viewer.Seen::timeUs)
          .containsSequence(65_900_000L, 50_000_000L)
          .containsSequence(51_900_000L, 68_000_000L)
          .containsOnlyOnce(50_000_000L);
    }
  }

  @Test
  void anInterstitialThatIsOverWhenTheStreamIsJoinedIsNotPlayed() {
    try (Viewer viewer = new Viewer(HLS)) {
      addInterstitial(viewer, 40_000_000);
      viewer.watch(5_000);
      viewer.assertUndisturbed();
    }
  }

  /** Its asset is the channel's own two seconds from 50 s. */
  private static void addInterstitial(Viewer viewer, long timeUs) {
    String asset = "#EXTM3U\n#EXT-X-MAP:URI=\"low/init\"\n#EXTINF:2,\nlow/0/25\n#EXT-X-ENDLIST\n";
    Fault served =
        (request, healthy) ->
            OriginResponse.status(200).withBody(asset.getBytes(StandardCharsets.UTF_8));
    viewer.origin.inject(served.when(request -> request.path().endsWith("/ad")));
    viewer.origin.inject(
        withTag(
            "#EXT-X-DATERANGE:ID=\"ad\",CLASS=\"com.apple.hls.interstitial\",DURATION=2,X-ASSET-URI=\"ad\",START-DATE=\""
                + viewer.origin.dateOf(timeUs)
                + "\""));
  }

  private static List<Metadata.Entry> dateRanges(Viewer viewer) {
    return viewer.rig.events.values("onMetadata", Metadata.class).stream()
        .flatMap(metadata -> metadata.getEntries().stream())
        .filter(DateRange.class::isInstance)
        .toList();
  }

  private static Kinora.Builder switchingOften(Kinora.Builder parts) {
    AtomicInteger choices = new AtomicInteger();
    return parts.setBitrateRule(() -> situation -> choices.getAndIncrement() / 2 % 2);
  }

  private static void watchUpTo(Viewer viewer, long timeMs) {
    viewer.rig.runUntil(
        () -> viewer.last().timeUs() >= timeMs * 1000 || viewer.player.getPlayerError() != null);
    assertThat(viewer.player.getPlayerError()).isNull();
  }

  private static void assertHoldsTwoSeconds(Viewer viewer) {
    assertThat(viewer.seen.subList(viewer.seen.size() - 100, viewer.seen.size()))
        .allSatisfy(
            seen -> assertThat(seen.edgeUs() - seen.timeUs()).isBetween(1_800_000L, 2_200_000L));
  }

  static void assertIsNearTheEdge(Viewer viewer) {
    assertThat(viewer.player.isPlaying()).isTrue();
    assertThat(viewer.latencyMs()).isBetween(1_500L, 9_000L);
  }

  static void assertIsPlayingWithCaptions(Viewer viewer) {
    assertThat(viewer.player.getPlayerError()).isNull();
    assertThat(viewer.player.isPlaying()).isTrue();
    long second = viewer.last().timeUs() / 1_000_000 + 1;
    watchUpTo(viewer, second * 1000 + 300);
    assertThat(viewer.caption()).isEqualTo("" + second);
  }
}
