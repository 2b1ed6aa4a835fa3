package dev.kinora.ffmpeg.internal;

/**
 * Keeps the time of a run of sound by counting its length. Timestamps are often rounded, Matroska's
 * to milliseconds, so one is followed only where it disagrees with the count by more than that.
 */
public final class SoundTimes {
  private static final double ROUNDING_US = 2000;

  private double timeUs = Double.NaN;

  public SoundTimes() {}

  /** Returns whether there has been a timestamp since {@link #clear}. */
  public boolean isKnown() {
    return !Double.isNaN(timeUs);
  }

  /** Returns the time of the next sound. */
  public long timeUs() {
    return Math.round(timeUs);
  }

  /** Takes the timestamp of the next sound. */
  public void align(double timestampUs) {
    if (!isKnown() || Math.abs(timestampUs - timeUs) > ROUNDING_US) {
      timeUs = timestampUs;
    }
  }

  public void advance(double durationUs) {
    timeUs += durationUs;
  }

  public void clear() {
    timeUs = Double.NaN;
  }
}
