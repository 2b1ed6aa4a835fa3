package dev.kinora.engine.internal;

import static java.util.Objects.requireNonNull;

import dev.kinora.DiscontinuityReason;
import dev.kinora.ErrorCode;
import dev.kinora.ItemTimeline;
import dev.kinora.PlaybackException;
import dev.kinora.PlaybackState;
import dev.kinora.TrackSelectionParameters;
import dev.kinora.TrackType;
import dev.kinora.Tracks;
import dev.kinora.analytics.PlaybackCounters;
import dev.kinora.engine.source.SourceContext;
import dev.kinora.internal.Unforeseen;
import dev.kinora.time.Clock;
import java.util.EnumSet;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Plays what an {@link Intent} asks for, one round at a time. Each round reads the position, moves
 * through the period queue, renders, loads, settles the playback state and reports it.
 */
final class Playback {
  /** While playing, loading and reports need a round this often even if no renderer does. */
  private static final long MAX_SLEEP_US = 100_000;

  /** Keeps a position that creeps up on a deadline from spinning the thread. */
  private static final long MIN_SLEEP_US = 100;

  private final SourceContext context;
  private final Reporter reporter;
  private final PeriodQueue queue;
  private final Renderers renderers;
  private final MediaClock clock;
  private final Buffering buffering;

  private Intent.@Nullable Start start;

  /** The entry that has yet to be checked against the item's timeline. */
  private @Nullable StartEntry unconfirmedEntry;

  private boolean renderersAwaitPeriod;
  private boolean videoOutputIsNew;

  /** The tracks of the playing period as last checked for problems. */
  private Tracks checkedTracks = Tracks.EMPTY;

  private PlaybackState state = PlaybackState.IDLE;
  private long positionUs;
  private long nowUs;
  private long playedUs;

  Playback(EngineConfig config, SourceContext context, Reporter reporter) {
    this.context = context;
    this.reporter = reporter;
    queue =
        new PeriodQueue(
            config.sources(), context, format -> Renderers.anySupports(config.renderers(), format));
    renderers = new Renderers(config.renderers(), queue, context);
    clock = new MediaClock(renderers.audio());
    buffering = new Buffering(config.loadControl(), queue, context.memory());
  }

  boolean isPlaying() {
    return clock.isRunning();
  }

  PlaybackCounters counters(long bytesLoaded) {
    return renderers.counters(playedUs, bytesLoaded);
  }

  /** Passes the settings on to the renderers. */
  void configure(Intent intent) {
    videoOutputIsNew |= renderers.configure(intent);
  }

  /**
   * Runs a round.
   *
   * @return when the next one is due, unless something wakes the thread before
   */
  long round(Intent intent) throws PlaybackException {
    readPosition();
    if (!Objects.equals(start, intent.start())) {
      begin(intent);
    }
    queue.update(intent.state());
    if (!confirmEntry(intent) || !advancePeriods(intent)) {
      return nowUs;
    }
    QueuedPeriod playing = queue.playing();
    if (playing.isPrepared()) {
      selectTracks(intent, playing);
      renderers.render(
          positionUs,
          nowUs,
          intent.state().playbackParameters.speed,
          clock.isRunning() && intent.wantsToPlay(),
          buffering.isBlocked());
    } else if (playing.preparationError() != null) {
      throw requireNonNull(playing.preparationError());
    }
    boolean wasBlocked = buffering.isBlocked();
    buffering.update(intent.state(), positionUs, renderers.anyStarved());
    settleState(intent, playing);
    reporter.report(intent, null, progress(playing, positionUs));
    if (buffering.isBlocked() && !wasBlocked) {
      return nowUs;
    }
    if (!clock.isRunning()) {
      return Clock.NEVER;
    }
    long workUs =
        Math.min(
            renderers.nextWorkPositionUs(),
            positionUs < playing.endUs() ? playing.endUs() : Long.MAX_VALUE);
    long dueUs = workUs == Long.MAX_VALUE ? Long.MAX_VALUE : clock.timeOf(workUs);
    return Math.max(nowUs + MIN_SLEEP_US, Math.min(dueUs, nowUs + MAX_SLEEP_US));
  }

  /** Frees everything. */
  void stop() {
    readPosition();
    start = null;
    state = PlaybackState.IDLE;
    clock.setPace(false, 1);
    try {
      renderers.reset();
    } finally {
      queue.clear();
      buffering.reset();
      context.memory().trim();
    }
  }

  /** Describes a throwable that came out of a round. */
  PlaybackException internalFailure(Throwable cause) {
    return queue.isEmpty()
        ? new PlaybackException(ErrorCode.INTERNAL, Unforeseen.reason(cause), cause)
        : queue.playing().item.failure(ErrorCode.INTERNAL, Unforeseen.reason(cause), cause);
  }

  private void readPosition() {
    nowUs = context.clock().nowUs();
    long readUs = clock.read(nowUs);
    if (!queue.isEmpty() && !renderersAwaitPeriod) {
      readUs = Math.min(readUs, Math.max(positionUs, queue.loading().endUs()));
      playedUs += readUs - positionUs;
      positionUs = readUs;
    }
  }

  private void begin(Intent intent) {
    start = requireNonNull(intent.start());
    unconfirmedEntry = new StartEntry(start);
    clock.setPace(false, 1);
    QueuedPeriod before = queue.isEmpty() ? null : queue.playing();
    int index =
        intent
            .state()
            .timeline
            .getIndexOfWindow(start.window().uid, intent.state().position.mediaItemIndex());
    positionUs = queue.startAt(start.window(), index, unconfirmedEntry);
    if (queue.playing().equals(before)) {
      renderers.setStarted(false);
    } else {
      renderers.disable();
    }
    renderersAwaitPeriod = true;
    state = PlaybackState.BUFFERING;
    buffering.reset();
  }

  /** Tells the application if it cannot have the position that it asked for. */
  private boolean confirmEntry(Intent intent) {
    ItemTimeline timeline = queue.playing().item.timeline();
    if (unconfirmedEntry == null || timeline == null) {
      return true;
    }
    if (unconfirmedEntry.isAdjusted(timeline)
        && !reporter.report(
            intent, DiscontinuityReason.SEEK_ADJUSTMENT, progress(queue.playing(), positionUs))) {
      return false;
    }
    unconfirmedEntry = null;
    return true;
  }

  /** Moves on from each period that has been played; false if the intent turned out to be stale. */
  private boolean advancePeriods(Intent intent) {
    while (!renderersAwaitPeriod && positionUs >= queue.playing().endUs()) {
      QueuedPeriod over = queue.playing();
      QueuedPeriod next = queue.after(over);
      long endUs = over.endUs();
      boolean nextIsSettled =
          next != null && (next.isPrepared() || next.preparationError() != null);
      if (!nextIsSettled || !intent.wantsToPlay()) {
        playedUs -= positionUs - endUs;
        positionUs = endUs;
        clock.set(endUs);
        return true;
      }
      if (!requireNonNull(next).isPrepared() && !renderers.areEnded()) {
        // The failure of the next item waits until this one has been presented to the last frame.
        return true;
      }
      if (!reporter.report(intent, null, progress(over, endUs))
          || !reporter.report(
              intent, DiscontinuityReason.AUTO_TRANSITION, progress(next, next.entryUs()))) {
        return false;
      }
      queue.advance();
    }
    return true;
  }

  private void selectTracks(Intent intent, QueuedPeriod playing) throws PlaybackException {
    PeriodTracks tracks = playing.tracks();
    TrackSelectionParameters wishes = intent.state().trackSelectionParameters;
    Set<TrackType> changed = EnumSet.noneOf(TrackType.class);
    if (videoOutputIsNew && !(clock.isRunning() && intent.wantsToPlay())) {
      // The frame that belongs to a standing position has gone to the old output, or to none.
      changed.add(TrackType.VIDEO);
    }
    videoOutputIsNew = false;
    if (!tracks.isUpToDate(wishes)) {
      queue.dropAhead();
      changed.addAll(tracks.select(wishes, playing.toSampleTimeUs(positionUs)));
    }
    if (!tracks.tracks().equals(checkedTracks) || renderersAwaitPeriod) {
      // Published first, so that a failure leaves the application able to see what the tracks are.
      reporter.report(intent, null, progress(playing, positionUs));
      tracks.check().stream().filter(playing.item::isNew).forEach(context::warn);
      checkedTracks = tracks.tracks();
    }
    if (renderersAwaitPeriod) {
      renderersAwaitPeriod = false;
      renderers.restart(EnumSet.allOf(TrackType.class), positionUs, false);
      clock.set(positionUs);
    } else if (!changed.isEmpty()) {
      renderers.restart(changed, positionUs, state != PlaybackState.BUFFERING);
    }
  }

  private void settleState(Intent intent, QueuedPeriod playing) throws PlaybackException {
    boolean atEnd = positionUs >= playing.endUs();
    boolean over = atEnd && renderers.areEnded();
    PlaybackException loadError = over ? playing.loadError() : null;
    if (loadError != null) {
      reporter.report(intent, null, progress(playing, playing.endUs()));
      throw loadError;
    }
    if (over && !queue.hasSuccessor(playing, intent.state())) {
      state = PlaybackState.ENDED;
    } else if (state != PlaybackState.ENDED) {
      boolean waitsForNext =
          over
              && intent.wantsToPlay()
              && queue.after(playing) != null
              && !requireNonNull(queue.after(playing)).isPrepared();
      boolean hasMedia =
          renderers.anyEnabled() || buffering.mediaAheadUs() > 0 || !buffering.isLoading() || atEnd;
      boolean canPlay = playing.isPrepared() && renderers.areReady() && hasMedia && !waitsForNext;
      if (state == PlaybackState.READY && !canPlay) {
        state = PlaybackState.BUFFERING;
        buffering.setRebuffering(true);
      } else if (canPlay && buffering.allowsStart()) {
        state = PlaybackState.READY;
        buffering.setRebuffering(false);
      }
    }
    boolean running = state == PlaybackState.READY && intent.wantsToPlay();
    clock.setPace(running, intent.state().playbackParameters.speed);
    renderers.setStarted(running);
  }

  private Progress progress(QueuedPeriod period, long timeUs) {
    return new Progress(queue, period, timeUs, nowUs, state, buffering.isLoading());
  }
}
