package dev.kinora.streaming.internal.xml;

import static dev.kinora.streaming.internal.xml.TimelineEntries.ABSENT;
import static dev.kinora.streaming.internal.xml.TimelineEntries.DURATION;
import static dev.kinora.streaming.internal.xml.TimelineEntries.NUMBER;
import static dev.kinora.streaming.internal.xml.TimelineEntries.REPEAT;
import static dev.kinora.streaming.internal.xml.TimelineEntries.TIME;

import dev.kinora.data.LoadException;
import java.util.Arrays;

/**
 * The times of segments in ticks, as runs of equal length that are never expanded. A segment is
 * known by its position, from zero.
 */
public final class SegmentTimeline {
  /** As the length of a whole: a last entry that has no duration is still being made. */
  public static final long GROWING = -1;

  /** The length of a run that goes on until something else ends it; far above any limit. */
  private static final long ENDLESS = 1L << 48;

  private final long[] starts;
  private final long[] durations;

  /** The number of each run's first segment. */
  private final long[] numbers;

  /** The position of each run's first segment, and after the last run the count. */
  private final long[] positions;

  private int runs;
  private boolean endless;

  private SegmentTimeline(int capacity) {
    starts = new long[capacity];
    durations = new long[capacity];
    numbers = new long[capacity];
    positions = new long[capacity + 1];
  }

  /** Returns segments of one length without end. */
  public static SegmentTimeline regular(long start, long duration, long firstNumber) {
    SegmentTimeline timeline = new SegmentTimeline(1);
    timeline.addEndless(start, duration, firstNumber);
    return timeline;
  }

  /** Reads the S elements of DASH, where r counts the segments after the first. */
  public static SegmentTimeline ofDash(XmlElement timeline, long firstNumber) throws LoadException {
    return read(timeline.entries(), 1, firstNumber, ABSENT);
  }

  /**
   * Reads the c elements of SmoothStreaming, where r counts the first segment too.
   *
   * @param length that of the whole, which ends a last entry that has no duration
   */
  public static SegmentTimeline ofSmooth(XmlElement stream, long length) throws LoadException {
    return read(stream.entries(), 0, 0, length);
  }

  /** Returns whether the first entry says which number it has but not when it starts. */
  public static boolean startsByNumber(XmlElement parent) {
    TimelineEntries entries = parent.entries();
    return entries.get(0, TIME, ABSENT) == ABSENT && entries.get(0, NUMBER, ABSENT) != ABSENT;
  }

  private static SegmentTimeline read(
      TimelineEntries entries, int uncounted, long firstNumber, long length) throws LoadException {
    entries.budget().hold(4L * Long.BYTES * entries.size());
    SegmentTimeline timeline = new SegmentTimeline(entries.size());
    long time = 0;
    long number = firstNumber;
    for (int i = 0; i < entries.size(); i++) {
      try {
        boolean last = i == entries.size() - 1;
        time = entries.get(i, TIME, time);
        number = entries.get(i, NUMBER, number);
        long next = entries.get(i + 1, TIME, ABSENT);
        long duration = entries.get(i, DURATION, ABSENT);
        if (duration == ABSENT && next != ABSENT) {
          duration = Math.subtractExact(next, time);
        } else if (duration == ABSENT && last && length == GROWING) {
          break;
        } else if (duration == ABSENT && last && length > 0) {
          duration = Math.subtractExact(Math.addExact(entries.get(0, TIME, 0), length), time);
        }
        if (duration < 0) {
          throw entries.malformed(i, "a segment's duration is missing or negative");
        } else if (duration == 0) {
          continue;
        } else if (timeline.runs > 0 && time <= timeline.lastStart()) {
          throw entries.malformed(i, "the timeline goes back in time");
        }
        long repeat = entries.get(i, REPEAT, 0);
        if (repeat < 0 && last) {
          timeline.addEndless(time, duration, number);
          break;
        } else if (repeat < 0 && next == ABSENT) {
          throw entries.malformed(i, "a negative repeat count needs a start time after it");
        }
        long room = next > time ? (Math.subtractExact(next, time) - 1) / duration + 1 : ENDLESS;
        long count = repeat < 0 ? room : Math.max(1, Math.addExact(repeat, uncounted));
        // Repeats that would start after the next entry give way to it, but keep their numbers.
        timeline.add(time, duration, number, Math.min(count, room));
        time = Math.addExact(time, Math.multiplyExact(duration, count));
        number = Math.addExact(number, count);
      } catch (ArithmeticException e) {
        throw entries.malformed(i, "the timeline runs past 2^63");
      }
    }
    return timeline;
  }

  private void addEndless(long start, long duration, long number) {
    long untilOverflow = (Long.MAX_VALUE - Math.max(0, start)) / duration;
    add(start, duration, number, Math.min(untilOverflow, ENDLESS));
    endless = true;
  }

  private void add(long start, long duration, long number, long count) {
    starts[runs] = start;
    durations[runs] = duration;
    numbers[runs] = number;
    positions[runs + 1] = Math.addExact(positions[runs], count);
    runs++;
  }

  private long lastStart() {
    return start(runs - 1, count() - 1);
  }

  /** Returns whether the last run goes on for as long as its period does. */
  public boolean isEndless() {
    return endless;
  }

  public long count() {
    return positions[runs];
  }

  public long start(long position) {
    return start(runAt(position), position);
  }

  private long start(int run, long position) {
    return starts[run] + (position - positions[run]) * durations[run];
  }

  public long end(long position) {
    return start(position) + durations[runAt(position)];
  }

  /** Returns what a URL calls a segment. These numbers may skip, unlike positions. */
  public long number(long position) {
    int run = runAt(position);
    return numbers[run] + position - positions[run];
  }

  /** Returns how many segments start before a time. */
  public long countBefore(long time) {
    int found = Arrays.binarySearch(starts, 0, runs, time);
    int run = (found >= 0 ? found : -found - 1) - 1;
    if (run < 0) {
      return 0;
    }
    // The distance from a negative start may need all 64 bits.
    long whole = Long.divideUnsigned(time - 1 - starts[run], durations[run]);
    return Long.compareUnsigned(whole, positions[run + 1] - positions[run]) < 0
        ? positions[run] + whole + 1
        : positions[run + 1];
  }

  /** Returns how many segments have ended by a time. */
  public long countEndedBy(long time) {
    long started = countBefore(time);
    return started > 0 && end(started - 1) > time ? started - 1 : started;
  }

  private int runAt(long position) {
    int found = Arrays.binarySearch(positions, 0, runs, position);
    return found >= 0 ? found : -found - 2;
  }
}
