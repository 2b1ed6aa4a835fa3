package dev.kinora.time;

/** Media time: microseconds inside the player, milliseconds at its surface. */
public final class Times {
  /** A time or a duration that is not known, in either unit. */
  public static final long UNSET = Long.MIN_VALUE + 1;

  /** No media is longer: about 73,000 years, so that sums of a few times cannot overflow. */
  public static final long MAX_US = Long.MAX_VALUE / 4;

  private Times() {}

  /** Converts to milliseconds, rounding down and keeping {@link #UNSET}. */
  public static long usToMs(long timeUs) {
    return timeUs == UNSET ? UNSET : Math.floorDiv(timeUs, 1000);
  }

  /** Converts to microseconds, keeping {@link #UNSET} and stopping at {@link #MAX_US}. */
  public static long msToUs(long timeMs) {
    return timeMs == UNSET
        ? UNSET
        : Math.max(-MAX_US / 1000, Math.min(timeMs, MAX_US / 1000)) * 1000;
  }
}
