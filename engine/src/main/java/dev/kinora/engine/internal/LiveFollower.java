package dev.kinora.engine.internal;

import static java.util.Objects.requireNonNull;

import dev.kinora.DiscontinuityReason;
import dev.kinora.ItemTimeline;
import dev.kinora.LiveEdge;
import dev.kinora.PlaybackState;
import dev.kinora.engine.EngineContext;
import dev.kinora.time.Times;

/** Keeps the playhead at its distance from a live item's edge, by speed or else by a jump. */
final class LiveFollower {
  /** What becomes of playback that could begin. */
  enum Verdict {
    GO,
    WAIT,
    MOVED
  }

  /** Less lateness than this is left to the speed control. */
  private static final long LATE_US = 250_000;

  /** A start that is later than this is given up for a new one. */
  private static final long FAR_TOO_LATE_US = 10_000_000;

  /** A move takes time too, so a second may be needed. */
  private static final int MAX_MOVES = 2;

  /** How long a late start waits for the media that would let it be on time. */
  private static final long PATIENCE_US = 500_000;

  /** What a move leaves in the buffer, unless half the target is less. */
  private static final long RESERVE_US = 1_000_000;

  /** How far inside the window a seek is tried again whose place left it before it was loaded. */
  private static final long WINDOW_MARGIN_US = 2_000_000;

  /** So many recoveries with less than a second played between them end in the error. */
  private static final int MAX_FRUITLESS_RECOVERIES = 3;

  private static final long FRUITFUL_US = 1_000_000;

  private final EngineContext context;
  private final PeriodQueue queue;
  private final Playhead playhead;
  private final Buffering buffering;
  private final LiveSpeedControl control = new LiveSpeedControl();

  private Arrival arrival = Arrival.DEFAULT;
  private int movesLeft;
  private long patientUntilUs = Times.UNSET;
  private int recoveries;
  private long playedAtLastJumpUs;

  LiveFollower(EngineContext context, PeriodQueue queue, Playhead playhead, Buffering buffering) {
    this.context = context;
    this.queue = queue;
    this.playhead = playhead;
    this.buffering = buffering;
  }

  /** Begins to follow the playing item from where it has been entered. */
  void arrive(Arrival how) {
    recoveries = 0;
    aim(how);
  }

  void noteStall(Intent intent) {
    LiveEdge edge = queue.playing().liveEdge();
    if (edge != null && isAtNormalPace(intent)) {
      control.noteStall(playhead.nowUs(), edge);
    }
  }

  /** Moves playback on if starting or a stall has left it too far behind. */
  Verdict beforePlaying(Intent intent) {
    LiveEdge edge = queue.playing().liveEdge();
    if (edge == null) {
      return Verdict.GO;
    }
    long lateUs = timeline().defaultItemTimeAt(playhead.nowUs()) - itemTimeUs();
    boolean pastMax = edge.maxOffsetUs() != Times.UNSET && offsetUs(edge) > edge.maxOffsetUs();
    if (lateUs > LATE_US && !control.followsUser()) {
      if (pastMax && buffering.isRebuffering() && isAtNormalPace(intent)) {
        playhead.jumpInItem(intent, Times.UNSET, DiscontinuityReason.INTERNAL);
        movesLeft = MAX_MOVES;
        return Verdict.MOVED;
      }
      if (movesLeft > 0) {
        return makeUp(intent, edge, lateUs);
      }
    }
    long earlyUs = edge.minOffsetUs() - offsetUs(edge);
    if (movesLeft > 0
        && earlyUs > 0
        && offsetUs(edge) >= 0
        && playhead.state() == PlaybackState.BUFFERING) {
      // A stream that has only just begun has too little behind its edge to play without a stall.
      context.wakeAt(playhead.nowUs() + earlyUs);
      return Verdict.WAIT;
    }
    return go();
  }

  /** Returns the factor on the application's speed that holds the offset. */
  float speedFactor(Intent intent) {
    QueuedPeriod playing = queue.playing();
    LiveEdge edge = playing.liveEdge();
    if (edge == null || !playing.isPrepared()) {
      return 1;
    }
    if (!isAtNormalPace(intent)) {
      control.interrupt(offsetUs(edge));
      return 1;
    }
    return playhead.state() == PlaybackState.READY
        ? control.speed(playhead.nowUs(), edge, offsetUs(edge), buffering.mediaAheadUs())
        : 1;
  }

  /** Jumps back into the window that playback has fallen out of; false if that is of no use. */
  boolean recover(Intent intent) {
    QueuedPeriod playing = queue.playing();
    if (playing.step.ad() != null || playing.item.timeline() == null) {
      return false;
    }
    boolean fruitful = playhead.playedUs() - playedAtLastJumpUs >= FRUITFUL_US;
    recoveries = fruitful ? 1 : recoveries + 1;
    if (recoveries > MAX_FRUITLESS_RECOVERIES || playing.item.error() != null) {
      return false;
    }
    ItemTimeline timeline = timeline();
    if (arrival == Arrival.CHOSEN && !fruitful && recoveries < MAX_FRUITLESS_RECOVERIES) {
      long insideUs = timeline.windowStartUs + recoveries * WINDOW_MARGIN_US;
      if (insideUs < timeline.defaultItemTimeAt(playhead.nowUs())) {
        playhead.reenterItem(intent, insideUs, DiscontinuityReason.SEEK_ADJUSTMENT);
        aim(Arrival.CHOSEN);
        return true;
      }
    }
    playhead.reenterItem(intent, Times.UNSET, DiscontinuityReason.INTERNAL);
    aim(Arrival.DEFAULT);
    return true;
  }

  private void aim(Arrival how) {
    arrival = how;
    playedAtLastJumpUs = playhead.playedUs();
    movesLeft = how == Arrival.DEFAULT ? MAX_MOVES : 0;
    patientUntilUs = Times.UNSET;
    if (how == Arrival.CHOSEN) {
      control.followUser();
      return;
    }
    control.followStream();
    LiveEdge edge = queue.playing().liveEdge();
    if (how == Arrival.RESUMED && edge != null) {
      control.interrupt(edge.targetOffsetUs());
    }
  }

  private Verdict makeUp(Intent intent, LiveEdge edge, long lateUs) {
    long spareUs = buffering.mediaAheadUs() - Math.min(RESERVE_US, edge.targetOffsetUs() / 2);
    boolean far = lateUs - spareUs > FAR_TOO_LATE_US;
    if (spareUs < lateUs && !far && playhead.state() == PlaybackState.BUFFERING) {
      if (patientUntilUs == Times.UNSET) {
        patientUntilUs = playhead.nowUs() + PATIENCE_US;
      }
      if (playhead.nowUs() < patientUntilUs && buffering.isLoading()) {
        context.wakeAt(patientUntilUs);
        return Verdict.WAIT;
      }
    }
    if (!far && spareUs <= LATE_US) {
      return go();
    }
    movesLeft--;
    playhead.jumpInItem(
        intent,
        far ? Times.UNSET : itemTimeUs() + Math.min(lateUs, spareUs),
        DiscontinuityReason.INTERNAL);
    return Verdict.MOVED;
  }

  private Verdict go() {
    movesLeft = 0;
    patientUntilUs = Times.UNSET;
    return Verdict.GO;
  }

  private static boolean isAtNormalPace(Intent intent) {
    return intent.wantsToPlay() && intent.state().playbackParameters.speed == 1;
  }

  private ItemTimeline timeline() {
    return requireNonNull(queue.playing().item.timeline());
  }

  private long itemTimeUs() {
    return queue.playing().toItemTimeUs(playhead.positionUs());
  }

  private long offsetUs(LiveEdge edge) {
    return edge.itemTimeAt(playhead.nowUs()) - itemTimeUs();
  }
}
