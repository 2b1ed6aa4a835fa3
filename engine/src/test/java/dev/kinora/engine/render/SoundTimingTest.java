package dev.kinora.engine.render;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SoundTimingTest {
  private final SoundTiming timing = new SoundTiming();

  @Test
  void roundedStampsChangeNothing() {
    double frameUs = 1024e6 / 44_100;
    for (int i = 0; i < 10_000; i++) {
      long stampUs = Math.round(i * frameUs / 1000) * 1000;
      assertThat(timing.holeBeforeUs(stampUs, false)).isZero();
      timing.addSound(stampUs, frameUs);
    }
    assertThat(timing.reachedUs()).isEqualTo(Math.round(10_000 * frameUs));
  }

  @ParameterizedTest
  @ValueSource(longs = {19_900, 20_100})
  void soundThatDriftsFromItsStampsFollowsThemWithoutSilence(long spacingUs) {
    for (int i = 0; i < 100_000; i++) {
      assertThat(timing.holeBeforeUs(i * spacingUs, false)).isZero();
      timing.addSound(i * spacingUs, 20_000);
    }
    assertThat(timing.reachedUs()).isCloseTo(100_000 * spacingUs, within(11_000L));
  }

  @Test
  void aSmallHoleIsFilledOnlyAtASeam() {
    assertThat(timing.holeBeforeUs(40_000, false)).isZero();
    assertThat(timing.holeBeforeUs(40_000, true)).isEqualTo(40_000);
    assertThat(timing.holeBeforeUs(150_000, false)).isEqualTo(150_000);
  }

  @Test
  void stampsThatJumpBackAreBelieved() {
    timing.restartAt(5_000_000);
    timing.addSound(1_000_000, 20_000);
    assertThat(timing.reachedUs()).isEqualTo(1_020_000);
  }
}
