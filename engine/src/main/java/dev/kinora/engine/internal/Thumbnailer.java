package dev.kinora.engine.internal;

import dev.kinora.PlaybackException;
import dev.kinora.PlayerState;
import dev.kinora.RgbImage;
import dev.kinora.Size;
import org.jspecify.annotations.Nullable;

/** Makes the thumbnails of one item, on one thread of the player's, which may be interrupted. */
public interface Thumbnailer extends AutoCloseable {
  /**
   * Returns a picture that fits in the box, or null if there is none.
   *
   * @param state the player's state when the picture was asked for
   */
  @Nullable RgbImage at(PlayerState state, long positionUs, Size box) throws PlaybackException;

  @Override
  void close();
}
