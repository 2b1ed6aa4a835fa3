package dev.kinora.paint.internal.raster;

/**
 * A Gaussian blur whose cost does not depend on its radius. It is three passes of a box whose two
 * end samples have a fractional weight, chosen so that the variance is exact (Gwosdek and others,
 * "Theoretical Foundations of Gaussian Convolution by Extended Box Filtering", 2011).
 */
final class Blur {
  private static final int PASSES = 3;
  private static final int LANES = 128;

  /** Added to a small number, it leaves the nearest integer in the low bits of the float. */
  private static final float ROUNDER = 3 << 22;

  private static final float[] LEVELS = new float[256];

  static {
    for (int level = 0; level < LEVELS.length; level++) {
      LEVELS[level] = level;
    }
  }

  private final int radius;
  private final float endWeight;

  private Blur(double deviation) {
    double variance = deviation * deviation / PASSES;
    radius = (int) ((Math.sqrt(12 * variance + 1) - 1) / 2);
    double next = radius + 1.0;
    endWeight =
        (float) ((radius + next) * (3 * variance - radius * next) / (6 * (next * next - variance)));
  }

  /** Returns how many pixels a blur spreads. */
  static int reach(double deviation) {
    return deviation <= 0 ? 0 : PASSES * (new Blur(deviation).radius + 1);
  }

  /** Blurs in place. What lies beyond the edges counts as 0. */
  static void apply(byte[] samples, int width, int height, double deviationX, double deviationY) {
    if (deviationX > 0) {
      new Blur(deviationX).lines(samples, height, width, width, 1);
    }
    if (deviationY > 0) {
      new Blur(deviationY).lines(samples, width, 1, height, width);
    }
  }

  /**
   * Takes many lines side by side, in loops that the compiler can turn into vector instructions.
   */
  private void lines(byte[] samples, int count, int lineStep, int length, int step) {
    int lanes = Math.min(count, LANES);
    float[][] first = new float[length][lanes];
    float[][] second = new float[length][lanes];
    for (int line = 0; line < count; line += lanes) {
      int used = Math.min(lanes, count - line);
      for (int i = 0; i < length; i++) {
        float[] across = first[i];
        for (int lane = 0, at = line * lineStep + i * step; lane < used; lane++, at += lineStep) {
          across[lane] = LEVELS[samples[at] & 0xFF];
        }
      }
      box(first, second, used);
      box(second, first, used);
      box(first, second, used);
      for (int i = 0; i < length; i++) {
        float[] across = second[i];
        for (int lane = 0, at = line * lineStep + i * step; lane < used; lane++, at += lineStep) {
          samples[at] = (byte) Float.floatToRawIntBits(across[lane] + ROUNDER);
        }
      }
    }
  }

  private void box(float[][] from, float[][] to, int lanes) {
    float scale = 1 / (2 * radius + 1 + 2 * endWeight);
    float ends = endWeight;
    float[] nothing = new float[lanes];
    float[] sums = new float[lanes];
    for (int i = -radius; i < from.length; i++) {
      float[] entering = i + radius < from.length ? from[i + radius] : nothing;
      float[] behind = i > radius ? from[i - radius - 1] : nothing;
      for (int lane = 0; lane < lanes; lane++) {
        sums[lane] += entering[lane] - behind[lane];
      }
      if (i >= 0) {
        float[] ahead = i + radius + 1 < from.length ? from[i + radius + 1] : nothing;
        float[] result = to[i];
        for (int lane = 0; lane < lanes; lane++) {
          result[lane] = (sums[lane] + ends * (behind[lane] + ahead[lane])) * scale;
        }
      }
    }
  }
}
