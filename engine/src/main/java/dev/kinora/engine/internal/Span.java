package dev.kinora.engine.internal;

import dev.kinora.ItemTimeline;
import dev.kinora.Player;
import org.jspecify.annotations.Nullable;

/**
 * The part of one period that lies in its item's window. Times are item times.
 *
 * @param sampleZeroUs where the period's sample times are zero
 * @param startUs where the part begins
 * @param endUs where it is cut off, or {@link Long#MAX_VALUE} to play until the media ends
 */
record Span(Object periodId, long sampleZeroUs, long startUs, long endUs) {
  /** Returns the span that plays at an item time. */
  static Span at(ItemTimeline timeline, long itemTimeUs) {
    return of(timeline, timeline.periodIndexAt(itemTimeUs));
  }

  /** Returns the span of a period, or null if the timeline no longer has it. */
  static @Nullable Span ofPeriod(ItemTimeline timeline, Object periodId) {
    int index = timeline.indexOfPeriod(periodId);
    return index == Player.INDEX_UNSET ? null : of(timeline, index);
  }

  /**
   * Returns this span as a newer timeline has it. A window that slides does not take away its
   * start, for what has been loaded can still be played.
   */
  Span following(ItemTimeline timeline) {
    Span newer = ofPeriod(timeline, periodId);
    if (newer != null) {
      return new Span(periodId, newer.sampleZeroUs, Math.min(startUs, newer.startUs), newer.endUs);
    }
    long nextStartUs = timeline.periods.get(0).startUs();
    return nextStartUs > startUs
        ? new Span(periodId, sampleZeroUs, startUs, Math.min(endUs, nextStartUs))
        : this;
  }

  /** Returns the span that follows in the same item, or null if none does so far. */
  @Nullable Span next(ItemTimeline timeline) {
    int own = timeline.indexOfPeriod(periodId);
    for (int index = own + 1; index < timeline.periods.size(); index++) {
      Span next = of(timeline, index);
      if (next.startUs < next.endUs && (own != Player.INDEX_UNSET || next.startUs > startUs)) {
        return next;
      }
    }
    return null;
  }

  private static Span of(ItemTimeline timeline, int index) {
    ItemTimeline.Period period = timeline.periods.get(index);
    return new Span(
        period.id(),
        period.startUs() - period.firstSampleTimeUs(),
        Math.max(period.startUs(), timeline.windowStartUs),
        period.endUs());
  }
}
