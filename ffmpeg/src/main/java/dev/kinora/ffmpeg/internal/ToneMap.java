package dev.kinora.ffmpeg.internal;

import static org.bytedeco.ffmpeg.global.avutil.AVCOL_SPC_BT2020_NCL;
import static org.bytedeco.ffmpeg.global.avutil.AVCOL_SPC_BT709;
import static org.bytedeco.ffmpeg.global.avutil.AVCOL_TRC_ARIB_STD_B67;

import java.util.function.DoubleUnaryOperator;

/**
 * Turns rows of 10-bit limited-range PQ or HLG into SDR pixels, with tables in place of the {@link
 * HdrCurves}. A pixel's three components get the one gain that its strongest needs, which keeps its
 * hue.
 */
final class ToneMap {
  /** The nominal peak of HLG, and the usual one of HDR10 that states none. */
  private static final int USUAL_PEAK = 1000;

  /** HLG's system gamma at that peak. */
  private static final double HLG_GAMMA = 1.2;

  private static final int SIGNAL_MAX = (1 << 12) - 1;
  private static final int FRACTION_BITS = 12;

  /** Gains are looked up by light in steps of 2^this, about 0.2 cd/m². */
  private static final int STEP_BITS = 6;

  /** The dark end of HLG's gains is steep, and needs finer steps. */
  private static final int HLG_STEP_BITS = 4;

  private static final int GAIN_BITS = 14;

  private static final int LUMA = fixed(1.0 / 876);

  private final boolean hlg;
  private final WideGamut gamut;
  private final int redFromV;
  private final int greenFromU;
  private final int greenFromV;
  private final int blueFromU;

  /** By signal: light, in units that make SDR's white {@link WideGamut#WHITE}. */
  private final int[] toLight = new int[SIGNAL_MAX + 1];

  /** By the scene's luminance: the gain from the light of the scene to that of the display. */
  private final int[] hlgGains;

  /** By the strongest component: the gain that brings it within SDR. */
  private final int[] gains;

  ToneMap(PictureShape shape) {
    hlg = shape.color().transfer() == AVCOL_TRC_ARIB_STD_B67;
    gamut = WideGamut.of(shape.color().primaries()).orElse(WideGamut.BT709);
    boolean bt709 = matrixFor(shape) == AVCOL_SPC_BT709;
    double red = bt709 ? 0.2126 : 0.2627;
    double blue = bt709 ? 0.0722 : 0.0593;
    redFromV = fixed(2 * (1 - red) / 896);
    blueFromU = fixed(2 * (1 - blue) / 896);
    greenFromU = fixed(2 * (1 - blue) * blue / (1 - red - blue) / 896);
    greenFromV = fixed(2 * (1 - red) * red / (1 - red - blue) / 896);

    double peak =
        hlg || shape.peakLight() == PeakLight.UNKNOWN
            ? USUAL_PEAK
            : Math.max(HdrCurves.SDR_WHITE, shape.peakLight());
    double unit = HdrCurves.SDR_WHITE / WideGamut.WHITE;
    int top = (int) (peak / unit);
    for (int i = 0; i <= SIGNAL_MAX; i++) {
      double signal = (double) i / SIGNAL_MAX;
      double share = hlg ? HdrCurves.hlgToScene(signal) : HdrCurves.pqToLight(signal) / peak;
      toLight[i] = (int) Math.round(Math.min(1, share) * top);
    }
    hlgGains =
        hlg
            ? gains(
                top, HLG_STEP_BITS, FRACTION_BITS, light -> Math.pow(light / top, HLG_GAMMA - 1))
            : new int[0];
    gains =
        gains(
            top,
            STEP_BITS,
            GAIN_BITS,
            light -> HdrCurves.compress(light * unit, peak) / (light * unit));
  }

  /** Tabulates a gain of at most 1, as it is in the middle of each step of light. */
  private static int[] gains(int top, int stepBits, int fractionBits, DoubleUnaryOperator gain) {
    int[] table = new int[(top >> stepBits) + 1];
    for (int i = 0; i < table.length; i++) {
      table[i] =
          (int)
              Math.round(
                  Math.min(1, gain.applyAsDouble((i + 0.5) * (1 << stepBits)))
                      * (1 << fractionBits));
    }
    return table;
  }

  static boolean isNeededFor(PictureShape shape) {
    return shape.color().isHdr()
        && !shape.layout().hasAlpha()
        && shape.layout().model() != PixelLayout.Model.GRAY;
  }

  /** Returns the H.273 matrix in which rows are wanted. */
  static int matrixFor(PictureShape shape) {
    return shape.color().matrix() == AVCOL_SPC_BT709 ? AVCOL_SPC_BT709 : AVCOL_SPC_BT2020_NCL;
  }

  /** Returns working space for rows of a width, for one thread at a time. */
  Row newRow(int width) {
    return new Row(width);
  }

  /**
   * Converts a row in several passes. Those that look nothing up are kept apart, so that the JIT
   * compiler can make vector code of them.
   */
  final class Row {
    private final int[] redShift;
    private final int[] greenShift;
    private final int[] blueShift;
    private final int[] red;
    private final int[] green;
    private final int[] blue;
    private final int[] work;
    private final int[] pixels;

    private Row(int width) {
      redShift = new int[width];
      greenShift = new int[width];
      blueShift = new int[width];
      red = new int[width];
      green = new int[width];
      blue = new int[width];
      work = new int[width];
      pixels = new int[width];
    }

    /** Sets the chroma of the rows that follow, with 2^shift pixels to a sample. */
    void setChroma(short[] blueDifference, short[] redDifference, int shift) {
      for (int x = 0; x < red.length; x++) {
        int u = blueDifference[x >> shift] - 512;
        int v = redDifference[x >> shift] - 512;
        redShift[x] = v * redFromV;
        greenShift[x] = -u * greenFromU - v * greenFromV;
        blueShift[x] = u * blueFromU;
      }
    }

    /** Returns the pixels, which are valid until the next call. */
    int[] convert(short[] luma) {
      for (int x = 0; x < work.length; x++) {
        work[x] = luma[x];
      }
      decode(work, redShift, toLight, red);
      decode(work, greenShift, toLight, green);
      decode(work, blueShift, toLight, blue);
      if (hlg) {
        luminance(red, green, blue, work);
        amplify(hlgGains, FRACTION_BITS);
      }
      strongest(red, green, blue, work);
      amplify(gains, GAIN_BITS);
      gamut.toPixels(red, green, blue, work, pixels);
      return pixels;
    }

    private void amplify(int[] table, int fractionBits) {
      lookUp(table, work);
      multiply(red, work, fractionBits);
      multiply(green, work, fractionBits);
      multiply(blue, work, fractionBits);
    }
  }

  private static void decode(int[] luma, int[] shift, int[] toLight, int[] light) {
    for (int x = 0; x < light.length; x++) {
      int signal = ((luma[x] - 64) * LUMA + shift[x] + (1 << (FRACTION_BITS - 1))) >> FRACTION_BITS;
      light[x] = Branchless.clamp(signal, SIGNAL_MAX);
    }
    lookUp(toLight, light);
  }

  /** BT.2100's weights, in 1024ths. */
  private static void luminance(int[] red, int[] green, int[] blue, int[] steps) {
    for (int x = 0; x < steps.length; x++) {
      steps[x] = (269 * red[x] + 694 * green[x] + 61 * blue[x]) >> (10 + HLG_STEP_BITS);
    }
  }

  private static void strongest(int[] red, int[] green, int[] blue, int[] steps) {
    for (int x = 0; x < steps.length; x++) {
      steps[x] = Branchless.max(red[x], Branchless.max(green[x], blue[x])) >> STEP_BITS;
    }
  }

  private static void lookUp(int[] table, int[] values) {
    for (int x = 0; x < values.length; x++) {
      values[x] = table[values[x]];
    }
  }

  private static void multiply(int[] values, int[] gains, int fractionBits) {
    for (int x = 0; x < values.length; x++) {
      values[x] = (values[x] * gains[x]) >> fractionBits;
    }
  }

  private static int fixed(double signalPerStep) {
    return (int) Math.round(signalPerStep * SIGNAL_MAX * (1 << FRACTION_BITS));
  }
}
