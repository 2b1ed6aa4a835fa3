package dev.kinora.engine.internal;

import dev.kinora.Player;
import dev.kinora.PositionListener;
import dev.kinora.time.Clock;

/**
 * Calls one {@link PositionListener}: whenever something happens to the position, and at an
 * interval while it advances. It is itself a listener, so those calls come in order with all the
 * others.
 */
final class PositionTicker implements Player.Listener {
  final PositionListener listener;
  private final long intervalUs;

  /** Belongs to the playback thread. */
  private long dueUs = Clock.NEVER;

  PositionTicker(PositionListener listener, long intervalUs) {
    this.listener = listener;
    this.intervalUs = intervalUs;
  }

  @Override
  public void onEvents(Player player, Player.Events events) {
    if (events.containsAny(
        Player.Event.POSITION_DISCONTINUITY,
        Player.Event.IS_PLAYING_CHANGED,
        Player.Event.TIMELINE_CHANGED,
        Player.Event.IS_LOADING_CHANGED)) {
      listener.onPosition(events.getState());
    }
  }

  /**
   * Returns whether a tick is due, and if so moves on to the next. Missed ones are not made up for.
   */
  boolean takeTick(boolean playing, long nowUs) {
    boolean due = playing && nowUs >= dueUs;
    if (!playing) {
      dueUs = Clock.NEVER;
    } else if (dueUs == Clock.NEVER) {
      dueUs = nowUs + intervalUs;
    } else if (due) {
      dueUs += ((nowUs - dueUs) / intervalUs + 1) * intervalUs;
    }
    return due;
  }

  long dueUs() {
    return dueUs;
  }
}
