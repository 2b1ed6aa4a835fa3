package dev.kinora.player.internal.frames;

import dev.kinora.MediaItem;
import dev.kinora.PlaybackException;
import dev.kinora.RgbImage;
import dev.kinora.Size;
import dev.kinora.Timeline;
import dev.kinora.internal.ItemRequests;
import dev.kinora.player.FrameExtractor;
import dev.kinora.streaming.StreamManifest;
import dev.kinora.time.Times;
import java.net.URI;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Thumbnails that are cut out of the images which a manifest lists. */
final class TileThumbnails {
  private static final int CACHED_SHEETS = 3;

  private final Function<MediaItem, FrameExtractor> extractors;
  private final Function<MediaItem, FrameExtractor> liveExtractors;
  private final boolean crossOriginHeaders;

  /** The least recently used comes first. One that cannot be had is empty. */
  private final Map<URI, TileSheet> sheets = new LinkedHashMap<>(8, 0.75f, true);

  TileThumbnails(
      Function<MediaItem, FrameExtractor> extractors,
      Function<MediaItem, FrameExtractor> liveExtractors,
      boolean crossOriginHeaders) {
    this.liveExtractors = liveExtractors;
    this.extractors = extractors;
    this.crossOriginHeaders = crossOriginHeaders;
  }

  /** Returns null if no tile is listed for the position, or its image cannot be had. */
  @Nullable RgbImage at(Timeline.Window window, long positionUs, Size box) {
    long originUs = window.itemTimeline.windowStartUs;
    StreamManifest.Thumbnail tile =
        window.manifest instanceof StreamManifest manifest
            ? manifest.getThumbnail(Times.usToMs(originUs + positionUs))
            : null;
    if (tile == null) {
      return null;
    }
    TileSheet sheet = sheets.computeIfAbsent(tile.uri(), uri -> load(window, uri));
    if (sheets.size() > CACHED_SHEETS) {
      sheets.remove(sheets.keySet().iterator().next());
    }
    return sheet.cut(tile, box, Math.max(0, tile.startUs() - originUs));
  }

  private TileSheet load(Timeline.Window window, URI image) {
    MediaItem item =
        ItemRequests.ofManifest(window.mediaItem, crossOriginHeaders).itemAt(image).build();
    try (FrameExtractor extractor = (window.isDynamic ? liveExtractors : extractors).apply(item)) {
      return new TileSheet(extractor.getFrame(Duration.ZERO, Size.UNKNOWN));
    } catch (PlaybackException e) {
      return TileSheet.EMPTY;
    }
  }
}
