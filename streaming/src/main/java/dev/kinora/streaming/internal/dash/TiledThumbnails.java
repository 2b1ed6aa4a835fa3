package dev.kinora.streaming.internal.dash;

import static java.util.Objects.requireNonNull;

import dev.kinora.TrackType;
import dev.kinora.streaming.StreamManifest;
import dev.kinora.streaming.internal.model.Fetcher;
import dev.kinora.streaming.internal.model.Presentation;
import dev.kinora.streaming.internal.model.Rendition;
import dev.kinora.streaming.internal.model.Segment;
import dev.kinora.streaming.internal.model.SegmentIndex;
import dev.kinora.streaming.internal.xml.Ticks;
import dev.kinora.streaming.internal.xml.XmlElement;
import java.io.IOException;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Thumbnails as DASH-IF has them: each segment is an image with a grid of them, row by row. */
record TiledThumbnails(SegmentIndex images, long periodStartUs, Grid grid)
    implements Presentation.Thumbnails {
  private static final Pattern LAYOUT = Pattern.compile("([1-9]\\d{0,3})[xX]([1-9]\\d{0,3})");

  /** The size is that of one tile. */
  record Grid(int columns, int rows, int width, int height) {
    static @Nullable Grid of(Levels levels) {
      Matcher layout = LAYOUT.matcher(Descriptors.tileLayout(levels));
      if (!layout.matches()) {
        return null;
      }
      int columns = Integer.parseInt(layout.group(1));
      int rows = Integer.parseInt(layout.group(2));
      int width = XmlElement.describing(levels.attribute("width")) / columns;
      int height = XmlElement.describing(levels.attribute("height")) / rows;
      return width > 0 && height > 0 ? new Grid(columns, rows, width, height) : null;
    }
  }

  /** Returns the thumbnails with the widest tiles, or null if there are none. */
  static @Nullable TiledThumbnails sharpest(
      List<Representation> candidates,
      long startUs,
      Representation.Sources sources,
      Fetcher fetcher)
      throws IOException {
    TiledThumbnails best = null;
    for (Representation candidate : candidates) {
      Grid grid = Grid.of(candidate.levels());
      if (grid == null) {
        candidate.levels().innermost().warn(fetcher, "left out thumbnails of unknown size");
      } else if (best == null || grid.width > best.grid.width) {
        Rendition.IndexSource source =
            sources.of(candidate, candidate.bases().get(0), TrackType.METADATA);
        best = new TiledThumbnails(source.load(fetcher), startUs, grid);
      }
    }
    return best;
  }

  @Override
  public StreamManifest.@Nullable Thumbnail at(long positionUs) {
    if (images.endNumber() == images.firstNumber()) {
      return null;
    }
    Segment image = images.get(images.numberAt(positionUs - periodStartUs));
    long imageStartUs = periodStartUs + image.startUs();
    long intoUs = positionUs - imageStartUs;
    if (intoUs < 0 || intoUs >= image.durationUs()) {
      return null;
    }
    int count = grid.columns * grid.rows;
    int tile = (int) Ticks.scale(intoUs, count, image.durationUs());
    // Rounded up, so that a tile's start is a position at which it is found.
    long fromUs = -Ticks.scale(-image.durationUs(), tile, count);
    long toUs = -Ticks.scale(-image.durationUs(), tile + 1L, count);
    return new StreamManifest.Thumbnail(
        requireNonNull(image.resource()).uri(),
        tile % grid.columns * grid.width,
        tile / grid.columns * grid.height,
        grid.width,
        grid.height,
        imageStartUs + fromUs,
        toUs - fromUs);
  }
}
