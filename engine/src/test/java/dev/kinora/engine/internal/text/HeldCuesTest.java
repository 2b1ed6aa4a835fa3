package dev.kinora.engine.internal.text;

import static org.assertj.core.api.Assertions.assertThat;

import dev.kinora.text.Cue;
import dev.kinora.text.CueImage;
import dev.kinora.text.TimedCue;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

class HeldCuesTest {
  private static final int IMAGE_BYTES = 40_000;

  private final HeldCues held = new HeldCues(5 * IMAGE_BYTES);

  private static CueUpdate image(int startUs, int endUs) {
    CueImage image = new CueImage(100, 100, new Random(startUs).ints(10_000).toArray());
    return CueUpdate.adding(
        new TimedCue(startUs, endUs, new Cue.Builder().setBitmap(image).build()));
  }

  @Test
  void whatIsPastGivesWayUnnoticed() {
    for (int timeUs = 0; timeUs < 20; timeUs++) {
      assertThat(held.losesCuesBy(image(timeUs, timeUs + 1), timeUs)).isFalse();
      assertThat(held.index().at(timeUs)).hasSize(1);
    }

    assertThat(held.index().removeEndedBefore(TimedCue.OPEN)).hasSizeLessThan(5);
  }

  @Test
  void ofWhatIsToComeTheFurthestGivesWay() {
    List<TimedCue> lost = new ArrayList<>();
    for (int startUs : new int[] {50, 10, 40, 20, 30}) {
      lost.addAll(held.apply(image(startUs, 99), 0));
    }

    assertThat(lost).extracting(TimedCue::startUs).containsExactly(40L, 50L);
    assertThat(held.index().at(98)).hasSize(3);
  }
}
