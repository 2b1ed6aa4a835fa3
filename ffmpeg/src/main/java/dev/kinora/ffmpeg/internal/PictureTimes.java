package dev.kinora.ffmpeg.internal;

import dev.kinora.time.Times;
import java.util.Arrays;

/**
 * Gives decoded pictures rising times.
 *
 * <p>A picture normally keeps the time of its sample. Some content stamps samples in decoding
 * order, as AVI does with packed B-frames; once that shows, each picture takes the earliest time
 * that none has had yet.
 */
final class PictureTimes {
  /** More pictures than any decoder holds back, so the oldest will never come. */
  private static final int CAPACITY = 128;

  private final long[] unusedUs = new long[CAPACITY];
  private int count;
  private long lastUs = Times.UNSET;
  private int misordered;

  /** Notes the time of a sample that is to become a picture. */
  void add(long timeUs) {
    if (count == CAPACITY) {
      drop(1);
    }
    int index = countUpTo(timeUs);
    System.arraycopy(unusedUs, index, unusedUs, index + 1, count - index);
    unusedUs[index] = timeUs;
    count++;
  }

  /** Returns the time of the next picture, given that of its sample or {@link Times#UNSET}. */
  long next(long sampleTimeUs) {
    // One stray time is damage; a habit is the container's.
    if (sampleTimeUs != Times.UNSET && sampleTimeUs < lastUs) {
      misordered = Math.min(misordered + CAPACITY / 8, CAPACITY / 4);
    } else if (misordered > 0) {
      misordered--;
    }
    long timeUs = sampleTimeUs;
    if (sampleTimeUs == Times.UNSET || misordered > 0) {
      timeUs = count > 0 ? unusedUs[0] : Math.max(lastUs, 0);
    }
    lastUs = Math.max(timeUs, lastUs + 1);
    drop(countUpTo(timeUs));
    return lastUs;
  }

  void clear() {
    count = 0;
    lastUs = Times.UNSET;
    misordered = 0;
  }

  private int countUpTo(long timeUs) {
    int index = Arrays.binarySearch(unusedUs, 0, count, timeUs);
    return index >= 0 ? index + 1 : -index - 1;
  }

  private void drop(int earliest) {
    count -= earliest;
    System.arraycopy(unusedUs, earliest, unusedUs, 0, count);
  }
}
