package dev.kinora.paint.internal.raster;

import java.awt.Rectangle;
import java.awt.image.BufferedImage;
import java.awt.image.DataBufferInt;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import java.util.Arrays;

/** Premultiplied ARGB pixels, and the place of the first of them. */
public record Raster(BufferedImage image, int x, int y) {

  private static final VarHandle EIGHT_BYTES =
      MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);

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

  /** Returns a copy in which the pixels of a patch, which lies within it, have replaced its own. */
  public Raster with(Raster patch) {
    Rectangle area = patch.bounds();
    if (area.equals(bounds())) {
      return patch;
    }
    Raster copy = covering(bounds());
    int[] pixels = copy.pixels();
    System.arraycopy(pixels(), 0, pixels, 0, pixels.length);
    for (int row = 0; row < area.height; row++) {
      System.arraycopy(
          patch.pixels(), row * area.width, pixels, index(area.x, area.y + row), area.width);
    }
    return copy;
  }

  /** Lays a colour over the pixels, as far as a mask covers them. */
  public void fill(Mask mask, int argb) {
    fill(mask, argb, mask.bounds);
  }

  /** Does the same within an area. */
  public void fill(Mask mask, int argb, Rectangle within) {
    Rectangle area = bounds().intersection(mask.bounds).intersection(within);
    if (area.isEmpty()) {
      return;
    }
    int[] shades = new int[256];
    for (int coverage = 1; coverage < shades.length; coverage++) {
      shades[coverage] = times(argb | 0xFF000000, (coverage * (argb >>> 24) + 127) / 255);
    }
    int[] pixels = pixels();
    for (int row = area.y; row < area.y + area.height; row++) {
      fillRow(
          mask.coverage, mask.index(area.x, row), pixels, index(area.x, row), area.width, shades);
    }
  }

  private static void fillRow(
      byte[] coverage, int from, int[] pixels, int to, int count, int[] shades) {
    int i = 0;
    for (; i + 8 <= count; i += 8) {
      // Much of a mask is bare, and is passed eight pixels at a time.
      long eight = (long) EIGHT_BYTES.get(coverage, from + i);
      if (eight != 0) {
        for (int j = 0; j < 8; j++) {
          pixels[to + i + j] = over(shades[(int) (eight >>> (8 * j)) & 0xFF], pixels[to + i + j]);
        }
      }
    }
    for (; i < count; i++) {
      pixels[to + i] = over(shades[coverage[from + i] & 0xFF], pixels[to + i]);
    }
  }

  private static int over(int top, int below) {
    return below == 0 || top >>> 24 == 255
        ? top
        : top == 0 ? below : top + times(below, ~top >>> 24);
  }

  /** Makes an area transparent. */
  public void clear(Rectangle hole) {
    Rectangle area = bounds().intersection(hole);
    for (int row = area.y; !area.isEmpty() && row < area.y + area.height; row++) {
      Arrays.fill(pixels(), index(area.x, row), index(area.x + area.width, row), 0);
    }
  }

  /** Keeps the pixels within a mask's bounds as far as it covers them, or as far as it does not. */
  public void keep(Mask mask, boolean inverse) {
    Rectangle area = bounds().intersection(mask.bounds);
    int[] pixels = pixels();
    for (int row = area.y; row < area.y + area.height; row++) {
      for (int column = area.x, at = index(column, row);
          column < area.x + area.width;
          column++, at++) {
        if (pixels[at] != 0) {
          pixels[at] = times(pixels[at], mask.coverage(column, row) ^ (inverse ? 0xFF : 0));
        }
      }
    }
  }

  private int[] pixels() {
    return ((DataBufferInt) image.getRaster().getDataBuffer()).getData();
  }

  private int index(int column, int row) {
    return (row - y) * image.getWidth() + column - x;
  }

  /** Multiplies each channel by so many 255ths, two channels at a time. */
  static int times(int pixel, int factor) {
    return timesPair(pixel & 0xFF00FF, factor) | (timesPair((pixel >>> 8) & 0xFF00FF, factor) << 8);
  }

  private static int timesPair(int pair, int factor) {
    int product = pair * factor + 0x800080;
    return ((product + ((product >>> 8) & 0xFF00FF)) >>> 8) & 0xFF00FF;
  }
}
