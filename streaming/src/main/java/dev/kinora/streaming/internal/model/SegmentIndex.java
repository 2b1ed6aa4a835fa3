package dev.kinora.streaming.internal.model;

import java.io.IOException;
import java.util.List;
import java.util.function.LongUnaryOperator;

/**
 * The segments of one location, in order of time. It is immutable, and works segments out when they
 * are asked for. A segment keeps its number when a live window moves.
 */
public interface SegmentIndex {
  long firstNumber();

  /** Returns the number after the last; the same as the first if there are no segments. */
  long endNumber();

  Segment get(long number);

  /** Returns the last segment that starts at or before a time of the period, or else the first. */
  default long numberAt(long timeUs) {
    return lastStartingBy(timeUs, firstNumber(), endNumber() - 1, number -> get(number).startUs());
  }

  /** Returns the last number of a range whose start is at or before a time, or else the first. */
  static long lastStartingBy(long timeUs, long first, long last, LongUnaryOperator startUs) {
    long low = first;
    long high = last;
    while (low < high) {
      long middle = high - (high - low) / 2;
      if (startUs.applyAsLong(middle) <= timeUs) {
        low = middle;
      } else {
        high = middle - 1;
      }
    }
    return low;
  }

  /**
   * Like {@link #numberAt}, for a seek. An index that only guesses at its times may load segments
   * to find out.
   */
  default long locate(long timeUs, Fetcher fetcher) throws IOException {
    return numberAt(timeUs);
  }

  /**
   * Returns as little of a segment's end as can be decoded at a time: all of it, unless it has
   * independent parts.
   */
  default Segment enteredAt(long number, long timeUs) {
    return get(number);
  }

  /** Returns whether its {@link LiveIndexSource} may give more segments later. */
  default boolean isGrowing() {
    return false;
  }

  /** Returns an index of segments that are all at hand. */
  static SegmentIndex of(long firstNumber, List<Segment> segments) {
    return new SegmentIndex() {
      @Override
      public long firstNumber() {
        return firstNumber;
      }

      @Override
      public long endNumber() {
        return firstNumber + segments.size();
      }

      @Override
      public Segment get(long number) {
        return segments.get(Math.toIntExact(number - firstNumber));
      }
    };
  }
}
