package dev.kinora.engine.internal;

import static org.assertj.core.api.Assertions.assertThat;

import dev.kinora.engine.internal.ReadingPace.Activity;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;

class ReadingPaceTest {
  private final ReadingPace pace = new ReadingPace();

  private long stepsInASecond(Activity activity, long bufferedUs, long bufferedBytes) {
    return LongStream.range(0, 100)
        .filter(round -> pace.takeStep(activity, bufferedUs, bufferedBytes, round * 10_000))
        .count();
  }

  @Test
  void readingWaitsForTheFirstPictures() {
    assertThat(stepsInASecond(Activity.AWAITING_DECODERS, 1_000_000, 100_000)).isZero();
  }

  @Test
  void anAmpleBufferGrowsSlowlyWhilePlaying() {
    assertThat(stepsInASecond(Activity.PLAYING, 3_000_000, 2 << 20)).isEqualTo(17);
  }

  @Test
  void aShortOrSmallOrRestingBufferGrowsAtOnce() {
    assertThat(stepsInASecond(Activity.PLAYING, 1_500_000, 8 << 20)).isEqualTo(100);
    assertThat(stepsInASecond(Activity.PLAYING, 30_000_000, 500_000)).isEqualTo(100);
    assertThat(stepsInASecond(Activity.RESTING, 3_000_000, 2 << 20)).isEqualTo(100);
  }
}
