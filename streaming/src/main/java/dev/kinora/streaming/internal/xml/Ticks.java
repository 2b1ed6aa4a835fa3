package dev.kinora.streaming.internal.xml;

import dev.kinora.time.Times;
import java.math.BigInteger;

/** Converts between a manifest's timescale and microseconds, exactly and without overflow. */
public final class Ticks {
  private static final long US_PER_SECOND = 1_000_000;

  private Ticks() {}

  /** Rounds down, and stops at {@link Times#MAX_US}. */
  public static long toUs(long ticks, long timescale) {
    return bounded(scale(ticks, US_PER_SECOND, timescale));
  }

  /** Rounds as the extractors do, so that a sample at an offset lands exactly on zero. */
  public static long toNearestUs(long ticks, long timescale) {
    long halves = scale(ticks, 2 * US_PER_SECOND, timescale);
    return bounded((halves >> 1) + (halves & 1));
  }

  /** Returns the first tick that is at or after a time from an origin. */
  public static long at(long origin, long timeUs, long timescale) {
    long ticks = -scale(-timeUs, timescale, US_PER_SECOND);
    return sum(origin, ticks);
  }

  /** Adds two numbers, and stops at the greatest or the least there is. */
  public static long sum(long one, long other) {
    long sum = one + other;
    return ((one ^ sum) & (other ^ sum)) < 0 ? Long.signum(one) * Long.MAX_VALUE : sum;
  }

  /** Returns {@code value * multiplier / divisor}, rounded down. */
  public static long scale(long value, long multiplier, long divisor) {
    long product = value * multiplier;
    if (Math.multiplyHigh(value, multiplier) == product >> 63) {
      return Math.floorDiv(product, divisor);
    }
    BigInteger wide = BigInteger.valueOf(value).multiply(BigInteger.valueOf(multiplier));
    BigInteger by = BigInteger.valueOf(divisor);
    return saturate(wide.subtract(wide.mod(by)).divide(by));
  }

  private static long bounded(long timeUs) {
    return Math.max(-Times.MAX_US, Math.min(timeUs, Times.MAX_US));
  }

  private static long saturate(BigInteger value) {
    return value.bitLength() < Long.SIZE ? value.longValue() : value.signum() * Long.MAX_VALUE;
  }
}
