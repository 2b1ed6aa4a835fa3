package dev.kinora.engine.internal;

import dev.kinora.ItemTimeline;
import dev.kinora.time.Times;
import org.jspecify.annotations.Nullable;

/**
 * The part of one period that plays without interruption. Times are item times.
 *
 * @param periodStartUs where the period's sample times are zero
 * @param startUs where the part begins
 * @param endUs where it is cut off, or {@link Long#MAX_VALUE} to play until the media ends
 */
record Span(Object periodId, long periodStartUs, long startUs, long endUs) {
  /** Returns the span that plays at an item time. */
  static Span at(ItemTimeline timeline, long itemTimeUs) {
    return of(timeline, timeline.periodIndexAt(itemTimeUs));
  }

  /** Returns this span as a newer timeline has it, or null if its period is gone. */
  @Nullable Span in(ItemTimeline timeline) {
    int index = indexIn(timeline);
    return index < 0 ? null : new Span(periodId, periodStartUs, startUs, of(timeline, index).endUs);
  }

  /** Returns the span that follows in the same item, or null if none does so far. */
  @Nullable Span next(ItemTimeline timeline) {
    for (int index = 0; index < timeline.periods.size(); index++) {
      if (timeline.periods.get(index).startUs() > periodStartUs) {
        Span next = of(timeline, index);
        if (next.startUs < next.endUs) {
          return next;
        }
      }
    }
    return null;
  }

  private int indexIn(ItemTimeline timeline) {
    for (int index = 0; index < timeline.periods.size(); index++) {
      if (timeline.periods.get(index).id().equals(periodId)) {
        return index;
      }
    }
    return -1;
  }

  private static Span of(ItemTimeline timeline, int index) {
    ItemTimeline.Period period = timeline.periods.get(index);
    long endUs =
        period.durationUs() == Times.UNSET
            ? Long.MAX_VALUE
            : period.startUs() + period.durationUs();
    return new Span(
        period.id(), period.startUs(), Math.max(period.startUs(), timeline.windowStartUs), endUs);
  }
}
