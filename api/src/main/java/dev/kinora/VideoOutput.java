package dev.kinora;

import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Receives the pictures of a player. Its methods are called on the playback thread, so they must
 * return quickly: hand a frame to another thread to convert and draw it.
 */
@FunctionalInterface
public interface VideoOutput {
  /**
   * Takes the frame that is due now. The output owns it, and must release it.
   *
   * @param positionUs the frame's position in its media item
   */
  void showFrame(VideoFrame frame, long positionUs);

  /**
   * Returns how long a frame takes from {@link #showFrame} to the screen; by default no time. While
   * playing, frames and cues come that much early, up to 100 ms. It is asked often, and may change.
   */
  default long getLatencyUs() {
    return 0;
  }

  /** Says that there is no picture any more: the item has none, or playback has stopped. */
  default void clear() {}

  /**
   * Says where to report the output's size in device pixels, now and after each change, from any
   * thread. It is called on the thread that sets the output, and with null when it is taken away.
   */
  default void setSizeListener(@Nullable Consumer<Size> listener) {}
}
