package dev.kinora.engine;

import dev.kinora.PlaybackException;
import dev.kinora.analytics.AnalyticsListener;
import dev.kinora.time.Clock;
import java.util.function.BiConsumer;

/** What a player offers to its sources and renderers. Any thread may use it. */
public interface EngineContext {
  /** Returns the player's clock, through which its threads must wait. */
  Clock clock();

  /** Starts a thread on the player's clock. Releasing the player waits a little for it to end. */
  Thread startThread(String role, Runnable body);

  /** Has the playback thread look at its sources and renderers again soon. */
  default void wake() {
    wakeAt(Long.MIN_VALUE);
  }

  /**
   * Has it do so at a time of the clock. Only the earliest request is kept, so ask again each time.
   */
  void wakeAt(long timeUs);

  /** Tells the listeners of a fault that playback survives. */
  void warn(PlaybackException warning);

  /** Makes a call on each analytics listener, stamped with the present time. */
  void notifyAnalytics(BiConsumer<AnalyticsListener, AnalyticsListener.EventTime> call);
}
