package dev.kinora.player.internal.frames;

import dev.kinora.RgbImage;
import dev.kinora.Size;
import dev.kinora.streaming.StreamManifest;
import org.jspecify.annotations.Nullable;

/** An image that holds a grid of thumbnails. */
final class TileSheet {

  static final TileSheet EMPTY = new TileSheet(0, 0, new int[0]);

  private final int width;
  private final int height;
  private final int[] pixels;

  TileSheet(RgbImage image) {
    this(image.width, image.height, image.getPixels());
  }

  private TileSheet(int width, int height, int[] pixels) {
    this.width = width;
    this.height = height;
    this.pixels = pixels;
  }

  /** Returns a tile as large as fits in the box, or null if it lies outside the image. */
  @Nullable RgbImage cut(StreamManifest.Thumbnail tile, Size box, long positionUs) {
    if (tile.x() + tile.width() > width || tile.y() + tile.height() > height) {
      return null;
    }
    Size size = new Size(tile.width(), tile.height()).fitInside(box);
    double stepX = (double) tile.width() / size.width();
    double stepY = (double) tile.height() / size.height();
    int[] scaled = new int[Math.multiplyExact(size.width(), size.height())];
    for (int i = 0; i < scaled.length; i++) {
      int row = i / size.width();
      scaled[i] =
          sample(
              tile,
              (i % size.width() + 0.5) * stepX - 0.5,
              (row + 0.5) * stepY - 0.5,
              Math.max(1, stepX));
    }
    return new RgbImage(size.width(), size.height(), scaled, positionUs);
  }

  /** A triangle filter that stops at the tile's edges, so that its neighbours do not bleed in. */
  private int sample(StreamManifest.Thumbnail tile, double centreX, double centreY, double radius) {
    double red = 0;
    double green = 0;
    double blue = 0;
    double total = 0;
    for (int y = Math.max(0, (int) (centreY - radius + 1));
        y < Math.min(tile.height(), centreY + radius);
        y++) {
      for (int x = Math.max(0, (int) (centreX - radius + 1));
          x < Math.min(tile.width(), centreX + radius);
          x++) {
        double weight = (radius - Math.abs(x - centreX)) * (radius - Math.abs(y - centreY));
        int pixel = pixels[(tile.y() + y) * width + tile.x() + x];
        red += weight * (pixel >> 16 & 0xFF);
        green += weight * (pixel >> 8 & 0xFF);
        blue += weight * (pixel & 0xFF);
        total += weight;
      }
    }
    return 0xFF000000
        | (int) (red / total + 0.5) << 16
        | (int) (green / total + 0.5) << 8
        | (int) (blue / total + 0.5);
  }
}
