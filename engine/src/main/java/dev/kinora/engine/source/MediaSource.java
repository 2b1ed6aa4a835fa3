package dev.kinora.engine.source;

import dev.kinora.ItemTimeline;
import dev.kinora.MediaItem;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/**
 * The media of one playlist item. It starts to prepare when it is created.
 *
 * <p>The playback thread makes every call, and none may block. It learns of progress by asking
 * again, so a source calls {@link SourceContext#wake} whenever an answer has changed.
 */
public interface MediaSource {
  /**
   * Returns the item's present timeline, or null until it is known.
   *
   * @throws IOException if it cannot become known
   */
  @Nullable ItemTimeline timeline() throws IOException;

  /** Opens a period of the timeline. The same period may be open more than once, as in a loop. */
  MediaPeriod createPeriod(Object periodId);

  /** Frees everything. Its periods have been released before. */
  void release();

  /** Makes sources for items, as they come up for playing. */
  @FunctionalInterface
  interface Factory {
    /**
     * Makes a source without blocking. Any failure is left for {@link MediaSource#timeline} to
     * throw.
     */
    MediaSource create(MediaItem item, SourceContext context);

    /**
     * Returns the factory for a second player, such as the one that decodes thumbnails. By default
     * that is this one, which is then called on both playback threads.
     */
    default Factory forAnotherPlayer() {
      return this;
    }
  }
}
