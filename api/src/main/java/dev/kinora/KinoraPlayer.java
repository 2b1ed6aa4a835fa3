package dev.kinora;

import dev.kinora.analytics.AnalyticsListener;
import dev.kinora.analytics.PlaybackCounters;
import dev.kinora.time.Clock;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;

/** Kinora's own player: a {@link Player} with some abilities that not every player has. */
public interface KinoraPlayer extends Player {
  /** Returns the clock on which the player runs. */
  Clock getClock();

  /** Seeks in the current item like {@link #seekTo(long)}, but to the microsecond. */
  void seekTo(Duration position);

  /**
   * Pauses, and moves by a number of frames: forward if it is positive, back if it is negative. The
   * position follows once each frame is decoded. Steps stop at the ends of the current period.
   */
  void stepFrames(int frames);

  /**
   * Skips the ad that is playing, if it has played long enough to be skipped.
   *
   * @return whether it will be
   */
  boolean skipAd();

  /**
   * Asks for a small picture of the current item at a position, for a seek bar.
   *
   * <p>It is a tile of the stream's own if there is one, and else the nearest keyframe. The work is
   * done on another thread, which completes the result, and does not hold playback up.
   *
   * @return the picture, as large as fits in the box; null if there is none, as for sound, a live
   *     stream without tiles or an item that has been left; or a {@link PlaybackException}
   */
  CompletableFuture<@Nullable RgbImage> requestThumbnail(long positionMs, Size box);

  /** Sets whether the player pauses at the end of each item, and stays on it until told to play. */
  void setPauseAtEndOfMediaItems(boolean pause);

  /** Returns whether the player pauses at the end of each item; false at first. */
  boolean getPauseAtEndOfMediaItems();

  /**
   * Sets whether an item that fails is passed over with a warning. The error still ends playback if
   * no item is left that has not just failed.
   */
  void setSkipFailingMediaItems(boolean skip);

  /** Returns whether an item that fails is passed over; false at first. */
  boolean getSkipFailingMediaItems();

  /**
   * Names the items that may be played next, the likeliest first. The beginnings of the first ten
   * are loaded while playback can spare the network, and an equal item that is then played starts
   * from memory. What the list no longer names is freed, so set the chosen item before the next
   * list.
   */
  void setPreloadItems(List<PreloadItem> items);

  /**
   * Sets the memory that preloaded items share, and how much of each to load; by default 32 MiB and
   * 3 s.
   */
  void setPreloadBudget(long maxBytes, long durationMs);

  /**
   * Sets for how long an item's sound fades into the next one's, up to 30 s; 0 for a gapless join.
   * The next item becomes current, and its picture starts, where the fade begins. A fade takes at
   * most half of either item, and there is none at an ad or a seek.
   */
  void setCrossfadeDurationMs(long durationMs);

  /** Returns how long items fade into each other; 0 at first. */
  long getCrossfadeDurationMs();

  /**
   * Evens out loudness by the items' ReplayGain or R128 tags. Untagged items play as they are.
   *
   * @param preampDb added to each tagged gain
   */
  void setReplayGain(ReplayGainMode mode, float preampDb);

  /** Returns which tag evens out loudness; {@link ReplayGainMode#OFF} at first. */
  ReplayGainMode getReplayGainMode();

  /**
   * Sets how much later than their times cues are shown; negative for earlier. It holds for every
   * item.
   */
  void setSubtitleDelayMs(long delayMs);

  /** Returns how much later than their times cues are shown; 0 at first. */
  long getSubtitleDelayMs();

  /**
   * Adds a listener that runs on the listener executor at an interval of real time while playing,
   * and also after a jump, a start, a stop, or news of the duration or the buffer.
   */
  void addPositionListener(long intervalMs, PositionListener listener);

  /** Removes a listener that {@link #addPositionListener} added. */
  void removePositionListener(PositionListener listener);

  /** The same as {@link #addListener}, which also passes on the analytics events. */
  default void addAnalyticsListener(AnalyticsListener listener) {
    addListener(listener);
  }

  /** The same as {@link #removeListener}. */
  default void removeAnalyticsListener(AnalyticsListener listener) {
    removeListener(listener);
  }

  /** Sets who hears of each frame just before it is shown; null for nobody. */
  void setVideoFrameMetadataListener(@Nullable VideoFrameMetadataListener listener);

  /** Returns the player's running totals, as of the playback thread's last round. */
  PlaybackCounters getCounters();
}
