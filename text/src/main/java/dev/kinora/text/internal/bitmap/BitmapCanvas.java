package dev.kinora.text.internal.bitmap;

import dev.kinora.text.Typesetting;

/**
 * The picture, in pixels, on which a bitmap subtitle was composed. The cue's position, line, size
 * and bitmap height are fractions of it. It can differ in shape from the video, which may have been
 * cropped since. The pixels of a canvas of standard definition (720 by 480 or 576) are not square:
 * it covers a whole frame of 4:3 or 16:9.
 */
public record BitmapCanvas(int width, int height) implements Typesetting {
  public BitmapCanvas {
    if (width <= 0 || height <= 0) {
      throw new IllegalArgumentException("A canvas cannot be " + width + "x" + height);
    }
  }

  @Override
  public boolean isAnimated() {
    return false;
  }
}
