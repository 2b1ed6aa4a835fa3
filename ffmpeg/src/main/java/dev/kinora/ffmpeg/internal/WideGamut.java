package dev.kinora.ffmpeg.internal;

import static org.bytedeco.ffmpeg.global.avutil.AVCOL_PRI_BT2020;
import static org.bytedeco.ffmpeg.global.avutil.AVCOL_PRI_SMPTE432;

import java.nio.IntBuffer;
import java.util.Optional;

/**
 * Converts colours from wider primaries to those of BT.709 and sRGB, without which they look washed
 * out. It is the method of ITU-R BT.2407, section 2: a matrix in linear light, then clipping.
 */
final class WideGamut implements ColorStep {
  /** The display's response, from ITU-R BT.1886. */
  private static final double GAMMA = 2.4;

  private static final int WHITE = (1 << 16) - 1;
  private static final int FRACTION_BITS = 13;
  private static final int[] TO_LIGHT = new int[256];
  private static final byte[] FROM_LIGHT = new byte[WHITE + 1];

  private static final WideGamut BT2020 =
      new WideGamut(-0.5876, -0.0728, -0.1246, -0.0083, -0.0182, -0.1006);
  private static final WideGamut DISPLAY_P3 =
      new WideGamut(-0.2249, 0, -0.0421, 0, -0.0196, -0.0786);

  static {
    for (int level = 0; level < TO_LIGHT.length; level++) {
      TO_LIGHT[level] = (int) Math.round(Math.pow(level / 255.0, GAMMA) * WHITE);
    }
    for (int light = 0; light <= WHITE; light++) {
      FROM_LIGHT[light] = (byte) Math.round(Math.pow((double) light / WHITE, 1 / GAMMA) * 255);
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
      int red = TO_LIGHT[(pixel >> 16) & 0xFF];
      int green = TO_LIGHT[(pixel >> 8) & 0xFF];
      int blue = TO_LIGHT[pixel & 0xFF];
      pixels.put(
          i,
          (pixel & 0xFF000000)
              | mix(red, green, w[0], blue, w[1]) << 16
              | mix(green, red, w[2], blue, w[3]) << 8
              | mix(blue, red, w[4], green, w[5]));
    }
  }

  private static int mix(int own, int first, int firstWeight, int second, int secondWeight) {
    int change = ((first - own) * firstWeight + (second - own) * secondWeight) >> FRACTION_BITS;
    return FROM_LIGHT[Math.max(0, Math.min(WHITE, own + change))] & 0xFF;
  }
}
