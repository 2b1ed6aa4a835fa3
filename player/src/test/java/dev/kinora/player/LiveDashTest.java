package dev.kinora.player;

import static dev.kinora.player.LiveManifestsTest.assertCaptionsUntil;
import static dev.kinora.player.LiveManifestsTest.assertPlaysOn;
import static dev.kinora.testkit.LiveOrigin.Kind.DASH_BY_NUMBER;
import static dev.kinora.testkit.LiveOrigin.Kind.DASH_BY_TIMELINE;
import static dev.kinora.testkit.LiveOrigin.Kind.DASH_LOW_LATENCY;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.kinora.DiscontinuityReason;
import dev.kinora.testkit.Fault;
import dev.kinora.testkit.LiveOrigin;
import dev.kinora.testkit.OriginResponse;
import dev.kinora.testkit.ThrottledDataSource;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.concurrent.atomic.AtomicReference;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class LiveDashTest {
  private static final Fault NO_TIMING =
      Rewriting.manifests(text -> text.replaceAll("<UTCTiming[^>]*>", ""));

  @ParameterizedTest
  @CsvSource({
    "DASH_BY_NUMBER, 5, 6000",
    "DASH_BY_NUMBER, -5, 6000",
    "DASH_BY_TIMELINE, 5, 6000",
    "DASH_BY_TIMELINE, -5, 6000",
    "DASH_LOW_LATENCY, 5, 2000",
    "DASH_LOW_LATENCY, -5, 2000"
  })
  @Tag("live-clock")
  void utcTimingWithAZoneOffsetOutvotesTheLocalClock(
      LiveOrigin.Kind kind, int minutes, long offsetMs) {
    try (Viewer viewer =
        new Viewer(kind, channel -> channel.setClockAhead(Duration.ofMinutes(minutes)))) {
      Fault zoned =
          (request, healthy) ->
              OriginResponse.status(200)
                  .withBody(
                      DateTimeFormatter.ISO_OFFSET_DATE_TIME
                          .format(now(viewer).atOffset(ZoneOffset.ofHoursMinutes(5, 30)))
                          .getBytes(StandardCharsets.UTF_8));
      viewer.origin.inject(zoned.when(request -> request.path().endsWith("/time")));
      viewer.watch(10_000);
      viewer.assertUndisturbed();
      assertThat(viewer.latencyMs()).isCloseTo(offsetMs, within(200L));
      assertThat(viewer.player.getCurrentLiveOffset()).isCloseTo(viewer.latencyMs(), within(50L));
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {5, -5})
  @Tag("live-clock")
  void withoutUtcTimingTheApplicationsTimeSourceCounts(int minutes) {
    AtomicReference<Viewer> self = new AtomicReference<>();
    try (Viewer viewer =
        new Viewer(
            DASH_BY_NUMBER,
            channel -> channel.setClockAhead(Duration.ofMinutes(minutes)),
            (clock, link) -> link,
            parts -> parts.setTimeSource(() -> now(self.get()).toEpochMilli()))) {
      self.set(viewer);
      viewer.origin.inject(NO_TIMING);
      viewer.watch(10_000);
      viewer.assertUndisturbed();
      assertThat(viewer.latencyMs()).isCloseTo(6_000, within(200L));
    }
  }

  @ParameterizedTest
  @CsvSource({
    "DASH_BY_NUMBER, 5",
    "DASH_BY_NUMBER, -5",
    "DASH_BY_TIMELINE, 5",
    "DASH_BY_TIMELINE, -5"
  })
  void withNoTimeSourceTheDateOfResponsesOrATimelineCounts(LiveOrigin.Kind kind, int minutes) {
    try (Viewer viewer =
        new Viewer(kind, channel -> channel.setClockAhead(Duration.ofMinutes(minutes)))) {
      viewer.origin.inject(NO_TIMING);
      if (kind == DASH_BY_NUMBER) {
        viewer.origin.inject(
            Fault.rewrite(
                response ->
                    response.withHeader(
                        "Date",
                        DateTimeFormatter.RFC_1123_DATE_TIME.format(
                            now(viewer).atOffset(ZoneOffset.UTC)))));
      }
      viewer.watch(10_000);
      viewer.assertUndisturbed();
      assertThat(viewer.latencyMs()).isBetween(5_800L, 8_000L);
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {5, -5})
  void whenNothingTellsTheTimeTheErrorPointsAtTheClock(int minutes) {
    try (Viewer viewer =
        new Viewer(
            DASH_BY_NUMBER,
            channel ->
                channel.setAge(Duration.ofHours(1)).setClockAhead(Duration.ofMinutes(minutes)))) {
      viewer.origin.inject(NO_TIMING);
      viewer.watch(0);
      assertThat(viewer.rig.runToError()).hasMessageContaining("check this computer's clock");
      assertThat(viewer.rig.nowMs()).isLessThan(45_000);
    }
  }

  @ParameterizedTest
  @EnumSource(mode = EnumSource.Mode.MATCH_ALL, names = "DASH.*")
  void periodsComeAndGoWithoutAStall(LiveOrigin.Kind kind) {
    try (Viewer viewer = withPeriods(kind)) {
      viewer.watch(1_000);
      assertCaptionsUntil(viewer, 100);
      viewer.assertUndisturbed();
      assertThat(viewer.rig.events.values("onPositionDiscontinuity", DiscontinuityReason.class))
          .hasSizeGreaterThanOrEqualTo(5)
          .containsOnly(DiscontinuityReason.AUTO_TRANSITION);
      assertThat(viewer.rig.events.calls("onMetadata")).hasSize(5);
    }
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  @Tag("live-period-gone")
  void playbackMovesOnFromAPeriodThatHasGone(boolean stopped) {
    try (Viewer viewer = withPeriods(DASH_BY_TIMELINE)) {
      viewer.watch(2_000);
      viewer.player.pause();
      if (stopped) {
        viewer.player.stop();
      }
      viewer.rig.advance(150_000);
      if (!stopped) {
        viewer.player.seekBack();
      }
      viewer.player.prepare();
      viewer.player.play();
      viewer.rig.advance(4_000);
      assertPlaysOn(viewer, 18_000);
    }
  }

  @Test
  void aPeriodWhoseLastSegmentIsLostGivesWayToTheNext() {
    try (Viewer viewer = withPeriods(DASH_BY_NUMBER)) {
      viewer.origin.inject(Fault.status(404).when(request -> request.path().endsWith("/31")));
      viewer.watch(15_000);
      assertThat(viewer.seen).extracting(Viewer.Seen::timeUs).contains(61_900_000L, 64_000_000L);
      assertPlaysOn(viewer, 10_000);
    }
  }

  @Test
  void periodsThatHaveGoneInAPauseArePlayedOutWithTheirCaptions() {
    try (Viewer viewer =
        new Viewer(
            LiveOrigin.Kind.DASH_BY_NUMBER,
            channel ->
                channel
                    .setWindow(Duration.ofSeconds(12))
                    .setPeriodDuration(Duration.ofSeconds(16)))) {
      viewer.watch(2_000);
      viewer.player.pause();
      viewer.rig.advance(100_000);
      viewer.player.play();

      LiveManifestsTest.assertCaptionsUntil(viewer, 100);
      viewer.assertUndisturbed();
    }
  }

  @Test
  void reloadsGoToARelativeLocation() {
    try (Viewer viewer = new Viewer(DASH_BY_TIMELINE)) {
      viewer.origin.inject(
          Rewriting.manifests(
              text -> text.replaceFirst("<Period", "<Location>live.mpd?moved</Location>$0")));
      viewer.watch(10_000);
      viewer.assertUndisturbed();
      assertThat(viewer.origin.takeRequests().stream().filter(Rewriting::isManifest).skip(1))
          .hasSizeGreaterThan(3)
          .allMatch(request -> request.query().equals("moved"));
    }
  }

  @Test
  void anEventInASegmentExpiresAManifestThatIsOtherwiseLeftAlone() {
    try (Viewer viewer = new Viewer(DASH_BY_NUMBER)) {
      viewer.origin.inject(
          Rewriting.manifests(
              text -> text.replace("minimumUpdatePeriod='PT2S'", "minimumUpdatePeriod='PT1H'")));
      byte[] strings =
          ("urn:mpeg:dash:event:2012\0" + "1\0" + viewer.origin.dateOf(60_000_000))
              .getBytes(StandardCharsets.UTF_8);
      ByteBuffer event = ByteBuffer.allocate(32 + strings.length);
      event
          .putInt(event.capacity())
          .put("emsg".getBytes(StandardCharsets.UTF_8))
          .putInt(1 << 24)
          .putInt(1)
          .putLong(68)
          .putInt(0xffff)
          .putInt(1)
          .put(strings);
      viewer.origin.inject(
          Rewriting.bodies(
                  bytes ->
                      ByteBuffer.allocate(event.capacity() + bytes.length)
                          .put(event.array())
                          .put(bytes)
                          .array())
              .when(request -> request.path().matches(".*/(low|high)/34")));
      viewer.watch(9_000);
      assertThat(viewer.origin.takeRequests()).filteredOn(Rewriting::isManifest).hasSize(1);
      viewer.rig.advance(2_000);
      assertThat(viewer.origin.takeRequests()).filteredOn(Rewriting::isManifest).hasSize(1);
      viewer.rig.advance(10_000);
      assertThat(viewer.origin.takeRequests()).noneMatch(Rewriting::isManifest);
      viewer.assertUndisturbed();
    }
  }

  @Test
  void anEventThatALaterManifestAddsIsReportedOnceAndOnTime() {
    try (Viewer viewer = new Viewer(DASH_BY_NUMBER)) {
      viewer.watch(7_000);
      viewer.rig.events.forget();
      viewer.origin.inject(
          Rewriting.manifests(
              text ->
                  text.replaceFirst(
                      "<AdaptationSet",
                      "<EventStream schemeIdUri='urn:goal'><Event presentationTime='66'/></EventStream>$0")));
      viewer.rig.runUntil(() -> !viewer.rig.events.calls("onMetadata").isEmpty());
      assertThat(viewer.last().timeUs()).isCloseTo(66_000_000, within(100_000L));
      viewer.rig.advance(3_000);
      assertThat(viewer.rig.events.lines("onMetadata"))
          .singleElement()
          .asString()
          .contains("urn:goal");
    }
  }

  @Test
  void chunksArePlayedBeforeTheirSegmentIsWhole() {
    try (Viewer viewer =
        new Viewer(
            DASH_LOW_LATENCY, channel -> channel.setSegmentDuration(Duration.ofSeconds(6)))) {
      viewer.watch(3_000);
      assertHolds(viewer, 2_000);
      viewer.assertUndisturbed();
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {5_000, 5_700, 6_400})
  void theLowLatencyTargetIsHeldAndRegainedAfterAnOutage(int outageAtMs) {
    try (Viewer viewer = new Viewer(DASH_LOW_LATENCY)) {
      viewer.watch(outageAtMs);
      viewer.origin.goDown(Duration.ofSeconds(3));
      viewer.rig.advance(8_000);
      assertThat(viewer.latencyMs()).isGreaterThan(3_000);
      viewer.rig.advance(120_000);
      assertHolds(viewer, 2_000);
      assertThat(viewer.stalls()).isOne();
      viewer.assertNoPictureWasMissedOrRepeated();
    }
  }

  @Test
  void aServiceDescriptionSetsTheTargetAndHowFastItIsRegained() {
    try (Viewer viewer = new Viewer(DASH_LOW_LATENCY)) {
      viewer.origin.inject(
          Rewriting.manifests(
              text ->
                  text.replace("target='2000'/>", "target='3000'/><PlaybackRate max='1.25'/>")));
      viewer.watch(3_000);
      viewer.player.pause();
      viewer.rig.advance(1_500);
      viewer.player.play();
      viewer.rig.advance(20_000);
      assertHolds(viewer, 3_000);
    }
  }

  @Test
  void bitrateFollowsTheLinkBothWaysThoughSegmentsComeAtTheEncodersPace() {
    try (Viewer viewer =
        new Viewer(
            DASH_LOW_LATENCY,
            channel -> channel.setBitrates(400_000, 2_000_000),
            (clock, link) ->
                new ThrottledDataSource(
                    link, clock, 0, us -> us / 30_000_000 % 2 == 0 ? 1_400_000 : 5_000_000),
            parts -> parts)) {
      viewer.watch(0);
      viewer.rig.runUntil(viewer.player::isPlaying);
      viewer.seen.clear();
      for (int width : new int[] {16, 32, 16, 32}) {
        viewer.rig.advance(16_000);
        int settled = viewer.seen.size();
        viewer.rig.advance(14_000);
        assertThat(viewer.seen.stream().skip(settled).map(Viewer.Seen::width).distinct())
            .containsExactly(width);
      }
      viewer.assertUndisturbed();
      assertThat(viewer.latencyMs()).isCloseTo(2_000, within(200L));
    }
  }

  private static void assertHolds(Viewer viewer, long offsetMs) {
    for (int i = 0; i < 30; i++) {
      viewer.rig.advance(500);
      assertThat(viewer.latencyMs()).isCloseTo(offsetMs, within(200L));
    }
  }

  private static Viewer withPeriods(LiveOrigin.Kind kind) {
    return new Viewer(
        kind,
        channel ->
            channel.setPeriodDuration(Duration.ofSeconds(8)).setWindow(Duration.ofSeconds(14)));
  }

  private static Instant now(Viewer viewer) {
    return viewer.origin.dateOf(viewer.origin.edgeUs());
  }
}
