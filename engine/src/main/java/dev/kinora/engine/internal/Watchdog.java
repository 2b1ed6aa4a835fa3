package dev.kinora.engine.internal;

import static java.util.Objects.requireNonNull;

import dev.kinora.ErrorCode;
import dev.kinora.ItemTimeline;
import dev.kinora.LiveEdge;
import dev.kinora.PlaybackException;
import dev.kinora.PlaybackState;
import dev.kinora.analytics.DecoderCounters;
import dev.kinora.analytics.PlaybackCounters;
import dev.kinora.time.Times;
import org.jspecify.annotations.Nullable;

/** Shows playback to a {@link StuckWatch}, and makes an error of its verdict. */
final class Watchdog {
  /** An application may ask for a live offset that has nothing to do with the segments' length. */
  private static final long MAX_LIVE_GRACE_US = 300_000_000;

  private final @Nullable StuckWatch watch;
  private final PlayerContext context;
  private final PeriodQueue queue;
  private final Playhead playhead;
  private final Renderers renderers;

  /** Creates one that does nothing if the timeout is zero. */
  Watchdog(
      long timeoutUs,
      PlayerContext context,
      PeriodQueue queue,
      Playhead playhead,
      Renderers renderers) {
    watch = timeoutUs == 0 ? null : new StuckWatch(timeoutUs);
    this.context = context;
    this.queue = queue;
    this.playhead = playhead;
    this.renderers = renderers;
  }

  void reset() {
    if (watch != null) {
      watch.reset();
    }
  }

  /** Ends a round. It asks for another only while the player should be playing. */
  void check(Intent intent) throws PlaybackException {
    if (watch == null || !intent.wantsToPlay() || playhead.state() == PlaybackState.ENDED) {
      reset();
      return;
    }
    if (playhead.nowUs() >= watch.nextLookUs()) {
      StuckWatch.Look look = look();
      if (watch.isStuck(look)) {
        long stillUs = watch.stillForUs(look);
        watch.reset();
        giveUp(look.phase(), stillUs);
      }
    }
    context.wakeAt(Math.max(playhead.nowUs(), watch.nextLookUs()));
  }

  private StuckWatch.Look look() {
    PlaybackCounters counters = renderers.counters(playhead.playedUs(), context.bytesLoaded());
    return new StuckWatch.Look(
        playhead.nowUs(),
        phase(),
        playhead.positionUs(),
        queue.loading().bufferedUs(),
        counters.bytesLoaded(),
        outputs(counters.video()) + outputs(counters.audio()),
        liveGraceUs());
  }

  private static long outputs(DecoderCounters counters) {
    return counters.renderedOutputBufferCount
        + counters.skippedOutputBufferCount
        + counters.droppedBufferCount;
  }

  private StuckWatch.Phase phase() {
    QueuedPeriod playing = queue.playing();
    ItemTimeline timeline = playing.source.timeline();
    if (playhead.state() != PlaybackState.READY || timeline == null) {
      return StuckWatch.Phase.BUFFERING;
    }
    return !timeline.isDynamic
            && timeline.durationUs != Times.UNSET
            && playing.toPositionUs(playhead.positionUs()) >= timeline.durationUs
        ? StuckWatch.Phase.PAST_END
        : StuckWatch.Phase.PLAYING;
  }

  /** A live source knows best when its segments are overdue, so it gets the time to say so. */
  private long liveGraceUs() {
    QueuedPeriod playing = queue.playing();
    LiveEdge edge = playing.liveEdge();
    if (edge == null) {
      return 0;
    }
    long untilItHappensUs =
        playing.toItemTimeUs(playhead.positionUs()) - edge.itemTimeAt(playhead.nowUs());
    long offsetUs =
        Math.min(MAX_LIVE_GRACE_US, Math.max(edge.targetOffsetUs(), edge.minOffsetUs()));
    return Math.min(MAX_LIVE_GRACE_US, Math.max(0, untilItHappensUs) + 2 * offsetUs);
  }

  /** What follows and will not open is to blame, and not what has been played to its end. */
  private void giveUp(StuckWatch.Phase phase, long stillUs) throws PlaybackException {
    QueuedPeriod playing = queue.playing();
    QueuedPeriod next = queue.after(playing);
    boolean awaitsNext =
        phase == StuckWatch.Phase.BUFFERING
            && next != null
            && !next.isPrepared()
            && playhead.positionUs() >= playing.endUs();
    QueuedPeriod culprit = awaitsNext ? requireNonNull(next) : playing;
    String time = stillUs < 10_000_000 ? Times.usToMs(stillUs) + " ms" : stillUs / 1_000_000 + " s";
    PlaybackException error =
        culprit.source.failure(ErrorCode.STUCK, reason(phase, culprit) + " " + time, null);
    if (!awaitsNext) {
      throw error;
    }
    culprit.failPreparation(error);
  }

  private String reason(StuckWatch.Phase phase, QueuedPeriod culprit) {
    return switch (phase) {
      case PLAYING -> "the position has stood still for";
      case PAST_END -> "it has reached its duration and not ended for";
      case BUFFERING -> {
        if (!culprit.isPrepared()) {
          yield "it has not opened in";
        }
        yield renderers.areReady() || renderers.anyStarved()
            ? "next to nothing has loaded for"
            : "a decoder has given nothing for";
      }
    };
  }
}
