package dev.kinora.engine.internal;

import static java.util.Objects.requireNonNull;

import dev.kinora.Ad;
import dev.kinora.AdBreak;
import dev.kinora.ItemTimeline;
import dev.kinora.time.Times;
import org.jspecify.annotations.Nullable;

/**
 * Decides what plays after what: the next period, an ad, the rest of the content, or another item.
 */
final class Sequencer {
  private Sequencer() {}

  /**
   * Returns the first step of an item that is entered at an item time, or at its default position.
   * Of the unplayed breaks before that place only the last is played. Someone who joins a live
   * stream has skipped nothing, and gets only a pre-roll or a break that is under way.
   *
   * @param timeline null while it is not known, when the answer may yet change
   */
  static Step entering(Object uid, @Nullable ItemTimeline timeline, long itemTimeUs) {
    Step content = Step.content(uid, true, itemTimeUs);
    if (timeline == null) {
      return content;
    }
    long timeUs = itemTimeUs == Times.UNSET ? timeline.defaultItemTimeUs() : itemTimeUs;
    boolean joinsLive = itemTimeUs == Times.UNSET && timeline.liveEdge != null;
    AdBreak passed = null;
    for (AdBreak adBreak : timeline.adBreaks) {
      boolean isMissed =
          joinsLive && adBreak.timeUs() > timeline.windowStartUs && resumeTimeUs(adBreak) <= timeUs;
      if (adBreak.timeUs() <= timeUs && adBreak.timeUs() >= timeline.windowStartUs && !isMissed) {
        passed = adBreak;
      }
    }
    if (passed == null) {
      return content;
    }
    long resumeUs = timeUs >= resumeTimeUs(passed) ? itemTimeUs : resumeTimeUs(passed);
    Step.AdTurn ad = pendingAd(passed, 0, resumeUs);
    return ad == null ? content : Step.ad(uid, true, ad);
  }

  /**
   * Returns what follows a period that is loaded to its end, within its item; null if the item is
   * over or {@linkplain #awaitsPeriod has yet to say}.
   */
  static @Nullable Step withinItem(QueuedPeriod period) {
    Step step = period.step;
    Span next = requireNonNull(period.span()).next(requireNonNull(period.source.timeline()));
    if (step.ad() != null) {
      return next != null ? step.onTo(next) : afterAd(period);
    }
    ItemTimeline timeline = requireNonNull(period.item.timeline());
    AdBreak adBreak = nextBreak(timeline, period.breaksAfterUs());
    boolean cut = period.endsAtCut();
    if (awaitsPeriod(period)) {
      return null;
    }
    boolean contentIsOver = !cut && next == null;
    if (adBreak != null
        && (contentIsOver
            || (timeline.isSeekable
                && adBreak.timeUs() <= (cut ? period.cutUs() : requireNonNull(next).startUs())))) {
      return Step.ad(
          step.uid(),
          false,
          requireNonNull(
              pendingAd(adBreak, 0, contentIsOver ? AdBreak.POST_ROLL_US : resumeTimeUs(adBreak))));
    }
    if (cut) {
      return Step.content(step.uid(), false, period.cutUs());
    }
    return next == null ? null : step.onTo(next);
  }

  /** Returns whether a loaded period is the last so far of an item that may get more. */
  static boolean awaitsPeriod(QueuedPeriod period) {
    ItemTimeline timeline = requireNonNull(period.source.timeline());
    return period.step.ad() == null
        && timeline.isDynamic
        && !period.endsAtCut()
        && requireNonNull(period.span()).next(timeline) == null;
  }

  /** Returns what follows the whole of a period's ad, within its item; null if the item is over. */
  static @Nullable Step afterAd(QueuedPeriod period) {
    Step.AdTurn turn = requireNonNull(period.step.ad());
    Object uid = period.step.uid();
    ItemTimeline timeline = requireNonNull(period.item.timeline());
    AdBreak current = period.item.adBreak(turn.breakId());
    Step.AdTurn next =
        current == null ? null : pendingAd(current, turn.index() + 1, turn.resumeUs());
    boolean contentIsOver =
        turn.resumeUs() == AdBreak.POST_ROLL_US
            || (!timeline.isDynamic
                && timeline.durationUs != Times.UNSET
                && turn.resumeUs() >= timeline.windowEndUs());
    if (next == null && contentIsOver && current != null) {
      AdBreak later = nextBreak(timeline, current.timeUs());
      next = later == null ? null : pendingAd(later, 0, AdBreak.POST_ROLL_US);
    }
    if (next != null) {
      return Step.ad(uid, false, next);
    }
    return contentIsOver ? null : Step.content(uid, false, turn.resumeUs());
  }

  /** Returns the first break after an item time that has ads to play, or null. */
  static @Nullable AdBreak nextBreak(ItemTimeline timeline, long afterUs) {
    for (AdBreak adBreak : timeline.adBreaks) {
      if (adBreak.timeUs() > afterUs && adBreak.hasPendingAds()) {
        return adBreak;
      }
    }
    return null;
  }

  private static long resumeTimeUs(AdBreak adBreak) {
    return adBreak.timeUs() + adBreak.resumeOffsetUs();
  }

  private static Step.@Nullable AdTurn pendingAd(AdBreak adBreak, int fromIndex, long resumeUs) {
    for (int index = fromIndex; index < adBreak.ads().size(); index++) {
      if (adBreak.ads().get(index).state() == Ad.State.PENDING) {
        return new Step.AdTurn(adBreak.id(), index, resumeUs);
      }
    }
    return null;
  }
}
