package dev.kinora.app.internal.play;

import dev.kinora.DiscontinuityReason;
import dev.kinora.KinoraPlayer;
import dev.kinora.PlaybackState;
import dev.kinora.Player;
import dev.kinora.PlayerState;
import dev.kinora.Timeline;
import dev.kinora.time.Clock;
import dev.kinora.time.Times;
import org.jspecify.annotations.Nullable;

/**
 * Acts once a player has played a given amount of media, not counting what it jumps over. It waits
 * on the player's clock, so virtual time stands still while it acts.
 */
final class LengthLimit implements Player.Listener, AutoCloseable {
  private final KinoraPlayer player;
  private final Clock clock;
  private final Runnable reached;
  private final Thread thread;
  private volatile boolean closed;

  /** What is left to play from {@link #runStartUs}. */
  private long leftUs;

  /** The position at which the present unbroken run began; unset until the player is ready. */
  private long runStartUs = Times.UNSET;

  private @Nullable PlayerState heard;

  private LengthLimit(KinoraPlayer player, long lengthUs, Runnable reached) {
    this.player = player;
    this.reached = reached;
    clock = player.getClock();
    leftUs = lengthUs;
    thread = clock.newThread("kinora-length", this::watch);
  }

  /** Starts to watch a player that has not been prepared. */
  static LengthLimit start(KinoraPlayer player, long lengthUs, Runnable reached) {
    LengthLimit limit = new LengthLimit(player, lengthUs, reached);
    player.addListener(limit);
    limit.thread.start();
    return limit;
  }

  @Override
  public synchronized void onPositionDiscontinuity(
      Player.PositionInfo from, Player.PositionInfo to, DiscontinuityReason reason) {
    if (runStartUs != Times.UNSET) {
      leftUs -= Math.max(0, exactUs(from.positionMs) - runStartUs);
      runStartUs = Times.msToUs(to.positionMs);
    }
  }

  @Override
  public void onEvents(Player source, Player.Events events) {
    synchronized (this) {
      if (runStartUs != Times.UNSET && !events.contains(Player.Event.POSITION_DISCONTINUITY)) {
        runStartUs -= slidUs(events.getState());
      }
      heard = events.getState();
      if (runStartUs == Times.UNSET && heard.playbackState == PlaybackState.READY) {
        runStartUs = heard.position.positionUs();
      }
    }
    clock.unpark(thread);
  }

  @Override
  public void close() {
    closed = true;
    clock.unparkOutOfTurn(thread);
  }

  /** An item's end is known to the microsecond, which keeps a long loop from drifting. */
  private long exactUs(long positionMs) {
    Timeline.Window window = heard == null ? null : heard.getCurrentWindow();
    return window != null && window.getDurationMs() == positionMs
        ? window.durationUs
        : Times.msToUs(positionMs);
  }

  /** Returns how far a live window, from which positions count, has moved since the last event. */
  private long slidUs(PlayerState now) {
    Timeline.Window before = heard == null ? null : heard.getCurrentWindow();
    Timeline.Window window = now.getCurrentWindow();
    return before == null
            || window == null
            || !before.isDynamic
            || !before.uid.equals(window.uid)
            || now.position.ad() != null
        ? 0
        : window.itemTimeline.windowStartUs - before.itemTimeline.windowStartUs;
  }

  private void watch() {
    while (!closed) {
      long waitUs = waitUs(player.getState());
      if (waitUs <= 0) {
        reached.run();
        return;
      }
      // The position follows the sound and not quite the clock, so close in on it by halves.
      clock.parkUntil(waitUs == Clock.NEVER ? Clock.NEVER : clock.nowUs() + (waitUs + 1) / 2);
    }
  }

  /** Returns the time on the clock until the limit, or never if that takes an event first. */
  private synchronized long waitUs(PlayerState now) {
    if (runStartUs == Times.UNSET
        || heard == null
        || heard.generation != now.generation
        || !now.isPlaying()) {
      return Clock.NEVER;
    }
    // The last microsecond before the limit: a frame that is due at the limit itself is not shown.
    long mediaUs = runStartUs - slidUs(now) + leftUs - 1 - now.position.positionUs();
    return (long) (mediaUs / (double) now.playbackParameters.speed);
  }
}
