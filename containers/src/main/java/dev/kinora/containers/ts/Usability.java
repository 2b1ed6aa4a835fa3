package dev.kinora.containers.ts;

import dev.kinora.ColorInfo;
import org.jspecify.annotations.Nullable;

/** The start of the video usability information, which H.264 and HEVC share (Annex E of each). */
record Usability(float pixelRatio, @Nullable ColorInfo color) {
  static final Usability NONE = new Usability(1, null);

  private static final int EXPLICIT_RATIO = 255;
  private static final float[] RATIOS = {
    1, 1, 12f / 11, 10f / 11, 16f / 11, 40f / 33, 24f / 11, 20f / 11, 32f / 11, 80f / 33, 18f / 11,
    15f / 11, 64f / 33, 160f / 99, 4f / 3, 3f / 2, 2
  };

  /** Reads up to and including the chroma location. */
  static Usability read(Bits bits, int bitDepth) {
    float ratio = bits.flag() ? readRatio(bits) : 1;
    bits.skipOptional(1); // overscan
    ColorInfo color = null;
    if (bits.flag()) {
      bits.skip(3); // video_format
      boolean fullRange = bits.flag();
      int unsaid = ColorInfo.UNSPECIFIED;
      color =
          bits.flag()
              ? new ColorInfo(bits.read(8), bits.read(8), bits.read(8), fullRange, bitDepth)
              : new ColorInfo(unsaid, unsaid, unsaid, fullRange, bitDepth);
    }
    bits.skipCodes(bits.flag() ? 2 : 0); // chroma location
    return bits.hasOverrun() ? NONE : new Usability(ratio, color);
  }

  /** Reads the timing information, and returns the length of some of its ticks, or 0. */
  static long readTicksUs(Bits bits, int count) {
    if (!bits.flag()) {
      return 0;
    }
    long units = bits.readLong(32);
    long scale = bits.readLong(32);
    return scale == 0 || bits.hasOverrun() ? 0 : count * units * 1_000_000 / scale;
  }

  private static float readRatio(Bits bits) {
    int code = bits.read(8);
    if (code != EXPLICIT_RATIO) {
      return code < RATIOS.length ? RATIOS[code] : 1;
    }
    int width = bits.read(16);
    int height = bits.read(16);
    return width == 0 || height == 0 ? 1 : (float) width / height;
  }
}
