package dev.kinora;

import dev.kinora.analytics.AnalyticsListener;
import dev.kinora.analytics.PlaybackCounters;
import dev.kinora.time.Clock;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/** Kinora's own player: a {@link Player} with access to what lies beneath that interface. */
public interface KinoraPlayer extends Player {
  /** Returns the clock on which the player runs. */
  Clock getClock();

  /** Seeks in the current item like {@link #seekTo(long)}, but to the microsecond. */
  void seekTo(Duration position);

  /** The same as {@link #addListener}, which also passes on the analytics events. */
  default void addAnalyticsListener(AnalyticsListener listener) {
    addListener(listener);
  }

  default void removeAnalyticsListener(AnalyticsListener listener) {
    removeListener(listener);
  }

  /** Sets who hears of each frame just before it is shown; null for nobody. */
  void setVideoFrameMetadataListener(@Nullable VideoFrameMetadataListener listener);

  /** Returns the player's running totals, as of the playback thread's last round. */
  PlaybackCounters getCounters();
}
