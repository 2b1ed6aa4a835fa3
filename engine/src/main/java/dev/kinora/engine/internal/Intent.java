package dev.kinora.engine.internal;

import static java.util.Objects.requireNonNull;

import dev.kinora.PlaybackSuppressionReason;
import dev.kinora.PlayerState;
import dev.kinora.Timeline;
import dev.kinora.VideoFrameMetadataListener;
import dev.kinora.VideoOutput;
import dev.kinora.time.Times;
import org.jspecify.annotations.Nullable;

/**
 * Everything that the application wants, as of its latest call. The playback thread does not replay
 * calls; it compares the newest intent with what it is doing, so a burst of seeks costs one.
 *
 * @param state the settings and the playlist; its position and playback state may be out of date
 * @param start where playback was last told to start, or null if it is to be stopped
 * @param stops how often it was told to stop, so that a stop is not lost under a later start
 */
record Intent(
    PlayerState state,
    @Nullable Start start,
    int stops,
    @Nullable VideoOutput videoOutput,
    @Nullable VideoFrameMetadataListener frameListener) {

  /**
   * A place to start from.
   *
   * @param window the item as the application knew it, which gives the position its meaning
   * @param positionUs in the window, or {@link Times#UNSET} for the default position
   */
  record Start(long generation, Timeline.Window window, long positionUs) {}

  Intent withState(PlayerState newState) {
    return new Intent(newState, start, stops, videoOutput, frameListener);
  }

  Intent started(PlayerState newState, long positionUs) {
    Start newStart =
        new Start(newState.generation, requireNonNull(newState.getCurrentWindow()), positionUs);
    return new Intent(newState, newStart, stops, videoOutput, frameListener);
  }

  Intent stopped(PlayerState newState) {
    return new Intent(newState, null, stops + 1, videoOutput, frameListener);
  }

  Intent withVideoOutput(@Nullable VideoOutput output) {
    return new Intent(state, start, stops, output, frameListener);
  }

  Intent withFrameListener(@Nullable VideoFrameMetadataListener listener) {
    return new Intent(state, start, stops, videoOutput, listener);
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
