package dev.kinora.analytics;

import dev.kinora.Format;
import dev.kinora.Player;
import dev.kinora.PlayerState;
import dev.kinora.TrackType;
import dev.kinora.time.Times;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/**
 * A {@link Player.Listener} that also hears of loads, formats, decoders and dropped frames. All its
 * calls come in one order, on the listener executor.
 */
public interface AnalyticsListener extends Player.Listener {
  /** A request has been made. One of the three other load events ends it. */
  default void onLoadStarted(EventTime eventTime, LoadEventInfo load) {}

  /** A load has been read to its end. */
  default void onLoadCompleted(EventTime eventTime, LoadEventInfo load) {}

  /** A load was given up before its end, as for a seek. */
  default void onLoadCanceled(EventTime eventTime, LoadEventInfo load) {}

  /** A load has failed after its retries. That alone need not end playback. */
  default void onLoadError(EventTime eventTime, LoadEventInfo load, IOException error) {}

  /**
   * A renderer has reached samples of another format; see {@link Format#type} for which.
   *
   * @param reuse what became of the running decoder, or null if there was none
   */
  default void onInputFormatChanged(
      EventTime eventTime, Format format, @Nullable DecoderReuse reuse) {}

  /** A decoder has been created, which took the given time. */
  default void onDecoderInitialized(
      EventTime eventTime, TrackType type, String decoderName, long initializationDurationMs) {}

  /** A decoder has been given up. */
  default void onDecoderReleased(EventTime eventTime, TrackType type, String decoderName) {}

  /** Reports a batch of dropped frames, and the time over which they were dropped. */
  default void onDroppedVideoFrames(EventTime eventTime, int droppedFrames, long elapsedMs) {}

  /** The sink has run out of sound while playing. */
  default void onAudioUnderrun(EventTime eventTime) {}

  /** Gives the totals: each second while playing, whenever playing stops, and on release. */
  default void onCounters(EventTime eventTime, PlaybackCounters counters) {}

  /**
   * When something happened.
   *
   * @param realtimeMs the time on the player's clock
   * @param mediaItemIndex the item that was current
   * @param positionMs the position at that time
   */
  record EventTime(long realtimeMs, int mediaItemIndex, long positionMs) {
    /** Returns the time of a state. */
    public static EventTime of(PlayerState state) {
      return new EventTime(
          Times.usToMs(state.realtimeUs),
          state.position.mediaItemIndex(),
          state.getCurrentPosition());
    }
  }
}
