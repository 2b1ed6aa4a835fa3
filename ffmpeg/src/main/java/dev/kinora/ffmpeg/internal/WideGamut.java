package dev.kinora.ffmpeg.internal;

import static org.bytedeco.ffmpeg.global.avutil.AVCOL_PRI_BT2020;
import static org.bytedeco.ffmpeg.global.avutil.AVCOL_PRI_SMPTE432;

import java.nio.IntBuffer;
import java.util.Arrays;
import java.util.Optional;

/**
 * Converts colours from wider primaries to those of BT.709 and sRGB, without which they look washed
 * out. It is the method of ITU-R BT.2407, section 2: a matrix in linear light, then clipping.
 */
final class WideGamut implements ColorStep {
  /** The display's response, from ITU-R BT.1886. */
  private static final double GAMMA = 2.4;

  static final int WHITE = (1 << 16) - 1;
  private static final int FRACTION_BITS = 13;
  static final WideGamut BT709 = new WideGamut(0, 0, 0, 0, 0, 0);
  private static final WideGamut BT2020 =
      new WideGamut(-0.5876, -0.0728, -0.1246, -0.0083, -0.0182, -0.1006);
  private static final WideGamut DISPLAY_P3 =
      new WideGamut(-0.2249, 0, -0.0421, 0, -0.0196, -0.0786);

  /** Made at their first use, since that takes as long as a picture does to decode. */
  private static final class Tables {
    static final int[] TO_LIGHT = new int[256];
    static final byte[] FROM_LIGHT = new byte[WHITE + 1];

    static {
      for (int level = 0; level < TO_LIGHT.length; level++) {
        TO_LIGHT[level] = (int) Math.round(Math.pow(level / 255.0, GAMMA) * WHITE);
      }
      for (int light = 0; light <= WHITE; light++) {
        FROM_LIGHT[light] = (byte) Math.round(Math.pow((double) light / WHITE, 1 / GAMMA) * 255);
      }
    }
  }

  private final int[] weights;

  /** Takes the matrix row by row without its diagonal, which follows from white staying white. */
  private WideGamut(double... offDiagonal) {
    weights = new int[offDiagonal.length];
    for (int i = 0; i < weights.length; i++) {
      weights[i] = (int) Math.round(offDiagonal[i] * (1 << FRACTION_BITS));
    }
  }

  /** Returns the conversion for H.273 primaries, or nothing if they are shown as they are. */
  static Optional<WideGamut> of(int primaries) {
    return switch (primaries) {
      case AVCOL_PRI_BT2020 -> Optional.of(BT2020);
      case AVCOL_PRI_SMPTE432 -> Optional.of(DISPLAY_P3);
      default -> Optional.empty();
    };
  }

  @Override
  public void apply(IntBuffer pixels, int from, int to) {
    int[] w = weights;
    for (int i = from; i < to; i++) {
      int pixel = pixels.get(i);
      int red = Tables.TO_LIGHT[(pixel >> 16) & 0xFF];
      int green = Tables.TO_LIGHT[(pixel >> 8) & 0xFF];
      int blue = Tables.TO_LIGHT[pixel & 0xFF];
      pixels.put(
          i,
          (pixel & 0xFF000000)
              | level(mix(red, green, w[0], blue, w[1])) << 16
              | level(mix(green, red, w[2], blue, w[3])) << 8
              | level(mix(blue, red, w[4], green, w[5])));
    }
  }

  /** Makes opaque pixels of rows of linear light, from 0 to {@link #WHITE}. */
  void toPixels(int[] red, int[] green, int[] blue, int[] work, int[] pixels) {
    Arrays.fill(pixels, 0xFF);
    mixRow(red, green, weights[0], blue, weights[1], work);
    appendLevels(work, pixels);
    mixRow(green, red, weights[2], blue, weights[3], work);
    appendLevels(work, pixels);
    mixRow(blue, red, weights[4], green, weights[5], work);
    appendLevels(work, pixels);
  }

  private static void mixRow(
      int[] own, int[] first, int firstWeight, int[] second, int secondWeight, int[] mixed) {
    for (int x = 0; x < mixed.length; x++) {
      mixed[x] = mix(own[x], first[x], firstWeight, second[x], secondWeight);
    }
  }

  private static void appendLevels(int[] light, int[] pixels) {
    for (int x = 0; x < pixels.length; x++) {
      pixels[x] = pixels[x] << 8 | level(light[x]);
    }
  }

  private static int level(int light) {
    return Tables.FROM_LIGHT[light] & 0xFF;
  }

  private static int mix(int own, int first, int firstWeight, int second, int secondWeight) {
    int change = ((first - own) * firstWeight + (second - own) * secondWeight) >> FRACTION_BITS;
    return Branchless.clamp(own + change, WHITE);
  }
}
