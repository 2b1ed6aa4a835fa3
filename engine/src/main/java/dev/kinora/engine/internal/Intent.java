package dev.kinora.engine.internal;

import static java.util.Objects.requireNonNull;

import dev.kinora.ItemTimeline;
import dev.kinora.PlaybackSuppressionReason;
import dev.kinora.PlayerState;
import dev.kinora.Timeline;
import dev.kinora.time.Times;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Everything that the application wants, as of its latest call. The playback thread does not replay
 * calls; it compares the newest intent with what it is doing, so a burst of seeks costs one.
 *
 * @param state the settings and the playlist; its position and playback state may be out of date
 * @param start where playback was last told to start, or null if it is to be stopped
 * @param stops how often it was told to stop, so that a stop is not lost under a later start
 */
record Intent(PlayerState state, @Nullable Start start, int stops, Settings settings) {
  /**
   * A place to start from.
   *
   * @param window the item as the application knew it, which gives the position its meaning
   * @param positionUs in the window, or {@link Times#UNSET} for the default position
   */
  record Start(long generation, Timeline.Window window, long positionUs) {
    /**
     * Returns the item time from which the item can be played, or {@link Times#UNSET} for the
     * default.
     *
     * @param resumes whether the item was closed meanwhile, so that a place which has left the
     *     window is long gone
     */
    long itemTimeUs(ItemTimeline timeline, boolean resumes) {
      if (positionUs == Times.UNSET || (timeline.isLive && !timeline.isSeekable)) {
        return Times.UNSET;
      }
      long askedUs = askedUs(timeline);
      long endUs = timeline.durationUs == Times.UNSET ? Long.MAX_VALUE : timeline.windowEndUs();
      if (resumes && timeline.isLive && (askedUs < timeline.windowStartUs || askedUs > endUs)) {
        return Times.UNSET;
      }
      return Math.min(Math.max(timeline.windowStartUs, askedUs), endUs);
    }

    /** Returns whether an item time to start from is other than the position asked for. */
    boolean isAdjustedTo(long timeUs, ItemTimeline timeline) {
      return positionUs != Times.UNSET
          && (timeUs == Times.UNSET ? timeline.defaultItemTimeUs() : timeUs) != askedUs(timeline);
    }

    /**
     * A position counts from the window as the application knew it, which may have slid on since.
     */
    private long askedUs(ItemTimeline timeline) {
      ItemTimeline known = window.isPlaceholder ? timeline : window.itemTimeline;
      return known.windowStartUs + positionUs + shiftUs(known, timeline);
    }

    /** A live source that is opened again may count its item time from another moment. */
    private static long shiftUs(ItemTimeline from, ItemTimeline to) {
      if (from.epochOffsetUs != Times.UNSET && to.epochOffsetUs != Times.UNSET) {
        return from.epochOffsetUs - to.epochOffsetUs;
      }
      return from.liveEdge == null || to.liveEdge == null
          ? 0
          : from.liveEdge.originUs() - to.liveEdge.originUs();
    }
  }

  Intent withState(PlayerState newState) {
    return new Intent(newState, start, stops, settings);
  }

  Intent started(PlayerState newState, long positionUs) {
    Start newStart =
        new Start(newState.generation, requireNonNull(newState.getCurrentWindow()), positionUs);
    return new Intent(newState, newStart, stops, settings.with(fresh -> fresh.frameSteps = 0));
  }

  Intent stopped(PlayerState newState) {
    return new Intent(newState, null, stops + 1, settings);
  }

  Intent withSettings(Consumer<Settings> change) {
    return new Intent(state, start, stops, settings.with(change));
  }

  boolean wantsToPlay() {
    return state.playWhenReady && state.playbackSuppressionReason == PlaybackSuppressionReason.NONE;
  }

  /** Returns whether the same items follow each other in the same order under both intents. */
  boolean hasSameOrderAs(Intent other) {
    return state.timeline.equals(other.state.timeline)
        && state.repeatMode == other.state.repeatMode
        && state.shuffleModeEnabled == other.state.shuffleModeEnabled;
  }
}
