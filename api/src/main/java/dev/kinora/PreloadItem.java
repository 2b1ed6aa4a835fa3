package dev.kinora;

import static dev.kinora.internal.Checks.checkArgument;
import static java.util.Objects.requireNonNull;

/**
 * An item that may be played next, for {@link KinoraPlayer#setPreloadItems}.
 *
 * @param startPositionMs where it will start, or {@link Player#TIME_UNSET} for its default position
 */
public record PreloadItem(MediaItem mediaItem, long startPositionMs) {
  public PreloadItem {
    requireNonNull(mediaItem);
    checkArgument(
        startPositionMs >= 0 || startPositionMs == Player.TIME_UNSET,
        "The position must not be negative",
        startPositionMs);
  }

  /** Creates one that starts at its default position. */
  public PreloadItem(MediaItem mediaItem) {
    this(mediaItem, Player.TIME_UNSET);
  }
}
