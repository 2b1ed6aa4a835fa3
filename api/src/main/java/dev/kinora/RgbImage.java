package dev.kinora;

import static dev.kinora.internal.Checks.checkArgument;

/**
 * An immutable picture, upright and with square pixels. Each pixel is an opaque {@code 0xAARRGGBB}.
 */
public final class RgbImage {
  /** In pixels. */
  public final int width;

  /** In pixels. */
  public final int height;

  /** The position in the media item from which it is shown. */
  public final long positionUs;

  private final int[] pixels;

  /** Copies the pixels, whose rows follow each other without padding. */
  public RgbImage(int width, int height, int[] pixels, long positionUs) {
    checkArgument(
        width > 0 && height > 0 && (long) width * height == pixels.length,
        "The pixels must fill the size",
        width + "x" + height);
    this.width = width;
    this.height = height;
    this.pixels = pixels.clone();
    this.positionUs = positionUs;
  }

  /** Returns a copy of the pixels, as {@code BufferedImage.setRGB} takes them. */
  public int[] getPixels() {
    return pixels.clone();
  }
}
