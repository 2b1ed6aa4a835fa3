package dev.kinora.player;

import static dev.kinora.DiscontinuityReason.AUTO_TRANSITION;
import static dev.kinora.DiscontinuityReason.INTERNAL;
import static dev.kinora.DiscontinuityReason.SEEK;
import static dev.kinora.DiscontinuityReason.SEEK_ADJUSTMENT;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.kinora.DiscontinuityReason;
import dev.kinora.ErrorCode;
import dev.kinora.KinoraPlayer;
import dev.kinora.PlaybackState;
import dev.kinora.Player;
import dev.kinora.testkit.FakeMedia;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class LiveTest {
  private final Broadcast broadcast = new Broadcast();
  private final Rig rig = Rig.fake(builder -> builder.setMediaSourceFactory(broadcast));
  private final KinoraPlayer player = rig.player;

  @AfterEach
  void close() {
    rig.close();
  }

  @Test
  void startsAtTheTargetBehindThePresentEdge() {
    rig.advance(700);
    rig.play(Broadcast.item());

    assertThat(player.isPlaying()).isTrue();
    assertThat(player.getCurrentLiveOffset()).isEqualTo(2_000);
    assertThat(jumps()).isEmpty();
  }

  @Test
  void aSlowStartMovesOnWithinTheBuffer() {
    broadcast.openingMs = 1_500;
    rig.play(Broadcast.item());
    rig.runUntil(player::isPlaying);

    assertOffset(2_000);
    assertThat(jumps()).containsExactly(INTERNAL);
    assertThat(rig.states()).containsExactly(PlaybackState.BUFFERING, PlaybackState.READY);
  }

  @Test
  void aLiveItemAfterAnotherBeginsAtItsTarget() {
    rig.play(FakeMedia.lasting(20_000).item("film"), Broadcast.item());
    rig.advance(21_000);

    assertThat(player.getCurrentMediaItemIndex()).isEqualTo(1);
    assertOffset(2_000);
  }

  @Test
  void thePositionFollowsASlidingWindowAndGoesNegativeInAPause() {
    rig.play(Broadcast.item());
    rig.advance(5_500);
    assertThat(player.getCurrentPosition()).isEqualTo(28_500);

    player.pause();
    rig.advance(40_000);

    assertThat(player.getCurrentPosition()).isEqualTo(-11_500);
    assertThat(player.getCurrentLiveOffset()).isEqualTo(42_000);
    assertThat(player.getBufferedPercentage()).isBetween(0, 100);
    assertThat(jumps()).isEmpty();
  }

  @Test
  void periodsComeAndGoWithoutAStall() {
    broadcast.periodUs = 5_000_000;
    broadcast.windowUs = 8_000_000;
    rig.play(Broadcast.item());
    rig.advance(30_000);

    assertThat(jumps()).hasSize(6).containsOnly(AUTO_TRANSITION);
    assertThat(rig.states()).containsExactly(PlaybackState.BUFFERING, PlaybackState.READY);
    assertThat(rig.speaker.heard()).isEqualTo(Rig.sound(98_000, 128_000));
  }

  @ParameterizedTest
  @ValueSource(longs = {10_000_000, 1_000_000_000})
  @Tag("live-behind-window")
  void afterALongPauseTheBufferIsPlayedOutAndThenPlaybackJumps(long periodUs) {
    broadcast.periodUs = periodUs;
    rig.play(Broadcast.item());
    player.pause();
    rig.advance(200_000);
    long bufferedMs = player.getTotalBufferedDuration();
    player.play();
    rig.runUntil(() -> jumps().contains(INTERNAL));

    assertThat(bufferedMs).isGreaterThan(45_000);
    assertThat(rig.speaker.heard()).isEqualTo(Rig.sound(98_000, 98_000 + bufferedMs));
    rig.advance(1_000);
    assertOffset(2_000);
  }

  @Test
  @Tag("live-behind-window")
  void fallingBehindCanBeAnErrorFromWhichPrepareRecovers() {
    try (Rig strict =
        Rig.fake(
            builder -> builder.setMediaSourceFactory(broadcast).setFailBehindLiveWindow(true))) {
      strict.play(Broadcast.item());
      broadcast.downUntilUs = 60_000_000;
      assertThat(strict.runToError().errorCode).isEqualTo(ErrorCode.BEHIND_LIVE_WINDOW);

      strict.player.prepare();
      strict.advance(1_000);
      assertThat(strict.player.isPlaying()).isTrue();
      assertThat(strict.player.getCurrentLiveOffset()).isEqualTo(2_000);
    }
  }

  @Test
  void jumpsThatBringNothingEndInTheError() {
    broadcast.dropsEarlyUs = 60_000_000;
    rig.play(Broadcast.item());

    assertThat(rig.runToError().errorCode).isEqualTo(ErrorCode.BEHIND_LIVE_WINDOW);
    assertThat(jumps()).hasSize(3);
  }

  @Test
  void preparingAgainResumesWhereItWasIfTheWindowStillHasThat() {
    rig.play(Broadcast.item());
    player.stop();
    rig.advance(15_000);
    player.prepare();
    rig.advance(20_000);

    assertOffset(17_000);
  }

  @Test
  void aLastPeriodThatEndsWaitsForTheNext() {
    broadcast.periodUs = 5_000_000;
    broadcast.announcedUntilUs = 100_000_000;
    rig.play(Broadcast.item(), FakeMedia.lasting(1_000).item("film"));
    rig.advance(10_000);
    assertThat(player.getPlaybackState()).isEqualTo(PlaybackState.BUFFERING);

    broadcast.announcedUntilUs = Long.MAX_VALUE;
    rig.advance(2_000);
    assertThat(player.isPlaying()).isTrue();
    assertThat(player.getCurrentMediaItemIndex()).isZero();
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void aSourceThatFailsIsReportedOnceItsBufferIsPlayed(boolean betweenPeriods) {
    broadcast.periodUs = betweenPeriods ? 5_000_000 : 1_000_000_000;
    broadcast.announcedUntilUs = 99_000_000;
    rig.play(Broadcast.item());
    rig.advance(1_000);
    long bufferedMs = player.getTotalBufferedDuration();
    broadcast.downUntilUs = Long.MAX_VALUE;
    broadcast.failed = true;

    assertThat(rig.runToError().errorCode).isEqualTo(ErrorCode.STUCK);
    assertThat(rig.nowMs()).isCloseTo(1_000 + bufferedMs, within(100L));
  }

  @Test
  void aBroadcastThatIsOverEnds() {
    broadcast.endUs = 105_000_000;
    rig.play(Broadcast.item());
    rig.runToEnd();

    assertThat(player.getCurrentPosition()).isEqualTo(player.getDuration()).isEqualTo(30_000);
    assertThat(player.getCurrentLiveOffset()).isEqualTo(Player.TIME_UNSET);
  }

  @Test
  void theOffsetReturnsToItsTargetAfterAnOutage() {
    rig.play(Broadcast.item());
    broadcast.downUntilUs = 3_000_000;
    rig.advance(4_000);
    assertThat(player.getCurrentLiveOffset()).isGreaterThan(3_000);

    rig.advance(60_000);
    assertOffset(2_000);
    assertThat(jumps()).isEmpty();
    assertThat(rig.events.calls("onPlaybackParametersChanged")).isEmpty();
  }

  @Test
  void aStallBeyondTheMaximumOffsetJumps() {
    broadcast.maxOffsetUs = 5_000_000;
    rig.play(Broadcast.item());
    broadcast.downUntilUs = 10_000_000;
    rig.advance(11_000);

    assertOffset(2_000);
    assertThat(jumps()).containsExactly(INTERNAL);
  }

  @ParameterizedTest
  @CsvSource({"1000, 2000", "12000, 14000"})
  void aShortPauseIsCaughtUpAndALongOneKept(long pauseMs, long offsetMs) {
    broadcast.hasSound = false;
    rig.play(Broadcast.item());
    player.pause();
    rig.advance(pauseMs);
    player.play();
    rig.advance(45_000);

    assertOffset(offsetMs);
  }

  @Test
  void anotherSpeedOfTheUsersIsLeftAlone() {
    rig.play(Broadcast.item());
    player.setPlaybackSpeed(0.5f);
    rig.advance(1_000);
    long offsetMs = player.getCurrentLiveOffset();
    rig.advance(10_000);

    assertOffset(offsetMs + 5_000);
  }

  @Test
  @Tag("live-seek-sticks")
  void aSeekSticksUntilOneToTheDefaultPosition() {
    broadcast.maxOffsetUs = 5_000_000;
    rig.play(Broadcast.item());
    player.seekTo(0);
    rig.advance(20_000);
    assertOffset(30_000);

    player.seekToNext();
    assertOffset(2_000);
    rig.advance(5_000);
    assertOffset(2_000);
    assertThat(jumps()).containsExactly(SEEK, SEEK);
  }

  @Test
  void aSeekToAWindowStartThatHasJustGoneLandsNearIt() {
    broadcast.dropsEarlyUs = 2_000_000;
    rig.play(Broadcast.item());
    player.seekTo(0);
    rig.advance(5_000);

    assertOffset(28_000);
    assertThat(jumps()).containsExactly(SEEK, SEEK_ADJUSTMENT);
  }

  @Test
  void skippingForwardStopsAtTheDefaultPosition() {
    rig.play(Broadcast.item());
    player.seekBack();
    rig.advance(3_300);
    assertOffset(7_000);

    player.seekForward();
    rig.advance(1_000);
    assertOffset(2_000);
  }

  private void assertOffset(long offsetMs) {
    assertThat(player.getCurrentLiveOffset()).isCloseTo(offsetMs, within(60L));
  }

  private List<DiscontinuityReason> jumps() {
    return rig.events.values("onPositionDiscontinuity", DiscontinuityReason.class);
  }
}
