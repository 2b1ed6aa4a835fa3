package dev.kinora.testkit.internal.live;

import java.util.List;
import java.util.stream.LongStream;

/** A stretch of media time, without its end. */
record Span(long fromUs, long toUs) {
  long lengthUs() {
    return toUs - fromUs;
  }

  /** Returns each n for which n steps lie in the span. */
  LongStream ticks(long stepUs) {
    return LongStream.range(ceil(fromUs, stepUs), ceil(toUs, stepUs));
  }

  /** Returns the span that is covered by whole steps which start in this one. */
  Span snappedTo(long stepUs) {
    return new Span(ceil(fromUs, stepUs) * stepUs, ceil(toUs, stepUs) * stepUs);
  }

  /** Cuts the span into pieces of a length; the last may be shorter. */
  List<Span> pieces(long lengthUs) {
    return LongStream.iterate(fromUs, us -> us < toUs, us -> us + lengthUs)
        .mapToObj(us -> new Span(us, Math.min(toUs, us + lengthUs)))
        .toList();
  }

  private static long ceil(long us, long stepUs) {
    return -Math.floorDiv(-us, stepUs);
  }
}
