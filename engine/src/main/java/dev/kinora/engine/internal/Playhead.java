package dev.kinora.engine.internal;

import static java.util.Objects.requireNonNull;

import dev.kinora.Ad;
import dev.kinora.DiscontinuityReason;
import dev.kinora.ItemTimeline;
import dev.kinora.MediaMetadata;
import dev.kinora.PlaybackException;
import dev.kinora.PlaybackPosition;
import dev.kinora.PlaybackState;
import dev.kinora.PlayerState;
import dev.kinora.Timeline;
import dev.kinora.Tracks;
import dev.kinora.engine.EngineContext;
import dev.kinora.text.CueGroup;
import dev.kinora.time.Times;
import java.util.EnumSet;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** The position and the playback state, and every way in which the position moves or jumps. */
final class Playhead {
  private final EngineContext context;
  private final Reporter reporter;
  private final PeriodQueue queue;
  private final Renderers renderers;
  private final MediaClock clock;
  private final Buffering buffering;
  private final EmptyLoop emptyLoop = new EmptyLoop();

  /** The start whose item has yet to say where that is, if any. */
  private Intent.@Nullable Start unplaced;

  /** Whether that item was known before, and has had to be opened again. */
  private boolean resumes;

  private boolean renderersAwaitPeriod;
  private @Nullable QueuedPeriod announcedAd;
  private PlaybackState state = PlaybackState.IDLE;
  private long positionUs;

  /** Where the playing period was entered, or the position last jumped to. */
  private long startedAtUs;

  private long nowUs;
  private long playedUs;

  Playhead(
      EngineContext context,
      Reporter reporter,
      PeriodQueue queue,
      Renderers renderers,
      MediaClock clock,
      Buffering buffering) {
    this.context = context;
    this.reporter = reporter;
    this.queue = queue;
    this.renderers = renderers;
    this.clock = clock;
    this.buffering = buffering;
  }

  /** Returns the position on the renderers' timeline. */
  long positionUs() {
    return positionUs;
  }

  /** Returns when the position was read. */
  long nowUs() {
    return nowUs;
  }

  long playedUs() {
    return playedUs;
  }

  PlaybackState state() {
    return state;
  }

  void setState(PlaybackState state) {
    this.state = state;
  }

  /** Reads the position from the clock. It does not pass the end of what is lined up. */
  void read() {
    nowUs = context.clock().nowUs();
    long readUs = clock.read(nowUs);
    if (!queue.isEmpty() && !renderersAwaitPeriod) {
      readUs = Math.min(readUs, Math.max(positionUs, queue.loading().endUs()));
      playedUs += readUs - positionUs;
      positionUs = readUs;
    }
  }

  /** Gives up what is playing, to start somewhere else. */
  void startAnew(Intent.Start start) {
    emptyLoop.reset();
    unplaced = start;
    OpenItem open = queue.items().find(start.window().uid);
    resumes = !start.window().isPlaceholder && (open == null || open.timeline() == null);
  }

  /**
   * Finds the place of a start, as soon as its item's timeline is known.
   *
   * @return what kind of place it is, if it was found just now
   */
  @Nullable Arrival place(Intent intent) {
    Intent.Start start = unplaced;
    if (start == null) {
      return null;
    }
    Object uid = start.window().uid;
    int likelyIndex = intent.state().position.mediaItemIndex();
    ItemTimeline timeline =
        queue.items().item(uid, intent.state().timeline, likelyIndex).timeline();
    long itemTimeUs = timeline == null ? Times.UNSET : start.itemTimeUs(timeline, resumes);
    Step step = Sequencer.entering(uid, timeline, itemTimeUs);
    if (timeline != null || queue.isEmpty() || !queue.playing().item.uid.equals(uid)) {
      jumpTo(step, likelyIndex);
    }
    if (timeline == null) {
      return null;
    }
    unplaced = null;
    if (start.isAdjustedTo(itemTimeUs, timeline) || step.ad() != null) {
      report(
          intent,
          start.positionUs() == Times.UNSET
              ? DiscontinuityReason.INTERNAL
              : DiscontinuityReason.SEEK_ADJUSTMENT);
    }
    if (itemTimeUs == Times.UNSET) {
      return Arrival.DEFAULT;
    }
    return resumes ? Arrival.RESUMED : Arrival.CHOSEN;
  }

  /** Moves on from each period that has been played; false if the round must begin again. */
  boolean advance(Intent intent) throws PlaybackException {
    while (!renderersAwaitPeriod
        && state != PlaybackState.ENDED
        && positionUs >= queue.playing().handOverUs()) {
      QueuedPeriod over = queue.playing();
      if (over.endUs() < startedAtUs) {
        return settleForEarlierEnd(intent, over);
      }
      QueuedPeriod next = queue.after(over);
      long endUs = over.handOverUs();
      boolean nextFailed =
          next != null
              && next.preparationError() != null
              && next.step.ad() == null
              && !pausesAtEnd(intent);
      // A failing item waits until this one has been presented to its last frame.
      if (next == null
          || !intent.wantsToPlay()
          || !(queue.isDue(next, positionUs) || (nextFailed && renderers.areEnded()))) {
        playedUs -= positionUs - endUs;
        positionUs = endUs;
        clock.set(endUs);
        return true;
      }
      reporter.report(intent, null, progress(over, endUs));
      emptyLoop.check(over, playedUs);
      if (!next.step.startsItem()) {
        reporter.report(
            intent, DiscontinuityReason.AUTO_TRANSITION, progress(next, next.entryUs()));
      } else if (!reporter.reportNewItem(
          intent, DiscontinuityReason.AUTO_TRANSITION, progress(next, next.entryUs()))) {
        return false;
      }
      if (next.step.startsItem()) {
        emptyLoop.noteEnded(over.item);
      }
      if (over.step.ad() != null && !over.step.ad().equals(next.step.ad())) {
        over.item.adEnded(over.step.ad(), Ad.State.PLAYED);
      }
      queue.advance();
      startedAtUs = next.entryUs();
    }
    return true;
  }

  /**
   * Returns whether the player has yet to pause at the end of the playing period, which is loaded.
   */
  boolean pausesAtEnd(Intent intent) {
    QueuedPeriod playing = queue.playing();
    return intent.settings().pauseAtEndOfItems
        && !playing.hasPausedAtEnd()
        && Sequencer.withinItem(playing) == null
        && !Sequencer.awaitsPeriod(playing);
  }

  /** Leaves the playing ad, whose state has been noted, for whatever follows it. */
  void leaveAd(Intent intent, DiscontinuityReason reason) {
    QueuedPeriod ad = queue.playing();
    Step next = Sequencer.afterAd(ad);
    Step nextItem = queue.nextItem(ad, intent.state().repeatMode);
    if (next != null) {
      jumpTo(next, ad.item.index);
      report(intent, reason);
    } else if (nextItem != null) {
      skipToItem(intent, nextItem);
    } else {
      ad.noteAdLeft();
      renderers.disable();
      clock.setPace(false, 1);
      buffering.reset();
      state = PlaybackState.ENDED;
      report(intent, reason);
    }
  }

  /** Leaves the playing item for a step of the next; false if the intent turned out to be stale. */
  boolean skipToItem(Intent intent, Step step) {
    Timeline playlist = intent.state().timeline;
    int index = playlist.getIndexOfWindow(step.uid(), queue.playing().item.index + 1);
    UnaryOperator<PlayerState> change =
        old ->
            old.buildUpon()
                .setPosition(PlaybackPosition.of(index, 0))
                .setPlaybackState(PlaybackState.BUFFERING)
                .setCurrentTracks(Tracks.EMPTY)
                .setStreamMetadata(MediaMetadata.EMPTY)
                .setCurrentCues(CueGroup.EMPTY)
                .build();
    if (!reporter.reportNewItem(intent, DiscontinuityReason.SKIP, change)) {
      return false;
    }
    unplaced =
        new Intent.Start(
            requireNonNull(intent.start()).generation(), playlist.getWindow(index), Times.UNSET);
    return true;
  }

  /** Seeks within the playing period, as the application could have. */
  void seekTo(Intent intent, long timeUs) {
    seekTo(intent, timeUs, DiscontinuityReason.SEEK);
  }

  /**
   * Jumps to an item time of the playing item, or to its default position, keeping what is loaded.
   */
  void jumpInItem(Intent intent, long itemTimeUs, DiscontinuityReason reason) {
    QueuedPeriod playing = queue.playing();
    if (itemTimeUs != Times.UNSET && playing.fromItemTimeUs(itemTimeUs) < playing.bufferedUs()) {
      seekTo(intent, playing.fromItemTimeUs(itemTimeUs), reason);
      return;
    }
    jumpTo(
        Sequencer.entering(playing.item.uid, playing.item.timeline(), itemTimeUs),
        playing.item.index);
    report(intent, reason);
  }

  /** Like {@link #jumpInItem}, after a failure that leaves nothing worth keeping. */
  void reenterItem(Intent intent, long itemTimeUs, DiscontinuityReason reason) {
    OpenItem item = queue.playing().item;
    long timeUs =
        queue.startAfresh(Sequencer.entering(item.uid, item.timeline(), itemTimeUs), item.index);
    renderers.disable();
    awaitPeriodAt(timeUs);
    report(intent, reason);
  }

  private void seekTo(Intent intent, long timeUs, DiscontinuityReason reason) {
    queue.dropAhead();
    queue.playing().seekTo(timeUs);
    renderers.setStarted(false);
    awaitPeriodAt(timeUs);
    report(intent, reason);
  }

  /** Moves the standing position by a frame or less, keeping the pictures that are decoded. */
  void nudgeTo(Intent intent, long timeUs, DiscontinuityReason reason) {
    positionUs = timeUs;
    renderers.restart(EnumSet.complementOf(EnumSet.of(Lane.VIDEO)), timeUs, true);
    clock.set(timeUs);
    report(intent, reason);
  }

  /** Accounts for the silence that the sound has left out, and reports each as it ends. */
  void noteSkippedSilence(Intent intent) {
    SkippedSilence skipped = renderers.takeSkippedSilence();
    if (renderersAwaitPeriod) {
      return;
    }
    playedUs -= skipped.durationUs();
    if (skipped.isOver() && positionUs < queue.playing().handOverUs()) {
      report(intent, DiscontinuityReason.SILENCE_SKIP);
    }
  }

  boolean renderersAwaitPeriod() {
    return renderersAwaitPeriod;
  }

  /** Gives the renderers the playing period, which has become prepared. */
  void startRenderers() {
    renderersAwaitPeriod = false;
    renderers.restart(EnumSet.allOf(Lane.class), positionUs, false);
    clock.set(positionUs);
  }

  /** Tells the ads loader of an ad that has begun to play. */
  void announceAd() {
    QueuedPeriod playing = queue.playing();
    if (playing.step.ad() != null
        && playing.step.periodId() == null
        && !playing.equals(announcedAd)
        && clock.isRunning()) {
      announcedAd = playing;
      playing.item.adStarted(playing.step.ad());
    }
  }

  void report(Intent intent, @Nullable DiscontinuityReason jump) {
    reporter.report(intent, jump, progress(queue.playing(), positionUs));
  }

  void stop() {
    unplaced = null;
    announcedAd = null;
    state = PlaybackState.IDLE;
    clock.setPace(false, 1);
  }

  private void jumpTo(Step step, int likelyIndex) {
    QueuedPeriod before = queue.isEmpty() ? null : queue.playing();
    long timeUs = queue.startWith(step, likelyIndex);
    if (queue.playing().equals(before)) {
      renderers.setStarted(false);
    } else {
      renderers.disable();
    }
    awaitPeriodAt(timeUs);
  }

  /**
   * Goes back to where a period has turned out to end, short of the place asked for. After a
   * failure the position stays instead, as the one to retry from.
   *
   * @return whether it stays
   */
  private boolean settleForEarlierEnd(Intent intent, QueuedPeriod period) {
    if (period.loadError() != null) {
      return true;
    }
    awaitPeriodAt(period.endUs());
    report(intent, DiscontinuityReason.SEEK_ADJUSTMENT);
    return false;
  }

  private void awaitPeriodAt(long timeUs) {
    startedAtUs = timeUs;
    positionUs = timeUs;
    clock.setPace(false, 1);
    renderersAwaitPeriod = true;
    state = PlaybackState.BUFFERING;
    buffering.reset();
  }

  private Progress progress(QueuedPeriod period, long timeUs) {
    return new Progress(
        queue, period, timeUs, nowUs, state, buffering.isLoading(), renderers.cuesIn(period));
  }
}
