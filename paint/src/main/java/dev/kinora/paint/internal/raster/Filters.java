package dev.kinora.paint.internal.raster;

import java.awt.Rectangle;
import java.util.Arrays;
import java.util.List;

/** Makes masks from masks. Each result is large enough for all that spreads. */
public final class Filters {
  private Filters() {}

  /** Returns the sum of masks, which is exact for shapes that abut. */
  public static Mask sum(List<Mask> masks) {
    if (masks.size() == 1) {
      return masks.get(0);
    }
    Rectangle area = Mask.boundsOf(masks);
    if (area.isEmpty()) {
      return Mask.EMPTY;
    }
    Mask sum = new Mask(area, new byte[area.width * area.height]);
    Rectangle written = new Rectangle(-1, -1);
    for (Mask mask : masks) {
      Rectangle own = mask.bounds;
      if (own.isEmpty()) {
        continue;
      }
      // Letters come from left to right, so most of each can be copied.
      int shared =
          written.isEmpty()
              ? 0
              : Math.max(0, Math.min(own.width, written.x + written.width - own.x));
      for (int y = 0; y < own.height; y++) {
        int from = y * own.width;
        int to = sum.index(own.x, own.y + y);
        for (int x = 0; x < shared; x++) {
          sum.coverage[to + x] =
              (byte)
                  Math.min(255, (sum.coverage[to + x] & 0xFF) + (mask.coverage[from + x] & 0xFF));
        }
        System.arraycopy(
            mask.coverage, from + shared, sum.coverage, to + shared, own.width - shared);
      }
      written.add(own);
    }
    return sum;
  }

  /** Returns how many pixels {@link #blur} spreads. */
  public static int reach(double deviation) {
    return Blur.reach(deviation);
  }

  /** Applies a Gaussian blur with these standard deviations. */
  public static Mask blur(Mask mask, double deviationX, double deviationY) {
    if (mask.bounds.isEmpty() || (deviationX <= 0 && deviationY <= 0)) {
      return mask;
    }
    Mask wide = padded(mask, reach(deviationX), reach(deviationY));
    Blur.apply(wide.coverage, wide.bounds.width, wide.bounds.height, deviationX, deviationY);
    return wide;
  }

  /** Returns how many pixels {@link #soften} spreads before rounding leaves nothing. */
  public static int softReach(int passes) {
    return Math.min(passes, 5);
  }

  /**
   * Applies the kernel 1 2 1 along both axes, so many times. All passes but the last have 65 levels
   * and round down, as in ASS renderers, where many passes therefore also thin a shape.
   */
  public static Mask soften(Mask mask, int passes) {
    if (mask.bounds.isEmpty() || passes == 0) {
      return mask;
    }
    Mask wide = padded(mask, softReach(passes), softReach(passes));
    byte[] samples = wide.coverage;
    if (passes > 1) {
      for (int i = 0; i < samples.length; i++) {
        samples[i] = (byte) (((samples[i] & 0xFF) + 2) / 4);
      }
      for (int pass = 1; pass < passes; pass++) {
        softenOnce(samples, wide.bounds.width, wide.bounds.height);
      }
      for (int i = 0; i < samples.length; i++) {
        samples[i] = (byte) Math.min(255, samples[i] * 4);
      }
    }
    softenOnce(samples, wide.bounds.width, wide.bounds.height);
    return wide;
  }

  private static void softenOnce(byte[] samples, int width, int height) {
    int[] above = new int[width];
    int[] here = new int[width];
    int[] below = new int[width];
    for (int y = -1; y < height; y++) {
      if (y + 1 == height) {
        Arrays.fill(below, 0);
      } else {
        int row = (y + 1) * width;
        int left = 0;
        int middle = samples[row] & 0xFF;
        for (int x = 0; x < width; x++) {
          int right = x + 1 < width ? samples[row + x + 1] & 0xFF : 0;
          below[x] = left + 2 * middle + right;
          left = middle;
          middle = right;
        }
      }
      for (int x = 0; y >= 0 && x < width; x++) {
        samples[y * width + x] = (byte) ((above[x] + 2 * here[x] + below[x]) >> 4);
      }
      int[] spare = above;
      above = here;
      here = below;
      below = spare;
    }
  }

  /** Moves a mask by a distance that need not be whole pixels. */
  public static Mask shift(Mask mask, double right, double down) {
    int wholeX = (int) Math.floor(right);
    int wholeY = (int) Math.floor(down);
    int partX = (int) ((right - wholeX) * 64);
    int partY = (int) ((down - wholeY) * 64);
    if (mask.bounds.isEmpty() || (partX == 0 && partY == 0)) {
      return mask.movedBy(wholeX, wholeY);
    }
    Mask wide = padded(mask, 1, 1);
    byte[] samples = wide.coverage;
    mixWithEarlier(samples, 1, partX);
    mixWithEarlier(samples, wide.bounds.width, partY);
    return wide.movedBy(wholeX, wholeY);
  }

  private static void mixWithEarlier(byte[] samples, int distance, int sixtyFourths) {
    for (int i = samples.length - 1; sixtyFourths > 0 && i >= distance; i--) {
      int own = samples[i] & 0xFF;
      samples[i] =
          (byte) (own + ((((samples[i - distance] & 0xFF) - own) * sixtyFourths + 32) >> 6));
    }
  }

  /**
   * Takes a letter out of its border, so that the picture shows through a translucent letter. Half
   * stays under the letter's edge, where a seam would show otherwise.
   */
  public static Mask hollow(Mask border, Mask letter) {
    byte[] rest = border.coverage.clone();
    Rectangle area = border.bounds.intersection(letter.bounds);
    for (int y = area.y; y < area.y + area.height; y++) {
      int to = border.index(area.x, y);
      int from = letter.index(area.x, y);
      for (int x = 0; x < area.width; x++) {
        int inner = letter.coverage[from + x] & 0xFF;
        if (inner != 0) {
          int outer = rest[to + x] & 0xFF;
          rest[to + x] = (byte) (outer > inner ? outer - inner / 2 : 0);
        }
      }
    }
    return new Mask(border.bounds, rest);
  }

  private static Mask padded(Mask mask, int sides, int ends) {
    Rectangle own = mask.bounds;
    Rectangle area = new Rectangle(own);
    area.grow(sides, ends);
    Mask wide = new Mask(area, new byte[area.width * area.height]);
    for (int y = 0; y < own.height; y++) {
      System.arraycopy(
          mask.coverage, y * own.width, wide.coverage, wide.index(own.x, own.y + y), own.width);
    }
    return wide;
  }
}
