package dev.kinora.player.internal.sound;

import static org.assertj.core.api.Assertions.assertThat;

import dev.kinora.engine.audio.PcmFormat;
import java.util.DoubleSummaryStatistics;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PaceTest {
  private final Pace pace = new Pace(new PcmFormat(48_000, 2), 0, 0);

  @ParameterizedTest
  @ValueSource(ints = {47_950, 48_000, 48_050})
  void staysWithADriftingDeviceForAnHourOfLateWakeUps(int rate) {
    Random random = new Random(rate);
    FrameCount count = new FrameCount(48_000);
    DoubleSummaryStatistics errorsMs = new DoubleSummaryStatistics();
    for (long nowUs = 0; nowUs < 3_600_000_000L; ) {
      nowUs += 7_000 + random.nextInt(random.nextInt(100) == 0 ? 60_000 : 1_000);
      long heard = nowUs * rate / 1_000_000;
      pace.observe(nowUs, (heard / 960 + 1) * 960);
      count.steer(nowUs, pace.speed(count.at(nowUs)), Long.MAX_VALUE);
      if (nowUs > 2_000_000) {
        errorsMs.accept((count.at(nowUs) - heard) / 48.0);
      }
    }
    assertThat(errorsMs.getMin()).isGreaterThan(-4);
    assertThat(errorsMs.getMax()).isLessThan(4);
  }

  @Test
  void standsStillUntilThePositionAdvances() {
    pace.observe(7_000, 0);
    assertThat(pace.speed(0)).isZero();
    pace.observe(14_000, 960);
    assertThat(pace.speed(0)).isOne();
  }

  @Test
  void waitsForAPositionThatTheCountHasLeftBehind() {
    pace.observe(7_000, 960);
    assertThat(pace.speed(2_400)).isZero();
  }

  @Test
  void doesNotMakeUpForTimeInWhichTheLineWasEmpty() {
    for (int period = 1; period <= 50; period++) {
      pace.observe(period * 20_000L, period * 960L);
    }
    pace.observe(3_000_000, 58 * 960);
    assertThat(pace.speed(58 * 960)).isOne();
  }

  @Test
  void aPositionThatFallsAndReturnsHasNotAdvanced() {
    assertThat(pace.observe(7_000, 960)).isTrue();
    assertThat(pace.observe(14_000, 0)).isFalse();
    assertThat(pace.observe(21_000, 960)).isFalse();
  }
}
