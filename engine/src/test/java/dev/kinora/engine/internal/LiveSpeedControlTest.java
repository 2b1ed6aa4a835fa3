package dev.kinora.engine.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.kinora.LiveEdge;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class LiveSpeedControlTest {
  private static final LiveEdge EDGE = new LiveEdge(0, 2_000_000, 0, 3_200_000, 0.97f, 1.03f);
  private static final long STEP_US = 50_000;

  private final LiveSpeedControl control = new LiveSpeedControl();
  private final List<Float> speeds = new ArrayList<>(List.of(1f));
  private final Random jitter = new Random(1);
  private long nowUs;
  private double offsetUs = 2_000_000;
  private long bufferedUs = 1_500_000;

  @ParameterizedTest
  @ValueSource(longs = {1_000_000, 1_900_000, 2_100_000, 3_000_000})
  void reachesTheTargetInAFewStepsAndRestsAtOne(long startUs) {
    offsetUs = (double) startUs;
    run(60);

    assertThat(offsetUs).isCloseTo(2_000_000, within(40_000.0));
    assertThat(speeds)
        .hasSizeBetween(3, 8)
        .endsWith(1f)
        .isSubsetOf(0.97f, 0.98f, 0.99f, 1f, 1.01f, 1.02f, 1.03f);
  }

  @Test
  void jitterOfThePositionChangesNothing() {
    run(600);

    assertThat(speeds).containsExactly(1f);
  }

  @Test
  void doesNotHurryWhileTheBufferKeepsRunningLow() {
    offsetUs = 3_000_000;
    for (int segment = 0; segment < 5; segment++) {
      bufferedUs = 300_000;
      run(1);
      bufferedUs = 3_000_000;
      run(5);
    }
    assertThat(speeds).containsExactly(1f);

    run(10);
    assertThat(speeds).endsWith(1.03f);
  }

  @Test
  void stallsRaiseTheTargetUpToTheMaximumAndQuietLowersIt() {
    control.noteStall(nowUs, EDGE);
    assertThat(control.targetUs(EDGE)).isEqualTo(2_500_000);
    control.noteStall(nowUs, EDGE);
    control.noteStall(nowUs, EDGE);
    run(15);
    assertThat(control.targetUs(EDGE)).isEqualTo(3_200_000);

    run(50);
    assertThat(control.targetUs(EDGE)).isEqualTo(2_000_000);
  }

  @Test
  void theUsersOffsetIsTheTargetEvenBeyondTheMaximum() {
    control.followUser();
    offsetUs = 60_000_000;
    run(1);
    control.noteStall(nowUs, EDGE);

    assertThat(control.targetUs(EDGE)).isCloseTo(60_000_000, within(15_000L));
  }

  private void run(int seconds) {
    for (long endUs = nowUs + seconds * 1_000_000L; nowUs < endUs; nowUs += STEP_US) {
      float speed =
          control.speed(nowUs, EDGE, (long) offsetUs + jitter.nextInt(-15_000, 15_000), bufferedUs);
      offsetUs -= (speed - 1.0) * STEP_US;
      if (speed != speeds.get(speeds.size() - 1)) {
        speeds.add(speed);
      }
    }
  }
}
