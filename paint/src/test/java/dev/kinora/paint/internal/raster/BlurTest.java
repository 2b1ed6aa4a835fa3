package dev.kinora.paint.internal.raster;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.awt.Rectangle;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class BlurTest {
  /**
   * The share of a normal distribution that lies more than 0, 1 and 2 deviations below its mean.
   */
  private static final double[] TAILS = {0.5, 0.1587, 0.0228};

  @ParameterizedTest
  @ValueSource(ints = {2, 5, 13})
  void anEdgeFollowsTheNormalDistribution(int deviation) {
    Mask mask =
        Mask.of(
            List.of(new Rectangle(0, -100, 100, 200)), 0, deviation, new Rectangle(-50, 0, 100, 1));
    for (int i = 0; i < TAILS.length; i++) {
      int x = -i * deviation;
      assertThat((mask.coverage(x - 1, 0) + mask.coverage(x, 0)) / 510.0)
          .isCloseTo(TAILS[i], within(0.015));
    }
  }
}
