package dev.kinora.engine.internal;

import static org.assertj.core.api.Assertions.assertThat;

import dev.kinora.engine.internal.StuckWatch.Look;
import dev.kinora.engine.internal.StuckWatch.Phase;
import java.util.function.LongFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class StuckWatchTest {
  private static final long SECOND = 1_000_000;
  private static final long NEVER = -1;

  private final StuckWatch watch = new StuckWatch(80 * SECOND);

  @ParameterizedTest
  @EnumSource
  void aPlayerInWhichNothingChangesIsStuckAfterTheTimeout(Phase phase) {
    assertThat(stuckAt(s -> new Look(s * SECOND, phase, 5, 5, 5, 5, 0))).isEqualTo(80);
  }

  @Test
  void aTrickleOfBytesAndMediaIsNoProgress() {
    assertThat(stuckAt(s -> buffering(s, s * 2_000, s * 200))).isEqualTo(80);
  }

  @Test
  void aLinkThatBringsAHundredthOfRealTimeIsMerelySlow() {
    assertThat(stuckAt(s -> buffering(s, s * 10_000, 0))).isEqualTo(NEVER);
  }

  @Test
  void bytesWithoutMediaAreWaitedForLongerButNotForEver() {
    assertThat(stuckAt(s -> buffering(s, 0, s * 4_000))).isEqualTo(400);
  }

  @Test
  void aDecoderThatWorksItsWayToASeekPositionIsMerelySlow() {
    assertThat(stuckAt(s -> new Look(s * SECOND, Phase.BUFFERING, 0, 0, 0, s / 60, 0)))
        .isEqualTo(NEVER);
  }

  @Test
  void loadingIsNoExcuseForAPositionThatStandsStill() {
    assertThat(stuckAt(s -> new Look(s * SECOND, Phase.PLAYING, 0, s * SECOND, s << 20, 0, 0)))
        .isEqualTo(80);
  }

  @Test
  void goingBackAndForthBetweenBufferingAndPlayingIsNoProgress() {
    assertThat(
            stuckAt(
                s ->
                    new Look(
                        s * SECOND, s % 20 == 0 ? Phase.PLAYING : Phase.BUFFERING, 0, 0, 0, 0, 0)))
        .isEqualTo(80);
  }

  @Test
  void pastTheEndOnlyPicturesAndSoundCount() {
    assertThat(
            stuckAt(
                s -> new Look(s * SECOND, Phase.PAST_END, s * SECOND, 0, 0, Math.min(s, 300), 0)))
        .isEqualTo(380);
  }

  @Test
  void aLiveStreamMayBufferForItsGraceOnTop() {
    assertThat(stuckAt(s -> new Look(s * SECOND, Phase.BUFFERING, 0, 0, 0, 0, 60 * SECOND)))
        .isEqualTo(140);
  }

  @Test
  void theWaitBeginsAgainAfterTheMachineHasSlept() {
    // The look that is due at 70 s comes an hour late.
    assertThat(stuckAt(s -> buffering(s == 70 ? 3_670 : s, 0, 0))).isEqualTo(3_750);
  }

  private static Look buffering(long seconds, long loadedUs, long bytes) {
    return new Look(seconds * SECOND, Phase.BUFFERING, 0, loadedUs, bytes, 0, 0);
  }

  /** Looks whenever the watch asks for it, and returns the second of its verdict. */
  private long stuckAt(LongFunction<Look> lookAtSecond) {
    for (long second = 0; second < 10_000; second = watch.nextLookUs() / SECOND) {
      Look look = lookAtSecond.apply(second);
      if (watch.isStuck(look)) {
        return look.nowUs() / SECOND;
      }
    }
    return NEVER;
  }
}
