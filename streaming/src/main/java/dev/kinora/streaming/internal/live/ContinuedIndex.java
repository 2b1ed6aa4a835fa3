package dev.kinora.streaming.internal.live;

import dev.kinora.streaming.internal.model.Segment;
import dev.kinora.streaming.internal.model.SegmentIndex;
import java.util.List;
import java.util.stream.LongStream;

/**
 * A manifest's segments under the numbers that its earlier versions gave them, after the few that
 * it has just dropped. It holds on to no earlier version.
 *
 * @param shift what is added to the numbers of the listed segments
 */
public record ContinuedIndex(List<Segment> dropped, SegmentIndex listed, long shift)
    implements SegmentIndex {
  /** Servers keep a segment for a while after they stop listing it. */
  private static final int KEPT = 2;

  /** Numbers segments by their times, which may differ a little from one version to the next. */
  public static SegmentIndex byTime(SegmentIndex before, SegmentIndex listed) {
    if (listed.firstNumber() == listed.endNumber()) {
      return before;
    } else if (before.firstNumber() == before.endNumber()) {
      return new ContinuedIndex(List.of(), listed, before.endNumber() - listed.firstNumber());
    }
    long middleUs = middleUs(listed.get(listed.firstNumber()));
    long number = before.numberAt(middleUs);
    Segment match = before.get(number);
    if (middleUs < match.startUs()) {
      return shifted(before, listed, number - listed.numberAt(middleUs(match)));
    }
    // After a hole a number is left out, so that nobody takes the segments for neighbours.
    long pastUs = middleUs - match.endUs();
    number += pastUs < 0 ? 0 : pastUs < listed.get(listed.firstNumber()).durationUs() ? 1 : 2;
    return shifted(before, listed, number - listed.firstNumber());
  }

  /** Adds to the numbers of segments. */
  public static SegmentIndex shifted(SegmentIndex before, SegmentIndex listed, long shift) {
    long first = listed.firstNumber() + shift;
    long from = first > before.endNumber() ? first : Math.max(before.firstNumber(), first - KEPT);
    if (from < first
        && listed.firstNumber() < listed.endNumber()
        && before.get(first - 1).startUs() > listed.get(listed.firstNumber()).startUs()) {
      // The versions disagree about their times, and an index must be in order.
      from = first;
    }
    return new ContinuedIndex(
        LongStream.range(from, first).mapToObj(before::get).toList(), listed, shift);
  }

  private static long middleUs(Segment segment) {
    return segment.startUs() + segment.durationUs() / 2;
  }

  @Override
  public long firstNumber() {
    return listed.firstNumber() + shift - dropped.size();
  }

  @Override
  public long endNumber() {
    return listed.endNumber() + shift;
  }

  @Override
  public Segment get(long number) {
    return number - shift < listed.firstNumber()
        ? dropped.get(Math.toIntExact(number - firstNumber()))
        : listed.get(number - shift);
  }

  @Override
  public long numberAt(long timeUs) {
    if (listed.firstNumber() < listed.endNumber()
        && timeUs >= listed.get(listed.firstNumber()).startUs()) {
      return listed.numberAt(timeUs) + shift;
    }
    return SegmentIndex.of(firstNumber(), dropped).numberAt(timeUs);
  }
}
