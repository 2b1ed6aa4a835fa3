package dev.kinora.ffmpeg.internal;

import dev.kinora.time.Times;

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

  /** One stray time may be damage, so samples are believed again after this many in order. */
  private static final int DISTRUST_PICTURES = 32;

  private static final int MAX_WAIT_PICTURES = 4;

  private final long[] unusedUs = new long[CAPACITY];
  private int count;
  private long lastUs = Times.UNSET;
  private int distrustedPictures;
  private int picturesWaited;

  /** Notes the time of a sample that is to become a picture. */
  void add(long timeUs) {
    if (count == CAPACITY) {
      remove(0, 1);
    }
    int index = countUpTo(timeUs);
    System.arraycopy(unusedUs, index, unusedUs, index + 1, count - index);
    unusedUs[index] = timeUs;
    count++;
  }

  /** Returns the time of the next picture, given that of its sample or {@link Times#UNSET}. */
  long next(long sampleTimeUs) {
    if (sampleTimeUs != Times.UNSET && sampleTimeUs < lastUs) {
      distrustedPictures = DISTRUST_PICTURES;
    } else if (distrustedPictures > 0) {
      distrustedPictures--;
    }
    long timeUs = sampleTimeUs;
    if (sampleTimeUs == Times.UNSET || distrustedPictures > 0) {
      timeUs = count > 0 ? unusedUs[0] : Math.max(lastUs, 0);
    }
    int upTo = countUpTo(timeUs);
    if (upTo > 0 && unusedUs[upTo - 1] == timeUs) {
      remove(--upTo, 1);
    }
    // Times that were passed over belong to pictures that are late, or else to ones that are lost.
    picturesWaited = upTo == 0 ? 0 : picturesWaited + 1;
    if (picturesWaited > MAX_WAIT_PICTURES) {
      remove(0, upTo);
      picturesWaited = 0;
    }
    lastUs = Math.max(timeUs, lastUs + 1);
    return lastUs;
  }

  void clear() {
    count = 0;
    lastUs = Times.UNSET;
    distrustedPictures = 0;
    picturesWaited = 0;
  }

  private int countUpTo(long timeUs) {
    int index = count;
    while (index > 0 && unusedUs[index - 1] > timeUs) {
      index--;
    }
    return index;
  }

  private void remove(int index, int length) {
    count -= length;
    System.arraycopy(unusedUs, index + length, unusedUs, index, count - index);
  }
}
