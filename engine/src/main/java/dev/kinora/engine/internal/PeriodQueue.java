package dev.kinora.engine.internal;

import static java.util.Objects.requireNonNull;

import dev.kinora.Ad;
import dev.kinora.ErrorCode;
import dev.kinora.Format;
import dev.kinora.ItemTimeline;
import dev.kinora.PlaybackException;
import dev.kinora.Player;
import dev.kinora.PlayerState;
import dev.kinora.RepeatMode;
import dev.kinora.Timeline;
import dev.kinora.engine.EngineContext;
import dev.kinora.time.Times;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalLong;
import java.util.function.Predicate;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;

/** The playing period and those lined up after it. */
final class PeriodQueue {
  /**
   * How long before a period's turn, in real time, renderers may read it. That covers the sink's
   * buffer and starting a decoder, and is short so that few playlist edits come too late.
   */
  static final long READ_AHEAD_US = 1_000_000;

  /** Bounds the open files and threads when items are much shorter than the buffer. */
  private static final int MAX_PERIODS = 8;

  private final OpenItems items;
  private final EngineContext context;
  private final Predicate<Format> supported;
  private final List<QueuedPeriod> periods = new ArrayList<>();
  private @Nullable Intent intent;
  private long positionUs;
  private boolean fadeWasCancelled;

  PeriodQueue(OpenItems items, EngineContext context, Predicate<Format> supported) {
    this.items = items;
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

  OpenItems items() {
    return items;
  }

  /** Returns the period lined up after one; after one that is over, that is the playing one. */
  @Nullable QueuedPeriod after(QueuedPeriod period) {
    int next = periods.indexOf(period) + 1;
    return next < periods.size() ? periods.get(next) : null;
  }

  /**
   * Takes the intent and the position on which the following calls act, and hears from the sources.
   */
  void refresh(Intent newIntent, long newPositionUs) {
    Intent old = intent;
    intent = newIntent;
    positionUs = newPositionUs;
    items.refresh(newIntent.state().timeline);
    if (old != null && !periods.isEmpty() && !old.settings().joinsItemsLike(newIntent.settings())) {
      dropAhead();
    }
  }

  /** Returns the settings of the present intent. */
  Settings settings() {
    return requireNonNull(intent).settings();
  }

  /**
   * Makes the queue hold just the period that plays a step, keeping one that is already there.
   *
   * @return the renderer time at which the step starts
   */
  long startWith(Step step, int likelyIndex) {
    for (QueuedPeriod period : periods) {
      OptionalLong timeUs = timeOf(step, period);
      if (timeUs.isPresent()) {
        periods.remove(period);
        period.begin();
        removeFrom(0);
        periods.add(period);
        closeUnusedItems();
        positionUs = timeUs.getAsLong();
        period.seekTo(positionUs);
        return positionUs;
      }
    }
    return startAfresh(step, likelyIndex);
  }

  /** Like {@link #startWith}, but keeps nothing that has been loaded. */
  long startAfresh(Step step, int likelyIndex) {
    QueuedPeriod period = create(step, likelyIndex, null);
    removeFrom(0);
    periods.add(period);
    closeUnusedItems();
    positionUs = 0;
    prepare(period);
    return 0;
  }

  /** Prepares the periods further, and replaces those that no longer follow the one before. */
  void update() {
    for (int i = 0; i < periods.size(); i++) {
      QueuedPeriod period = periods.get(i);
      if (i > 0 && !stillFollows(periods.get(i - 1), period)) {
        removeFrom(i);
        // Lined up before the sources are closed, since it may well need the same one.
        if (canExtend()) {
          extend();
        }
        closeUnusedItems();
        return;
      }
      prepare(period);
      PlaybackException adError =
          i > 0 && period.step.ad() != null ? period.preparationError() : null;
      if (adError != null) {
        failAd(period, adError);
        context.wake();
      }
    }
  }

  /** Returns why playback cannot go on from the end of a loaded period, if it cannot. */
  @Nullable PlaybackException errorAfter(QueuedPeriod period) {
    if (period.loadError() != null || after(period) != null) {
      return period.loadError();
    }
    if (period.isLeftBehind()) {
      return period.source.failure(
          ErrorCode.BEHIND_LIVE_WINDOW, "playback has fallen behind the live window", null);
    }
    return Sequencer.awaitsPeriod(period) ? period.source.error() : null;
  }

  /** Returns whether a period could be lined up now. */
  boolean canExtend() {
    QueuedPeriod last = loading();
    return periods.size() < MAX_PERIODS
        && last.isLoaded()
        && last.loadError() == null
        && !last.isLeftBehind()
        && successor(last) != null;
  }

  /** Lines up the period after the last one. */
  void extend() {
    QueuedPeriod last = loading();
    periods.add(create(requireNonNull(successor(last)), last.item.index + 1, last));
    context.wake();
  }

  /** Returns what plays after a period that is loaded, or null if nothing does. */
  @Nullable Step successor(QueuedPeriod period) {
    Step step = Sequencer.withinItem(period);
    return step != null || Sequencer.awaitsPeriod(period)
        ? step
        : nextItem(period, state().repeatMode);
  }

  /** Returns the first step of the item that plays after a period's, or null if none does. */
  @Nullable Step nextItem(QueuedPeriod period, RepeatMode repeatMode) {
    Timeline playlist = state().timeline;
    int index =
        playlist.getNextWindowIndex(period.item.index, repeatMode, state().shuffleModeEnabled);
    if (index == Player.INDEX_UNSET) {
      return null;
    }
    Object uid = playlist.getWindow(index).uid;
    OpenItem open = items.find(uid);
    return Sequencer.entering(uid, open == null ? null : open.timeline(), Times.UNSET);
  }

  /** Returns whether renderers may read a period yet. */
  boolean isDue(QueuedPeriod period, long timeUs) {
    if (!period.isPrepared() || period.hasBegun()) {
      return period.isPrepared();
    }
    boolean held =
        settings().pauseAtEndOfItems
            && period.step.startsItem()
            && !periods.get(periods.indexOf(period) - 1).hasPausedAtEnd();
    return !held && period.entryUs() <= timeUs + readAheadUs();
  }

  /** Ends the playing period; the next one takes its place. */
  void advance() {
    periods.remove(0).release();
    playing().begin();
    closeUnusedItems();
  }

  /** Notes that a period's ad cannot be played, and says so. */
  void failAd(QueuedPeriod period, PlaybackException error) {
    period.item.adEnded(requireNonNull(period.step.ad()), Ad.State.FAILED);
    context.warn(
        new PlaybackException(
            error.errorCode, "an ad was passed over: " + error.getMessage(), error));
  }

  /** Returns, once, whether a crossfade was called off after the renderers may have begun it. */
  boolean takeFadeWasCancelled() {
    boolean cancelled = fadeWasCancelled;
    fadeWasCancelled = false;
    return cancelled;
  }

  /** Drops everything after the playing period. */
  void dropAhead() {
    removeFrom(1);
    closeUnusedItems();
  }

  void clear() {
    removeFrom(0);
    closeUnusedItems();
  }

  private PlayerState state() {
    return requireNonNull(intent).state();
  }

  private long readAheadUs() {
    return (long) (READ_AHEAD_US * (double) state().playbackParameters.speed);
  }

  /** Returns where a step starts in a period that can be made to play it. */
  private OptionalLong timeOf(Step step, QueuedPeriod period) {
    if (!period.isPrepared() || !period.step.uid().equals(step.uid())) {
      return OptionalLong.empty();
    }
    if (!period.hasBegun() && period.step.equals(step)) {
      return OptionalLong.of(period.entryUs());
    }
    ItemTimeline timeline = requireNonNull(period.item.timeline());
    long itemTimeUs =
        step.itemTimeUs() == Times.UNSET
            ? timeline.defaultItemTimeAt(context.clock().nowUs())
            : step.itemTimeUs();
    boolean sameContent = step.ad() == null && period.step.ad() == null && timeline.isSeekable;
    return sameContent
            && Span.at(timeline, itemTimeUs)
                .periodId()
                .equals(requireNonNull(period.span()).periodId())
        ? OptionalLong.of(Math.max(period.startUs(), period.fromItemTimeUs(itemTimeUs)))
        : OptionalLong.empty();
  }

  private QueuedPeriod create(Step step, int likelyIndex, @Nullable QueuedPeriod before) {
    OpenItem item = items.item(step.uid(), state().timeline, likelyIndex);
    return new QueuedPeriod(
        step, item, step.ad() == null ? item : items.ad(item, step.ad()), before);
  }

  private void prepare(QueuedPeriod period) {
    boolean wasPrepared = period.isPrepared();
    period.update(state().trackSelectionParameters, supported, positionUs, context.clock().nowUs());
    if (!wasPrepared && period.isPrepared() && !period.hasBegun()) {
      long overlapUs = crossfadeUs(periods.get(periods.indexOf(period) - 1), period);
      if (overlapUs > 0) {
        period.overlap(overlapUs);
      }
    }
  }

  /** A fade takes at most half of either item, and none of what the renderers may have read. */
  private long crossfadeUs(QueuedPeriod from, QueuedPeriod to) {
    if (!to.step.startsItem() || settings().pauseAtEndOfItems || !canFade(from) || !canFade(to)) {
      return 0;
    }
    long nextDurationUs = requireNonNull(to.item.timeline()).durationUs;
    return LongStream.of(
            settings().crossfadeUs,
            (from.endUs() - from.startUs()) / 2,
            nextDurationUs == Times.UNSET ? Long.MAX_VALUE : nextDurationUs / 2,
            from.endUs() - Math.max(from.entryUs() + from.overlapUs(), positionUs + readAheadUs()))
        .min()
        .orElseThrow();
  }

  private static boolean canFade(QueuedPeriod period) {
    return period.step.ad() == null && period.tracks().stream(Lane.AUDIO) != null;
  }

  private boolean stillFollows(QueuedPeriod before, QueuedPeriod period) {
    return before.endUs() == period.entryUs() + period.overlapUs()
        && (period.step.equals(successor(before)) || hasLeftWindow(period));
  }

  /** What is loaded of a period is still played after a window has slid past it. */
  private static boolean hasLeftWindow(QueuedPeriod period) {
    return !period.step.startsItem()
        && period.step.ad() == null
        && period.isPrepared()
        && requireNonNull(period.span()).endUs()
            <= requireNonNull(period.source.timeline()).windowStartUs;
  }

  private void removeFrom(int index) {
    List<QueuedPeriod> removed = periods.subList(index, periods.size());
    for (QueuedPeriod period : removed) {
      fadeWasCancelled |=
          index > 0 && period.overlapUs() > 0 && period.entryUs() <= positionUs + 2 * readAheadUs();
      period.release();
    }
    removed.clear();
  }

  private void closeUnusedItems() {
    items.closeUnless(
        item ->
            periods.stream()
                .anyMatch(period -> period.item.equals(item) || period.source.equals(item)));
  }
}
