package dev.kinora.player.internal.frames;

import static java.util.Objects.requireNonNull;

import dev.kinora.MediaItem;
import dev.kinora.PlaybackException;
import dev.kinora.PlayerState;
import dev.kinora.RgbImage;
import dev.kinora.Size;
import dev.kinora.Timeline;
import dev.kinora.TrackType;
import dev.kinora.engine.internal.Thumbnailer;
import dev.kinora.player.FrameExtractor;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The thumbnails of one item: the stream's own tiles where it has them, and else keyframes. */
public final class ItemThumbnails implements Thumbnailer {
  private final TileThumbnails tiles;
  private final KeyframeThumbnails keyframes;

  public ItemThumbnails(
      Function<MediaItem, FrameExtractor> extractors,
      Function<MediaItem, FrameExtractor> liveExtractors,
      boolean crossOriginHeaders) {
    tiles = new TileThumbnails(extractors, liveExtractors, crossOriginHeaders);
    keyframes = new KeyframeThumbnails(extractors);
  }

  @Override
  public @Nullable RgbImage at(PlayerState state, long positionUs, Size box)
      throws PlaybackException {
    Timeline.Window window = requireNonNull(state.getCurrentWindow());
    RgbImage tile = tiles.at(window, positionUs, box);
    // A second player would have a live window of its own, in which the position means another
    // time.
    boolean lacksVideo =
        state.position.ad() == null && !state.currentTracks.isTypeSupported(TrackType.VIDEO);
    if (tile != null || window.isDynamic || lacksVideo) {
      return tile;
    }
    return keyframes.at(window.mediaItem, state.currentTracks, positionUs, box);
  }

  @Override
  public void close() {
    keyframes.close();
  }
}
