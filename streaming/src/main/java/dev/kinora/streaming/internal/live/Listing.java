package dev.kinora.streaming.internal.live;

import dev.kinora.streaming.internal.model.Delivery;
import dev.kinora.streaming.internal.model.Segment;
import dev.kinora.streaming.internal.model.SegmentIndex;
import dev.kinora.time.Times;
import java.util.stream.LongStream;

/**
 * The segments that one version of a manifest gives a location, whether or not they exist yet. An
 * edge is a time of the presentation: that of what is happening now.
 *
 * @param earlyUs how long before its end a segment may be asked for
 */
public record Listing(SegmentIndex segments, long periodStartUs, long earlyUs, Growth growth) {
  /** Neither a packager nor a clock is exact, and a cache may remember a refusal. */
  private static final long MARGIN_US = 50_000;

  /** For how long after its end a segment may still be coming from the encoder. */
  private static final long TRAILING_US = 250_000;

  /** Where further segments come from. */
  public enum Growth {
    /** A later manifest must list them. */
    LISTED,
    /** They are all here, unless a later manifest lengthens the period. */
    FORESEEN,
    /** There are none. */
    CLOSED
  }

  public boolean isEmpty() {
    return segments.firstNumber() == segments.endNumber();
  }

  /** Returns the time of the presentation at which the first segment starts. */
  public long startUs() {
    return periodStartUs + (isEmpty() ? 0 : segments.get(segments.firstNumber()).startUs());
  }

  /** Returns the time of the presentation at which the last segment ends. */
  public long endUs() {
    return periodStartUs + (isEmpty() ? 0 : segments.get(segments.endNumber() - 1).endUs());
  }

  /** Returns whether this lists less than an earlier version did, as a stale copy does. */
  public boolean isBehind(Listing before) {
    return before.growth == Growth.LISTED && endUs() < before.endUs() - MARGIN_US;
  }

  public Listing with(SegmentIndex others) {
    return new Listing(others, periodStartUs, earlyUs, growth);
  }

  public Listing with(Growth other) {
    return new Listing(segments, periodStartUs, earlyUs, other);
  }

  /** Returns this without the segments that have not ended by a time, and with none to come. */
  public Listing closedAt(long edgeUs) {
    Listing whole = new Listing(segments, periodStartUs, 0, Growth.CLOSED);
    return growth == Growth.CLOSED ? this : whole.with(whole.availableAt(edgeUs + MARGIN_US));
  }

  /** Returns the segments that can be asked for (ISO/IEC 23009-1, 5.3.9.5.3). */
  public SegmentIndex availableAt(long edgeUs) {
    long end = segments.firstNumber();
    if (!isEmpty()) {
      long last = segments.numberAt(edgeUs - MARGIN_US - periodStartUs);
      end = dueUs(last) <= edgeUs ? last + 1 : last;
    }
    long madeUs = earlyUs > 0 ? edgeUs - periodStartUs - TRAILING_US : Long.MAX_VALUE;
    return new Available(
        segments, end, madeUs, growth != Growth.CLOSED || end < segments.endNumber());
  }

  /** Returns the edge from which a listed segment can be asked for. */
  long dueUs(long number) {
    Segment segment = segments.get(number);
    return periodStartUs + Math.max(segment.startUs(), segment.endUs() - earlyUs) + MARGIN_US;
  }

  /** Returns the length of the longest of the few segments before an edge, or 0. */
  long stepUs(long edgeUs) {
    if (isEmpty()) {
      return 0;
    }
    long last = segments.numberAt(edgeUs - periodStartUs);
    return LongStream.rangeClosed(Math.max(segments.firstNumber(), last - 4), last)
        .map(number -> segments.get(number).durationUs())
        .max()
        .orElseThrow();
  }

  /** Returns the edge at which a manifest should list one more segment. */
  long nextListedUs() {
    return endUs() + Math.max(0, stepUs(Times.MAX_US) - earlyUs);
  }

  private record Available(SegmentIndex all, long endNumber, long madeUs, boolean isGrowing)
      implements SegmentIndex {
    @Override
    public long firstNumber() {
      return all.firstNumber();
    }

    @Override
    public Segment get(long number) {
      Segment segment = all.get(number);
      return segment.endUs() > madeUs && segment.resource() != null
          ? segment.deliveredBy(Delivery.paced(segment.resource()))
          : segment;
    }

    @Override
    public long numberAt(long timeUs) {
      return Math.max(firstNumber(), Math.min(all.numberAt(timeUs), endNumber - 1));
    }
  }
}
