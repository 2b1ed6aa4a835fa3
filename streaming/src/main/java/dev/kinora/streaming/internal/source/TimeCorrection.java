package dev.kinora.streaming.internal.source;

import dev.kinora.streaming.internal.model.Segment;
import dev.kinora.time.Times;

/**
 * Keeps the timestamps of HLS segments near where the playlist puts them. It undoes the 33-bit
 * wrap, and closes jumps that no discontinuity tag announced.
 */
public final class TimeCorrection {
  private static final double WRAP_US = (1L << 33) / 0.09;

  /** Rounded durations add up, so after a seek the playlist's time says little. */
  private static final long TOLERANCE_AFTER_SEEK_US = 60_000_000;

  private static final long MIN_TOLERANCE_US = 1_500_000;

  private long sequence = Long.MIN_VALUE;
  private long jumpsUs;

  /**
   * How far the media has drifted from the playlist, or {@link Times#UNSET} if nothing has been
   * seen.
   */
  private long driftUs = Times.UNSET;

  TimeCorrection() {}

  /** Returns the whole number of 33-bit wraps that is nearest to a difference of times. */
  public static long wrapsUs(long differenceUs) {
    return Math.round(Math.rint(differenceUs / WRAP_US) * WRAP_US);
  }

  void reset() {
    sequence = Long.MIN_VALUE;
  }

  /** Says that the next segment comes from a playlist whose times may differ. */
  void forgetDrift() {
    driftUs = Times.UNSET;
  }

  /** Says that the playlist's times have been moved by the drift. */
  void absorbDrift() {
    driftUs = 0;
  }

  long driftUs() {
    return driftUs == Times.UNSET ? 0 : driftUs;
  }

  /**
   * Returns what to take off a segment's times, given the first of them and its sequence's offset.
   */
  long offsetFor(Segment segment, long firstTimeUs, long anchorOffsetUs, boolean wraps) {
    if (sequence != TimeAnchors.sequenceOf(segment)) {
      sequence = TimeAnchors.sequenceOf(segment);
      jumpsUs = 0;
      driftUs = Times.UNSET;
    }
    long expectedUs = segment.startUs() + driftUs();
    long offsetUs = anchorOffsetUs + jumpsUs;
    if (wraps) {
      offsetUs += wrapsUs(firstTimeUs - offsetUs - expectedUs);
    }
    long errorUs = firstTimeUs - offsetUs - expectedUs;
    // A time of exactly zero is what a segment without timestamps has.
    long toleranceUs =
        driftUs == Times.UNSET && firstTimeUs != 0
            ? TOLERANCE_AFTER_SEEK_US
            : Math.max(MIN_TOLERANCE_US, segment.durationUs() / 2);
    if (Math.abs(errorUs) > toleranceUs) {
      jumpsUs += errorUs;
      offsetUs += errorUs;
    }
    driftUs = firstTimeUs - offsetUs - segment.startUs();
    return offsetUs;
  }
}
