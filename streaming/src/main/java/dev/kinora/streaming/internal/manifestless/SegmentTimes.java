package dev.kinora.streaming.internal.manifestless;

import static java.util.Objects.requireNonNull;

import dev.kinora.streaming.internal.model.SegmentIndex;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * When each segment starts: exactly for those that have been seen, by interpolation between them,
 * and by extrapolation beyond. It is immutable and bounded, and times never fall as numbers rise.
 */
final class SegmentTimes {
  static final int MAX_SEEN = 512;

  /** This many on each side of the latest are never thinned out, as they may be in a buffer. */
  private static final int SPARED = 100;

  /** Over fewer segments than this, their mean length says less than the target does. */
  private static final int MIN_SAMPLE = 64;

  /**
   * Closer to the head than this, a segment that has been seen places it better than the headers.
   */
  private static final int NEAR_HEAD = 8;

  private final long targetUs;
  private final NavigableMap<Long, Span> seen;

  /** The newest segment, with a rough start, while nothing near it has been seen; or null. */
  private final @Nullable Head head;

  private record Head(long number, long startUs) {}

  SegmentTimes(long targetUs) {
    this(targetUs, new TreeMap<>(), null);
  }

  private SegmentTimes(long targetUs, NavigableMap<Long, Span> seen, @Nullable Head head) {
    this.targetUs = targetUs;
    boolean helps =
        head != null
            && !seen.isEmpty()
            && head.number > seen.lastKey() + NEAR_HEAD
            && head.startUs > seen.lastEntry().getValue().endUs();
    this.head = helps ? head : null;
    this.seen = seen;
  }

  /**
   * Returns these times with one more segment, and without any that it shows to be out of order.
   */
  SegmentTimes with(long number, Span span) {
    NavigableMap<Long, Span> more = new TreeMap<>(seen);
    more.headMap(number, false).values().removeIf(other -> other.startUs() >= span.startUs());
    more.tailMap(number, false).values().removeIf(other -> other.startUs() <= span.startUs());
    more.put(number, span);
    if (more.size() > MAX_SEEN) {
      List<Long> numbers = List.copyOf(more.keySet());
      for (int i = 1; i < numbers.size() - 1; i += 2) {
        if (Math.abs(numbers.get(i) - number) > SPARED) {
          more.remove(numbers.get(i));
        }
      }
    }
    return new SegmentTimes(targetUs, more, head);
  }

  /** Returns these times with a rough start of the newest segment. */
  SegmentTimes withHead(long number, long startUs) {
    return new SegmentTimes(targetUs, seen, new Head(number, startUs));
  }

  int size() {
    return seen.size();
  }

  boolean hasSeen(long number) {
    return seen.containsKey(number);
  }

  /** Returns whether any segment from one number to another, in either order, has been seen. */
  boolean hasSeenAny(long one, long other) {
    return !seen.subMap(Math.min(one, other), true, Math.max(one, other), true).isEmpty();
  }

  long startUs(long number) {
    Map.Entry<Long, Span> before = seen.floorEntry(number);
    Map.Entry<Long, Span> after = seen.higherEntry(number);
    if (before == null) {
      return after == null
          ? number * targetUs
          : after.getValue().startUs() - lengthUs(after.getKey() - number);
    } else if (before.getKey() == number) {
      return before.getValue().startUs();
    }
    long passed = number - before.getKey() - 1;
    if (after == null && head == null) {
      return before.getValue().endUs() + lengthUs(passed);
    }
    long to = after != null ? after.getKey() : requireNonNull(head).number;
    long toUs = after != null ? after.getValue().startUs() : requireNonNull(head).startUs;
    long fromUs = Math.min(before.getValue().endUs(), toUs);
    return fromUs + Math.round((double) (toUs - fromUs) * passed / (to - before.getKey() - 1));
  }

  long endUs(long number) {
    Span span = seen.get(number);
    return span != null ? span.endUs() : startUs(number + 1);
  }

  /** Returns the last segment of a range that starts at or before a time, or else the first. */
  long numberAt(long timeUs, long first, long last) {
    return SegmentIndex.lastStartingBy(timeUs, first, last, this::startUs);
  }

  /** Returns when segment 0 starts. Until it has been seen that is zero, if zero is plausible. */
  long originUs() {
    return !hasSeen(0) && meanFromZeroUs() > 0 ? 0 : Math.max(0, startUs(0));
  }

  /** Returns how long some segments that have not been seen are likely to last. */
  private long lengthUs(long count) {
    long sample = seen.lastKey() - seen.firstKey();
    double meanUs =
        sample >= MIN_SAMPLE
            ? (double) (startUs(seen.lastKey()) - startUs(seen.firstKey())) / sample
            : meanFromZeroUs();
    return Math.round(count * (meanUs > 0 ? meanUs : targetUs));
  }

  /**
   * Returns the mean length if the stream began at time zero, or 0 if that is far from the target.
   */
  private double meanFromZeroUs() {
    if (seen.isEmpty()) {
      return targetUs;
    }
    long first = seen.firstKey();
    double meanUs = first == 0 ? 0 : (double) startUs(first) / first;
    return Math.abs(meanUs - (double) targetUs) <= targetUs / 2.0 ? meanUs : 0;
  }
}
