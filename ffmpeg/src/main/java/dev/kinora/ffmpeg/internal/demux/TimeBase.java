package dev.kinora.ffmpeg.internal.demux;

import dev.kinora.time.Times;
import org.bytedeco.ffmpeg.avutil.AVRational;

/** The length of a tick, as a fraction of a second. */
record TimeBase(int numerator, int denominator) {
  /** Times stop here, about 140 years out, where a double still holds every microsecond. */
  private static final double MAX_US = Math.min(0x1p52, (double) Times.MAX_US);

  static TimeBase of(AVRational rational) {
    return new TimeBase(Math.max(1, rational.num()), Math.max(1, rational.den()));
  }

  /** Converts without rounding. */
  double exactUs(long ticks) {
    return Math.max(-MAX_US, Math.min((double) ticks * 1e6 * numerator / denominator, MAX_US));
  }

  long toUs(long ticks) {
    return Math.round(exactUs(ticks));
  }

  /** Returns the nearest tick. */
  long toTicks(long timeUs) {
    return Math.round((double) timeUs * denominator / (1e6 * numerator));
  }

  /** Returns whether a tick is longer than an audio frame. */
  boolean isCoarserThan(int sampleRate) {
    return (long) numerator * sampleRate > denominator;
  }
}
