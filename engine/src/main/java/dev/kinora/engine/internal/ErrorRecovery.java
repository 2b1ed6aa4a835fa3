package dev.kinora.engine.internal;

import dev.kinora.DiscontinuityReason;
import dev.kinora.ErrorCode;
import dev.kinora.PlaybackException;
import dev.kinora.RepeatMode;
import dev.kinora.engine.EngineContext;
import java.util.HashSet;
import java.util.Set;

/** Goes on with the next thing after a failure where that is wanted. */
final class ErrorRecovery {
  private final EngineContext context;
  private final PeriodQueue queue;
  private final Playhead playhead;
  private final LiveFollower live;
  private final boolean failsBehindLiveWindow;

  /** The items that have failed since one last played to its end. */
  private final Set<Object> failedItems = new HashSet<>();

  ErrorRecovery(
      EngineContext context,
      PeriodQueue queue,
      Playhead playhead,
      LiveFollower live,
      boolean failsBehindLiveWindow) {
    this.context = context;
    this.queue = queue;
    this.playhead = playhead;
    this.live = live;
    this.failsBehindLiveWindow = failsBehindLiveWindow;
  }

  /** Gives the items that have failed another chance. */
  void reset() {
    failedItems.clear();
  }

  /** Moves playback past a failure of the playing period, or throws it. */
  void passOver(Intent intent, PlaybackException error) throws PlaybackException {
    if (error.errorCode == ErrorCode.BEHIND_LIVE_WINDOW
        && !failsBehindLiveWindow
        && live.recover(intent)) {
      return;
    }
    QueuedPeriod failed = queue.playing();
    if (failed.step.ad() != null) {
      queue.failAd(failed, error);
      playhead.leaveAd(intent, DiscontinuityReason.SKIP);
      return;
    }
    Step next =
        queue.nextItem(
            failed, intent.state().repeatMode == RepeatMode.ALL ? RepeatMode.ALL : RepeatMode.OFF);
    if (!intent.settings().skipFailingItems
        || next == null
        || next.uid().equals(failed.item.uid)
        || failedItems.contains(next.uid())) {
      throw error;
    }
    if (playhead.skipToItem(intent, next)) {
      failedItems.add(failed.item.uid);
      context.warn(
          new PlaybackException(
              error.errorCode, "an item was passed over: " + error.getMessage(), error));
    }
  }
}
