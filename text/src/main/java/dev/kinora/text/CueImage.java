package dev.kinora.text;

import java.nio.IntBuffer;
import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** An immutable image of ARGB pixels in sRGB, not premultiplied, row by row from the top. */
public final class CueImage {
  /** In pixels. */
  public final int width;

  /** In pixels. */
  public final int height;

  private final int[] argb;
  private final int hash;

  /** Copies the pixels, of which there must be width times height. */
  public CueImage(int width, int height, int[] argb) {
    if (width <= 0 || height <= 0 || (long) width * height != argb.length) {
      throw new IllegalArgumentException(
          argb.length + " pixels do not make an image of " + width + "x" + height);
    }
    this.width = width;
    this.height = height;
    this.argb = argb.clone();
    hash = 31 * Arrays.hashCode(this.argb) + width;
  }

  /** Returns the ARGB colour at a column and a row, counted from the top left. */
  public int getPixel(int x, int y) {
    return argb[Objects.checkIndex(y, height) * width + Objects.checkIndex(x, width)];
  }

  /** Returns a read-only view of all the pixels. */
  public IntBuffer getPixels() {
    return IntBuffer.wrap(argb).asReadOnlyBuffer();
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof CueImage that
        && hash == that.hash
        && width == that.width
        && Arrays.equals(argb, that.argb);
  }

  @Override
  public int hashCode() {
    return hash;
  }

  @Override
  public String toString() {
    return "CueImage[" + width + "x" + height + "]";
  }
}
