package dev.kinora.view.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import org.junit.jupiter.api.Test;

class PaintDelayTest {
  private final PaintDelay delay = new PaintDelay();

  @Test
  void itSettlesAmongTheLongerOfTheUsualDelaysAndIgnoresAHiccup() {
    Random random = new Random(1);
    for (int i = 0; i < 1000; i++) {
      delay.note(i == 990 ? 500_000 : 4_000 + random.nextInt(5_000));
    }

    assertThat(delay.estimateUs()).isBetween(7_000L, 9_500L);
  }

  @Test
  void aViewThatCannotKeepUpAsksForNoMoreThan20Ms() {
    for (int i = 0; i < 1000; i++) {
      delay.note(100_000);
    }

    assertThat(delay.estimateUs()).isEqualTo(20_000);
  }
}
