package dev.kinora.ffmpeg.internal;

import java.nio.ByteBuffer;
import java.nio.IntBuffer;

/**
 * What makes a picture upright: a clockwise turn, and then perhaps a flip from left to right.
 *
 * @param degrees 0, 90, 180 or 270
 */
public record Orientation(int degrees, boolean mirrored) {
  static final Orientation UPRIGHT = new Orientation(0, false);

  /** A turn reads columns; in squares of this side, the rows that it crosses stay in the cache. */
  private static final int TILE = 32;

  /**
   * Reads a display matrix of ISO/IEC 14496-12, 6.2.2, to the nearest quarter turn. The matrix
   * takes (x, y) to (ax + cy, bx + dy), with y pointing down.
   */
  public static Orientation ofDisplayMatrix(ByteBuffer matrix) {
    if (matrix.remaining() < 9 * Integer.BYTES) {
      return UPRIGHT;
    }
    IntBuffer entries = matrix.asIntBuffer();
    double a = entries.get(0);
    double b = entries.get(1);
    double c = entries.get(3);
    double d = entries.get(4);
    boolean mirrored = a * d - b * c < 0;
    long quarters = Math.round(Math.atan2(b, mirrored ? -a : a) / (Math.PI / 2));
    return new Orientation(90 * Math.floorMod(quarters, 4), mirrored);
  }

  boolean swapsSides() {
    return degrees % 180 != 0;
  }

  /** Copies a picture and makes it upright. The size is that of the upright picture. */
  void copy(IntBuffer source, int sourceStride, IntBuffer target, int width, int height) {
    // How far the source index moves for a step to the right and a step down in the target.
    int right = swapsSides() ? sourceStride : 1;
    int down = swapsSides() ? 1 : sourceStride;
    int origin = 0;
    if ((degrees == 90 || degrees == 180) != mirrored) {
      origin += (width - 1) * right;
      right = -right;
    }
    if (degrees >= 180) {
      origin += (height - 1) * down;
      down = -down;
    }
    for (int top = 0; top < height; top += TILE) {
      int bottom = Math.min(height, top + TILE);
      for (int left = 0; left < width; left += TILE) {
        int end = Math.min(width, left + TILE);
        for (int y = top; y < bottom; y++) {
          for (int x = left; x < end; x++) {
            target.put(y * width + x, source.get(origin + y * down + x * right));
          }
        }
      }
    }
  }
}
