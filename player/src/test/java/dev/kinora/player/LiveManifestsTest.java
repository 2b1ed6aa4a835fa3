package dev.kinora.player;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.kinora.DiscontinuityReason;
import dev.kinora.ErrorCode;
import dev.kinora.Player;
import dev.kinora.metadata.EventMessage;
import dev.kinora.metadata.Metadata;
import dev.kinora.testkit.Fault;
import dev.kinora.testkit.LiveOrigin;
import dev.kinora.testkit.OriginRequest;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicReference;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** What live DASH and live SmoothStreaming have in common. */
class LiveManifestsTest {
  static List<LiveOrigin.Kind> all() {
    return List.of(
        LiveOrigin.Kind.DASH_BY_NUMBER,
        LiveOrigin.Kind.DASH_BY_TIMELINE,
        LiveOrigin.Kind.DASH_LOW_LATENCY,
        LiveOrigin.Kind.SMOOTH_STREAMING);
  }

  static List<LiveOrigin.Kind> listed() {
    return List.of(LiveOrigin.Kind.DASH_BY_TIMELINE, LiveOrigin.Kind.SMOOTH_STREAMING);
  }

  @ParameterizedTest
  @MethodSource("all")
  void captionsAndMetadataComeWithTheirPictures(LiveOrigin.Kind kind) {
    try (Viewer viewer = new Viewer(kind)) {
      List<String> titles = new CopyOnWriteArrayList<>();
      viewer.player.addListener(
          new Player.Listener() {
            @Override
            public void onMetadata(Metadata metadata) {
              EventMessage event = (EventMessage) metadata.get(0);
              titles.add(
                  event.messageData().toArray().length
                      + " bytes at "
                      + Math.round(viewer.last().timeUs() / 5e5) * 500);
            }
          });
      viewer.watch(1_000);
      assertCaptionsUntil(viewer, 85);
      assertThat(titles)
          .containsExactly("23 bytes at 60000", "23 bytes at 70000", "23 bytes at 80000");
    }
  }

  @ParameterizedTest
  @MethodSource("all")
  void aSeekInTheWindowShowsItsPictureAndCaptionAndSticks(LiveOrigin.Kind kind) {
    try (Viewer viewer = new Viewer(kind)) {
      viewer.watch(3_000);
      long usualMs = viewer.latencyMs();
      viewer.player.pause();
      viewer.rig.settle();
      long wantedUs = (viewer.last().timeUs() / 1_000_000 - 15) * 1_000_000 + 500_000;
      viewer.player.seekTo(
          viewer.player.getCurrentPosition() + (wantedUs - viewer.last().timeUs()) / 1000);
      viewer.rig.advance(700);
      assertThat(viewer.last().timeUs()).isEqualTo(wantedUs);
      assertThat(viewer.caption()).isEqualTo(Long.toString(wantedUs / 1_000_000));
      viewer.player.play();
      viewer.player.seekTo(0);
      viewer.rig.advance(2_000);
      long behindMs = viewer.latencyMs();
      viewer.seen.clear();
      viewer.rig.advance(20_000);
      viewer.assertNoPictureWasMissedOrRepeated();
      assertThat(viewer.latencyMs()).isGreaterThan(28_000).isCloseTo(behindMs, within(100L));
      viewer.player.seekToDefaultPosition();
      viewer.rig.advance(8_000);
      assertThat(viewer.latencyMs()).isCloseTo(usualMs, within(200L));
    }
  }

  @ParameterizedTest
  @MethodSource("all")
  @Tag("live-behind-window")
  void aPauseThatOutlastsTheWindowPlaysOutTheBufferAndJumps(LiveOrigin.Kind kind) {
    try (Viewer viewer = new Viewer(kind)) {
      viewer.watch(2_000);
      long pausedUs = viewer.last().timeUs();
      viewer.player.pause();
      viewer.rig.advance(120_000);
      viewer.player.play();
      viewer.rig.advance(40_000);
      viewer.assertNoPictureWasMissedOrRepeated();
      assertThat(viewer.last().timeUs()).isGreaterThan(pausedUs + 39_000_000);
      viewer.rig.events.forget();
      viewer.rig.advance(20_000);
      assertThat(viewer.rig.events.values("onPositionDiscontinuity", DiscontinuityReason.class))
          .containsExactly(DiscontinuityReason.INTERNAL);
      assertPlaysOn(viewer, 7_000);
    }
  }

  @ParameterizedTest
  @MethodSource("all")
  void anOutageThatTheWindowOutlastsLosesNoPictureAndNoCaption(LiveOrigin.Kind kind) {
    try (Viewer viewer = new Viewer(kind, channel -> channel.setWindow(Duration.ofSeconds(60)))) {
      viewer.watch(5_000);
      viewer.origin.goDown(Duration.ofSeconds(30));
      viewer.rig.advance(36_000);
      assertThat(viewer.player.isPlaying()).isTrue();
      assertCaptionsUntil(viewer, 100);
      viewer.assertNoPictureWasMissedOrRepeated();
      assertThat(viewer.stalls()).isOne();
    }
  }

  @ParameterizedTest
  @MethodSource("all")
  void anOutageThatOutlastsTheWindowEndsAtTheEdge(LiveOrigin.Kind kind) {
    try (Viewer viewer = new Viewer(kind, channel -> channel.setWindow(Duration.ofSeconds(10)))) {
      viewer.watch(5_000);
      viewer.origin.goDown(Duration.ofSeconds(30));
      viewer.rig.advance(38_000);
      assertPlaysOn(viewer, 7_500);
    }
  }

  @ParameterizedTest
  @MethodSource("all")
  void halfAMinuteOfServerErrorsOrOfSilenceIsOutlasted(LiveOrigin.Kind kind) {
    for (Fault fault : List.of(Fault.status(503), Fault.noAnswer())) {
      try (Viewer viewer = new Viewer(kind, channel -> channel.setWindow(Duration.ofSeconds(60)))) {
        viewer.watch(3_000);
        viewer.origin.inject(fault.when(request -> viewer.rig.nowMs() < 33_000));
        viewer.rig.advance(45_000);
        viewer.assertNoPictureWasMissedOrRepeated();
        assertPlaysOn(viewer, 45_000);
      }
    }
  }

  @ParameterizedTest
  @MethodSource("all")
  void aServerThatComesToRefuseEverythingIsQuoted(LiveOrigin.Kind kind) {
    try (Viewer viewer = new Viewer(kind)) {
      viewer.watch(3_000);
      viewer.origin.inject(Fault.status(403));
      assertThat(viewer.rig.runToError()).hasMessageContaining("HTTP 403");
      assertThat(viewer.rig.nowMs()).isLessThan(50_000);
    }
  }

  @ParameterizedTest
  @MethodSource("all")
  void lateSegmentsAreWaitedFor(LiveOrigin.Kind kind) {
    try (Viewer viewer = new Viewer(kind)) {
      viewer.watch(5_500);
      viewer.origin.holdBack(Duration.ofSeconds(3));
      viewer.rig.advance(8_000);
      viewer.assertNoPictureWasMissedOrRepeated();
      assertThat(viewer.stalls()).isEqualTo(kind == LiveOrigin.Kind.DASH_LOW_LATENCY ? 1 : 0);
      viewer.origin.holdBack(Duration.ofSeconds(15));
      viewer.rig.advance(20_000);
      assertPlaysOn(viewer, 20_000);
      assertThat(viewer.rig.events.calls("onPositionDiscontinuity")).isEmpty();
      assertCaptionsUntil(viewer, 100);
    }
  }

  @ParameterizedTest
  @MethodSource("all")
  void segmentsTooLateForTheWindowEndAtTheEdge(LiveOrigin.Kind kind) {
    try (Viewer viewer = new Viewer(kind, channel -> channel.setWindow(Duration.ofSeconds(10)))) {
      viewer.watch(5_000);
      viewer.origin.holdBack(Duration.ofSeconds(25));
      viewer.rig.advance(32_000);
      assertPlaysOn(viewer, 7_500);
    }
  }

  @ParameterizedTest
  @MethodSource("all")
  void aSegmentThatNeverComesIsPassedOver(LiveOrigin.Kind kind) {
    try (Viewer viewer = new Viewer(kind)) {
      viewer.origin.inject(
          Fault.status(404)
              .when(request -> request.path().matches(".*((low|high)/|video=)(32|640000000)\\)?")));
      viewer.watch(20_000);
      assertThat(viewer.seen)
          .extracting(Viewer.Seen::timeUs)
          .contains(63_900_000L, 66_000_000L)
          .doesNotContain(65_000_000L);
      assertThat(viewer.rig.warnings())
          .anyMatch(warning -> warning.getMessage().contains("passing over it"));
      assertPlaysOn(viewer, 10_000);
    }
  }

  @ParameterizedTest
  @MethodSource("all")
  void anEncoderThatHangsIsAnError(LiveOrigin.Kind kind) {
    try (Viewer viewer = new Viewer(kind)) {
      viewer.watch(3_000);
      viewer.origin.holdBack(Duration.ofHours(2));
      assertThat(viewer.rig.runToError().errorCode)
          .isIn(ErrorCode.STUCK, ErrorCode.HTTP_STATUS, ErrorCode.IO);
      assertThat(viewer.rig.nowMs()).isLessThan(60_000);
    }
  }

  @ParameterizedTest
  @MethodSource("listed")
  void staleCopiesBetweenFreshOnesAreNotNoticed(LiveOrigin.Kind kind) {
    try (Viewer viewer = new Viewer(kind)) {
      List<String> versions = new ArrayList<>();
      viewer.origin.inject(
          Rewriting.manifests(
              text -> {
                versions.add(text);
                return versions.size() % 3 == 0
                    ? versions.get(Math.max(0, versions.size() - 8))
                    : text;
              }));
      viewer.watch(30_000);
      viewer.assertUndisturbed();
      assertThat(viewer.rig.events.calls("onMetadata")).hasSize(3);
    }
  }

  @ParameterizedTest
  @MethodSource("listed")
  @Tag("live-stuck")
  void aManifestThatStopsChangingIsStuck(LiveOrigin.Kind kind) {
    try (Viewer viewer = new Viewer(kind)) {
      AtomicReference<String> first = new AtomicReference<>();
      viewer.origin.inject(
          Rewriting.manifests(text -> first.updateAndGet(old -> old == null ? text : old)));
      viewer.watch(0);
      assertThat(viewer.rig.runToError()).hasMessageContaining("stopped listing new segments");
      assertThat(viewer.rig.nowMs()).isLessThan(50_000);
      assertThat(viewer.last().timeUs()).isEqualTo(59_900_000);
    }
  }

  @ParameterizedTest
  @MethodSource("all")
  void anEncoderThatRestartsIsFollowed(LiveOrigin.Kind kind) {
    try (Viewer viewer = new Viewer(kind)) {
      viewer.watch(5_000);
      viewer.origin.restart();
      viewer.rig.advance(25_000);
      assertPlaysOn(viewer, 14_000);
      assertCaptionsUntil(viewer, 35);
    }
  }

  @ParameterizedTest
  @MethodSource("listed")
  void aRestartIsFollowedFromFarBackInTheWindow(LiveOrigin.Kind kind) {
    try (Viewer viewer = new Viewer(kind)) {
      viewer.watch(3_000);
      viewer.origin.restart();
      viewer.player.seekTo(10_000);
      viewer.rig.advance(15_000);

      assertPlaysOn(viewer, 14_000);
    }
  }

  @ParameterizedTest
  @MethodSource("listed")
  void aWindowStartThatIsSoughtInAnOutageIsNotPlayedAsAGap(LiveOrigin.Kind kind) {
    try (Viewer viewer = new Viewer(kind)) {
      viewer.watch(28_000);
      viewer.origin.goDown(Duration.ofMillis(15_100));
      viewer.origin.inject(
          Fault.status(503)
              .when(request -> Rewriting.isManifest(request) && viewer.rig.nowMs() < 46_000));
      viewer.rig.advance(2_600);
      viewer.player.seekTo(0);
      viewer.rig.advance(20_000);

      assertPlaysOn(viewer, 35_000);
    }
  }

  @ParameterizedTest
  @MethodSource("all")
  @Tag("live-ends")
  void aBroadcastThatEndsIsPlayedToItsLastPicture(LiveOrigin.Kind kind) {
    try (Viewer viewer = new Viewer(kind)) {
      viewer.watch(5_000);
      long endUs = viewer.origin.end();
      viewer.rig.runToEnd();
      viewer.assertUndisturbed();
      assertThat(viewer.last().timeUs()).isEqualTo(endUs - 100_000);
      assertThat(viewer.player.isCurrentMediaItemLive()).isFalse();
      assertThat(viewer.player.getCurrentPosition())
          .isCloseTo(viewer.player.getDuration(), within(100L));
    }
  }

  @ParameterizedTest
  @MethodSource("listed")
  @Tag("live-overlap")
  void segmentsOfUnevenLengthWhoseTimesOverlapAreEachFetchedOnce(LiveOrigin.Kind kind) {
    try (Viewer viewer = new Viewer(kind, channel -> channel.setSegmentVariation(0.3, 7))) {
      viewer.origin.inject(
          Rewriting.manifests(
              text ->
                  Pattern.compile(" d='(\\d+)'")
                      .matcher(text)
                      .replaceAll(d -> " d='" + (Long.parseLong(d.group(1)) + 30_000) + "'")));
      viewer.watch(40_000);
      viewer.assertUndisturbed();
      assertThat(viewer.origin.takeRequests())
          .filteredOn(request -> !Rewriting.isManifest(request))
          .extracting(OriginRequest::path)
          .doesNotHaveDuplicates();
    }
  }

  @ParameterizedTest
  @MethodSource("all")
  void aChannelThatHasOnlyJustBegunIsPlayedFromItsStart(LiveOrigin.Kind kind) {
    try (Viewer viewer = new Viewer(kind, channel -> channel.setAge(Duration.ZERO))) {
      viewer.watch(15_000);
      assertThat(viewer.seen.get(0).timeUs()).isZero();
      viewer.assertUndisturbed();
    }
  }

  /** Checks that the next five seconds are whole, and near the edge. */
  static void assertPlaysOn(Viewer viewer, long maxLatencyMs) {
    viewer.seen.clear();
    viewer.rig.advance(5_000);
    assertThat(viewer.player.getPlayerError()).isNull();
    viewer.assertNoPictureWasMissedOrRepeated();
    assertThat(viewer.seen).hasSizeGreaterThan(46);
    assertThat(viewer.latencyMs()).isBetween(0L, maxLatencyMs);
  }

  /** Checks the caption in the middle of each second from the next to one of the media. */
  static void assertCaptionsUntil(Viewer viewer, long lastSecond) {
    long first = viewer.last().timeUs() / 1_000_000 + 1;
    assertThat(first).isLessThan(lastSecond);
    for (long second = first; second <= lastSecond; second++) {
      long timeUs = second * 1_000_000 + 400_000;
      viewer.rig.runUntil(() -> viewer.last().timeUs() >= timeUs);
      assertThat(viewer.caption()).isEqualTo(Long.toString(second));
    }
  }
}
