package dev.kinora.engine.internal;

import static java.util.Objects.requireNonNull;

import dev.kinora.Format;
import dev.kinora.ItemTimeline;
import dev.kinora.Player;
import dev.kinora.PlayerState;
import dev.kinora.Timeline;
import dev.kinora.engine.source.MediaSource;
import dev.kinora.engine.source.SourceContext;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * The playing period and those lined up after it, with the sources of their items. Items are opened
 * only as they come up, so the length of the playlist costs nothing.
 */
final class PeriodQueue {
  /** Bounds the open files and threads when items are much shorter than the buffer. */
  private static final int MAX_PERIODS = 8;

  private final MediaSource.Factory sources;
  private final SourceContext context;
  private final Predicate<Format> supported;
  private final List<QueuedPeriod> periods = new ArrayList<>();
  private final List<OpenItem> items = new ArrayList<>();

  PeriodQueue(MediaSource.Factory sources, SourceContext context, Predicate<Format> supported) {
    this.sources = sources;
    this.context = context;
    this.supported = supported;
  }

  boolean isEmpty() {
    return periods.isEmpty();
  }

  QueuedPeriod playing() {
    return periods.get(0);
  }

  QueuedPeriod loading() {
    return periods.get(periods.size() - 1);
  }

  List<QueuedPeriod> periods() {
    return periods;
  }

  List<OpenItem> items() {
    return items;
  }

  /** Returns the period lined up after one; after one that is over, that is the playing one. */
  @Nullable QueuedPeriod after(QueuedPeriod period) {
    int next = periods.indexOf(period) + 1;
    return next < periods.size() ? periods.get(next) : null;
  }

  /**
   * Makes the queue hold just the period that plays at a place, keeping one that is already there.
   *
   * @return the renderer time of the place
   */
  long startAt(Timeline.Window window, int index, QueuedPeriod.Entry entry) {
    for (QueuedPeriod period : periods) {
      ItemTimeline timeline = period.item.timeline();
      if (period.item.uid.equals(window.uid)
          && period.isPrepared()
          && timeline != null
          && (timeline.isSeekable || !period.hasBegun())) {
        long itemTimeUs = entry.itemTimeUs(timeline);
        if (Span.at(timeline, itemTimeUs).equals(period.span())) {
          long timeUs = period.fromItemTimeUs(itemTimeUs);
          keepOnly(period);
          period.media().seekTo(period.toSampleTimeUs(timeUs));
          return timeUs;
        }
      }
    }
    removeFrom(0);
    periods.add(new QueuedPeriod(open(window, index), true, entry, null));
    closeUnusedItems();
    return 0;
  }

  /** Hears what the sources have to say, and drops the periods that no longer follow each other. */
  void update(PlayerState wanted) {
    for (OpenItem item : items) {
      item.index = wanted.timeline.getIndexOfWindow(item.uid, item.index);
      item.refresh();
    }
    for (int i = 0; i < periods.size(); i++) {
      if (i > 0 && !stillFollows(periods.get(i - 1), periods.get(i), wanted)) {
        removeFrom(i);
        closeUnusedItems();
      } else {
        periods.get(i).update(wanted.trackSelectionParameters, supported);
      }
    }
  }

  /** Returns whether a period could be lined up now. */
  boolean canExtend(PlayerState wanted) {
    QueuedPeriod last = loading();
    return periods.size() < MAX_PERIODS
        && last.isLoaded()
        && last.loadError() == null
        && hasSuccessor(last, wanted);
  }

  /** Lines up the period after the last one. */
  void extend(PlayerState wanted) {
    QueuedPeriod last = loading();
    Span next = nextSpan(last);
    if (next != null) {
      periods.add(new QueuedPeriod(last.item, false, timeline -> next.startUs(), last));
    } else {
      int index = nextIndex(last, wanted);
      OpenItem item = open(wanted.timeline.getWindow(index), index);
      periods.add(
          new QueuedPeriod(
              item, true, timeline -> timeline.windowStartUs + timeline.defaultPositionUs, last));
    }
    context.wake();
  }

  /** Returns whether anything plays after a prepared period. */
  boolean hasSuccessor(QueuedPeriod period, PlayerState wanted) {
    return nextSpan(period) != null || nextIndex(period, wanted) != Player.INDEX_UNSET;
  }

  /** Ends the playing period; the next one takes its place. */
  void advance() {
    periods.remove(0).release();
    playing().begin();
    closeUnusedItems();
  }

  /** Drops everything after the playing period. */
  void dropAhead() {
    keepOnly(playing());
  }

  void clear() {
    removeFrom(0);
    closeUnusedItems();
  }

  private boolean stillFollows(QueuedPeriod before, QueuedPeriod period, PlayerState wanted) {
    if (before.endUs() != period.entryUs()) {
      return false;
    }
    Span next = nextSpan(before);
    if (next != null || !period.startsItem) {
      return next != null
          && !period.startsItem
          && (period.span() == null || next.periodId().equals(period.span().periodId()));
    }
    return period.item.index >= 0 && nextIndex(before, wanted) == period.item.index;
  }

  private static @Nullable Span nextSpan(QueuedPeriod period) {
    return requireNonNull(period.span()).next(requireNonNull(period.item.timeline()));
  }

  private static int nextIndex(QueuedPeriod period, PlayerState wanted) {
    return wanted.timeline.getNextWindowIndex(
        period.item.index, wanted.repeatMode, wanted.shuffleModeEnabled);
  }

  private OpenItem open(Timeline.Window window, int index) {
    for (OpenItem item : items) {
      if (item.uid.equals(window.uid) && item.error() == null) {
        return item;
      }
    }
    OpenItem item = new OpenItem(window, index, sources.create(window.mediaItem, context));
    items.add(item);
    return item;
  }

  private void keepOnly(QueuedPeriod period) {
    periods.remove(period);
    removeFrom(0);
    periods.add(period);
    period.begin();
    closeUnusedItems();
  }

  private void removeFrom(int index) {
    List<QueuedPeriod> removed = periods.subList(index, periods.size());
    removed.forEach(QueuedPeriod::release);
    removed.clear();
  }

  private void closeUnusedItems() {
    for (Iterator<OpenItem> open = items.iterator(); open.hasNext(); ) {
      OpenItem item = open.next();
      if (periods.stream().noneMatch(period -> period.item.equals(item))) {
        item.release();
        open.remove();
      }
    }
  }
}
