package dev.kinora.testkit.internal.live;

import java.util.Arrays;
import java.util.Random;

/** Where a broadcast is cut into segments, which are counted from 0. */
final class Cuts {
  private final long targetUs;
  private final int spreadFrames;
  private final Random random;
  private long[] startsUs = new long[1];
  private int known = 1;

  Cuts(Settings settings) {
    targetUs = settings.segmentUs();
    spreadFrames = (int) Math.round(targetUs * settings.variation() / Pictures.FRAME_US);
    random = new Random(settings.seed());
  }

  long longestUs() {
    return targetUs + spreadFrames * Pictures.FRAME_US;
  }

  Span segment(int number) {
    return new Span(startUs(number), startUs(number + 1));
  }

  synchronized long startUs(int number) {
    if (spreadFrames == 0) {
      return number * targetUs;
    }
    for (; known <= number; known++) {
      if (known == startsUs.length) {
        startsUs = Arrays.copyOf(startsUs, 2 * known);
      }
      long extraUs = (random.nextInt(2 * spreadFrames + 1) - spreadFrames) * Pictures.FRAME_US;
      startsUs[known] = startsUs[known - 1] + targetUs + extraUs;
    }
    return startsUs[number];
  }

  /** Returns the segment that a time is in, which is also how many end by then. */
  int numberAt(long timeUs) {
    int number = (int) (Math.max(0, timeUs) / targetUs);
    while (number > 0 && startUs(number) > timeUs) {
      number--;
    }
    while (startUs(number + 1) <= timeUs) {
      number++;
    }
    return number;
  }
}
