package dev.kinora.containers.mp4;

import dev.kinora.time.Times;

/** A positive number of ticks in a second. */
record Timescale(long ticksPerSecond) {
  private static final long US_PER_SECOND = 1_000_000;

  /** Leaves room to add a few times of this size together. */
  private static final long MAX_TICKS = Long.MAX_VALUE / 3;

  static Timescale of(long ticksPerSecond) throws Mp4Exception {
    if (ticksPerSecond <= 0 || ticksPerSecond > Long.MAX_VALUE / US_PER_SECOND / 2) {
      throw Mp4Exception.malformed("a timescale of " + ticksPerSecond + " is not valid");
    }
    return new Timescale(ticksPerSecond);
  }

  /** Returns a time that was read from a box, if it is small enough to calculate with. */
  static long checked(long ticks) throws Mp4Exception {
    return within(ticks, MAX_TICKS);
  }

  /** Converts to the nearest microsecond. */
  long toUs(long ticks) throws Mp4Exception {
    long seconds = within(Math.floorDiv(ticks, ticksPerSecond), Times.MAX_US / US_PER_SECOND / 4);
    long rest = Math.floorMod(ticks, ticksPerSecond);
    return seconds * US_PER_SECOND + (rest * US_PER_SECOND + ticksPerSecond / 2) / ticksPerSecond;
  }

  private static long within(long time, long bound) throws Mp4Exception {
    if (time < -bound || time > bound) {
      throw Mp4Exception.malformed("a time is out of range");
    }
    return time;
  }
}
