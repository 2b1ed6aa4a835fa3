package dev.kinora.paint.internal.raster;

/**
 * A Gaussian blur whose cost does not depend on its radius. It is three passes of a box whose two
 * end samples have a fractional weight, chosen so that the variance is exact (Gwosdek and others,
 * "Theoretical Foundations of Gaussian Convolution by Extended Box Filtering", 2011).
 */
final class Blur {
  private static final int PASSES = 3;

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
  static void apply(byte[] samples, int width, int height, double deviation) {
    if (deviation > 0) {
      Blur blur = new Blur(deviation);
      blur.lines(samples, height, width, width, 1);
      blur.lines(samples, width, 1, height, width);
    }
  }

  private void lines(byte[] samples, int count, int lineStep, int length, int step) {
    int margin = radius + 1;
    float[] first = new float[length + 2 * margin];
    float[] second = new float[first.length];
    for (int line = 0; line < count; line++) {
      for (int i = 0; i < length; i++) {
        first[margin + i] = samples[line * lineStep + i * step] & 0xFF;
      }
      box(first, second);
      box(second, first);
      box(first, second);
      for (int i = 0; i < length; i++) {
        samples[line * lineStep + i * step] = (byte) (int) (second[margin + i] + 0.5f);
      }
    }
  }

  private void box(float[] from, float[] to) {
    int margin = radius + 1;
    float scale = 1 / (2 * radius + 1 + 2 * endWeight);
    float sum = 0;
    for (int i = 0; i < 2 * radius + 1; i++) {
      sum += from[i];
    }
    for (int i = margin; i < from.length - margin; i++) {
      sum += from[i + radius] - from[i - margin];
      to[i] = (sum + endWeight * (from[i - margin] + from[i + margin])) * scale;
    }
  }
}
