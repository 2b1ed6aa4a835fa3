package dev.kinora.engine.internal;

import static java.util.Objects.requireNonNull;

import dev.kinora.Ad;
import dev.kinora.AdBreak;
import dev.kinora.DiscontinuityReason;
import dev.kinora.ErrorCode;
import dev.kinora.PlayWhenReadyChangeReason;
import dev.kinora.PlaybackException;
import dev.kinora.PlaybackPosition;
import dev.kinora.PlaybackState;
import dev.kinora.TrackSelectionParameters;
import dev.kinora.Tracks;
import dev.kinora.analytics.PlaybackCounters;
import dev.kinora.internal.Unforeseen;
import dev.kinora.time.Clock;
import java.util.EnumSet;
import java.util.List;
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

  /** The deadline of a round that must be followed by another at once. */
  private static final long AT_ONCE = 0;

  private final PlayerContext context;
  private final Reporter reporter;
  private final Preloads preloads;
  private final PeriodQueue queue;
  private final Renderers renderers;
  private final MediaClock clock;
  private final Buffering buffering;
  private final Playhead playhead;
  private final LiveFollower live;
  private final ErrorRecovery recovery;
  private final Watchdog watchdog;
  private final @Nullable FrameStepper stepper;

  private Intent.@Nullable Start start;
  private PlaybackPosition.@Nullable InAd adToSkip;
  private boolean videoOutputIsNew;

  /** The tracks of the playing period as last checked for problems. */
  private Tracks checkedTracks = Tracks.EMPTY;

  Playback(EngineConfig config, PlayerContext context, Reporter reporter) {
    this.context = context;
    this.reporter = reporter;
    preloads = new Preloads(config, context);
    OpenItems items = new OpenItems(preloads, context, config.limits());
    queue =
        new PeriodQueue(
            items, context, format -> Renderers.anySupports(config.renderers(), format));
    renderers = new Renderers(config.renderers(), queue, context);
    clock = new MediaClock(renderers.audio());
    buffering = new Buffering(config.loadControl(), queue, context.memory());
    playhead = new Playhead(context, reporter, queue, renderers, clock, buffering);
    live = new LiveFollower(context, queue, playhead, buffering);
    recovery = new ErrorRecovery(context, queue, playhead, live, config.failBehindLiveWindow());
    watchdog = new Watchdog(config.stuckTimeoutUs(), context, queue, playhead, renderers);
    PictureControls video = renderers.video();
    stepper = video == null ? null : new FrameStepper(playhead, queue, video);
  }

  boolean isPlaying() {
    return clock.isRunning();
  }

  PlaybackCounters counters(long bytesLoaded) {
    return renderers.counters(playhead.playedUs(), bytesLoaded);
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
    playhead.read();
    if (!Objects.equals(start, intent.start())) {
      start = requireNonNull(intent.start());
      playhead.startAnew(start);
      recovery.reset();
      watchdog.reset();
      if (stepper != null) {
        stepper.reset();
      }
    }
    queue.refresh(intent, playhead.positionUs());
    Arrival arrival = playhead.place(intent);
    if (arrival != null) {
      live.arrive(arrival);
    }
    queue.update();
    try {
      long dueUs = play(intent);
      watchdog.check(intent);
      return dueUs;
    } catch (PlaybackException e) {
      recovery.passOver(intent, e);
      return AT_ONCE;
    }
  }

  /** Lets preloading have what playback can spare. It goes on while the player is idle. */
  void preload(Intent intent) {
    preloads.update(
        intent,
        item -> queue.items().all().stream().anyMatch(open -> open.item.equals(item)),
        queue.isEmpty()
            || playhead.state() == PlaybackState.ENDED
            || (playhead.state() == PlaybackState.READY && buffering.hasSlack()));
  }

  void releasePreloads() {
    preloads.release();
  }

  /** Frees everything but what is preloaded. */
  void stop() {
    start = null;
    try {
      Teardown.all(playhead::read, playhead::stop, renderers::reset);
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

  private long play(Intent intent) throws PlaybackException {
    if (queue.playing().isAdLeft()) {
      return Clock.NEVER;
    }
    playhead.noteSkippedSilence(intent);
    QueuedPeriod before = queue.playing();
    if (skipAdIfAsked(intent) || !playhead.advance(intent)) {
      return AT_ONCE;
    }
    QueuedPeriod playing = queue.playing();
    if (playing.step.startsItem() && !playing.equals(before)) {
      recovery.reset();
      live.arrive(Arrival.DEFAULT);
    }
    if (playing.isPrepared()) {
      supplyRenderers(intent, playing);
      renderers.render(
          playhead.positionUs(),
          playhead.nowUs(),
          clock.isRunning() && intent.wantsToPlay(),
          buffering.isBlocked());
    } else if (playing.preparationError() != null) {
      throw requireNonNull(playing.preparationError());
    }
    boolean wasBlocked = buffering.isBlocked();
    // An ended player stays so, whatever is added to its playlist, until it is moved.
    if (playhead.state() != PlaybackState.ENDED) {
      buffering.update(
          intent.state().playbackParameters.speed,
          playhead.positionUs(),
          renderers.anyStarved(),
          activity(intent),
          playhead.nowUs());
    }
    boolean movesOn = settleState(intent, playing);
    playhead.announceAd();
    playhead.report(intent, null);
    boolean again =
        movesOn
            || (buffering.isBlocked() && !wasBlocked)
            || (stepper != null && stepper.step(intent));
    return again ? AT_ONCE : nextDeadlineUs(playing);
  }

  private ReadingPace.Activity activity(Intent intent) {
    if (playhead.state() == PlaybackState.BUFFERING && !renderers.areReady()) {
      return ReadingPace.Activity.AWAITING_DECODERS;
    }
    // A player that has just been paused has no further round to come.
    return clock.isRunning() && intent.wantsToPlay()
        ? ReadingPace.Activity.PLAYING
        : ReadingPace.Activity.RESTING;
  }

  @SuppressWarnings("ReferenceEquality") // Each request is an object of its own.
  private boolean skipAdIfAsked(Intent intent) {
    PlaybackPosition.InAd asked = intent.settings().adToSkip;
    if (asked == null || asked == adToSkip) {
      return false;
    }
    adToSkip = asked;
    QueuedPeriod playing = queue.playing();
    Step.AdTurn ad = playing.step.ad();
    List<AdBreak> breaks =
        ad == null ? List.of() : requireNonNull(playing.item.timeline()).adBreaks;
    if (ad == null
        || ad.index() != asked.indexInGroup()
        || asked.groupIndex() >= breaks.size()
        || !breaks.get(asked.groupIndex()).id().equals(ad.breakId())) {
      return false;
    }
    playing.item.adEnded(ad, Ad.State.SKIPPED);
    playhead.leaveAd(intent, DiscontinuityReason.SKIP);
    return true;
  }

  /** Keeps the choice of tracks up to date, and starts anew the renderers that need it. */
  private void supplyRenderers(Intent intent, QueuedPeriod playing) throws PlaybackException {
    PeriodTracks tracks = playing.tracks();
    TrackSelectionParameters wishes = intent.state().trackSelectionParameters;
    Set<Lane> stale = EnumSet.noneOf(Lane.class);
    if (videoOutputIsNew && !(clock.isRunning() && intent.wantsToPlay())) {
      // The frame that belongs to a standing position has gone to the old output, or to none.
      stale.add(Lane.VIDEO);
    }
    videoOutputIsNew = false;
    if (!tracks.isUpToDate(wishes)) {
      queue.dropAhead();
      stale.addAll(tracks.select(wishes, playing.toSampleTimeUs(playhead.positionUs())));
    }
    if (queue.takeFadeWasCancelled()) {
      stale.addAll(List.of(Lane.VIDEO, Lane.AUDIO));
    }
    if (!tracks.tracks().equals(checkedTracks) || playhead.renderersAwaitPeriod()) {
      // Published first, so that a failure leaves the application able to see what the tracks are.
      playhead.report(intent, null);
      tracks.check().stream().filter(playing.source::isNew).forEach(context::warn);
      checkedTracks = tracks.tracks();
    }
    if (playhead.renderersAwaitPeriod()) {
      playhead.startRenderers();
    } else if (!stale.isEmpty()) {
      renderers.restart(stale, playhead.positionUs(), playhead.state() != PlaybackState.BUFFERING);
    }
  }

  /** Sets the playback state and the clock's pace; true if that calls for another round at once. */
  private boolean settleState(Intent intent, QueuedPeriod playing) throws PlaybackException {
    boolean atEnd = playhead.positionUs() >= playing.endUs();
    boolean over = atEnd && renderers.areEnded();
    PlaybackException error = over ? queue.errorAfter(playing) : null;
    if (error == null && !atEnd && renderers.anyStarved() && !renderers.areReady()) {
      // A source that has failed brings no more.
      error = playing.source.error();
    }
    if (error != null) {
      playhead.report(intent, null);
      throw error;
    }
    if (over && intent.wantsToPlay() && playhead.pausesAtEnd(intent)) {
      playing.notePausedAtEnd();
      reporter.pause(intent, PlayWhenReadyChangeReason.END_OF_MEDIA_ITEM);
      return true;
    }
    QueuedPeriod next = queue.after(playing);
    if (over
        && next == null
        && queue.successor(playing) == null
        && !Sequencer.awaitsPeriod(playing)) {
      if (playing.step.ad() != null) {
        playing.item.adEnded(playing.step.ad(), Ad.State.PLAYED);
        playhead.leaveAd(intent, DiscontinuityReason.AUTO_TRANSITION);
        return true;
      }
      playhead.setState(PlaybackState.ENDED);
    } else {
      boolean waitsForNext =
          over
              && intent.wantsToPlay()
              && (next == null || (!next.isPrepared() && next.preparationError() == null));
      boolean hasMedia =
          renderers.anyPresenting()
              || buffering.mediaAheadUs() > 0
              || !buffering.isLoading()
              || atEnd;
      if (!settleReadiness(
          intent, playing.isPrepared() && renderers.areReady() && hasMedia && !waitsForNext)) {
        return true;
      }
    }
    boolean wasRunning = clock.isRunning();
    boolean running = playhead.state() == PlaybackState.READY && intent.wantsToPlay();
    renderers.setSpeedFactor(live.speedFactor(intent));
    clock.setPace(running, renderers.speed());
    renderers.setStarted(running);
    return (running && !wasRunning) || (running && over && next != null);
  }

  /** Returns false if the position has been moved instead. */
  private boolean settleReadiness(Intent intent, boolean canPlay) {
    boolean ready = playhead.state() == PlaybackState.READY;
    if (ready && !canPlay) {
      playhead.setState(PlaybackState.BUFFERING);
      buffering.setRebuffering(true);
      live.noteStall(intent);
    } else if (ready
        || (playhead.state() == PlaybackState.BUFFERING && canPlay && buffering.allowsStart())) {
      LiveFollower.Verdict verdict = live.beforePlaying(intent);
      if (verdict == LiveFollower.Verdict.GO) {
        playhead.setState(PlaybackState.READY);
        buffering.setRebuffering(false);
      }
      return verdict != LiveFollower.Verdict.MOVED;
    }
    return true;
  }

  private long nextDeadlineUs(QueuedPeriod playing) {
    if (!clock.isRunning()) {
      return Clock.NEVER;
    }
    long endUs =
        playhead.positionUs() < playing.handOverUs() ? playing.handOverUs() : Long.MAX_VALUE;
    long workUs = Math.min(renderers.nextWorkPositionUs(), endUs);
    long dueUs = workUs == Long.MAX_VALUE ? Long.MAX_VALUE : clock.timeOf(workUs);
    return Math.max(
        playhead.nowUs() + MIN_SLEEP_US, Math.min(dueUs, playhead.nowUs() + MAX_SLEEP_US));
  }
}
