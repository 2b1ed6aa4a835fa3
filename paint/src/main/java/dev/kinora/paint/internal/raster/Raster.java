package dev.kinora.paint.internal.raster;

import java.awt.Rectangle;
import java.awt.image.BufferedImage;
import java.awt.image.DataBufferInt;

/** Premultiplied ARGB pixels, and the place of the first of them. */
public record Raster(BufferedImage image, int x, int y) {
  /** Returns a transparent raster for an area that is not empty. */
  public static Raster covering(Rectangle area) {
    return new Raster(
        new BufferedImage(area.width, area.height, BufferedImage.TYPE_INT_ARGB_PRE),
        area.x,
        area.y);
  }

  public Rectangle bounds() {
    return new Rectangle(x, y, image.getWidth(), image.getHeight());
  }

  public long pixelCount() {
    return (long) image.getWidth() * image.getHeight();
  }

  /** Returns the same pixels in another place. */
  public Raster movedBy(int right, int down) {
    return new Raster(image, x + right, y + down);
  }

  /** Lays a colour over the pixels, as far as a mask covers them. */
  public void fill(Mask mask, int argb) {
    Rectangle area = bounds().intersection(mask.bounds());
    int[] pixels = ((DataBufferInt) image.getRaster().getDataBuffer()).getData();
    int opaque = argb | 0xFF000000;
    for (int row = area.y; row < area.y + area.height; row++) {
      int index = (row - y) * image.getWidth() + area.x - x;
      for (int column = area.x; column < area.x + area.width; column++, index++) {
        int alpha = (mask.coverage(column, row) * (argb >>> 24) + 127) / 255;
        if (alpha != 0) {
          pixels[index] = times(opaque, alpha) + times(pixels[index], 255 - alpha);
        }
      }
    }
  }

  /** Multiplies each channel by so many 255ths, two channels at a time. */
  private static int times(int pixel, int factor) {
    return timesPair(pixel & 0xFF00FF, factor) | (timesPair((pixel >>> 8) & 0xFF00FF, factor) << 8);
  }

  private static int timesPair(int pair, int factor) {
    int product = pair * factor + 0x800080;
    return ((product + ((product >>> 8) & 0xFF00FF)) >>> 8) & 0xFF00FF;
  }
}
