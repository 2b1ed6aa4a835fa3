package dev.kinora.containers.ts;

import dev.kinora.time.Times;

/** Turns 33-bit timestamps at 90 kHz into microseconds that run on across the wrap. */
final class ProgramTime {
  private static final int UNUSED_BITS = Long.SIZE - 33;

  private long nowTicks = Times.UNSET;

  /** Converts a timestamp, and makes it the current time. */
  long advanceTo(long timestamp) {
    nowTicks = unwrap(timestamp);
    return nowUs();
  }

  /** Converts a timestamp to the nearest time that it can stand for. */
  long toUs(long timestamp) {
    return ticksToUs(unwrap(timestamp));
  }

  /** Returns the current time, or {@link Times#UNSET} before the first. */
  long nowUs() {
    return nowTicks == Times.UNSET ? Times.UNSET : ticksToUs(nowTicks);
  }

  private long unwrap(long timestamp) {
    return nowTicks == Times.UNSET
        ? timestamp << UNUSED_BITS >>> UNUSED_BITS
        : nowTicks + ((timestamp - nowTicks) << UNUSED_BITS >> UNUSED_BITS);
  }

  private static long ticksToUs(long ticks) {
    return Math.floorDiv(ticks * 100 + 4, 9);
  }
}
