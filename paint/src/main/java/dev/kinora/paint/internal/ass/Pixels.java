package dev.kinora.paint.internal.ass;

/** Keeps a script's numbers within what pixels can be counted in. */
final class Pixels {
  /** Far outside any screen, and sums of a few are still ints. */
  static final int FAR = 1 << 24;

  private Pixels() {}

  /** Rounds down. */
  static int of(double value) {
    return (int) Math.floor(value > FAR ? FAR : value < -FAR ? -FAR : value);
  }

  /** Rounds to a multiple of a step, so that nearly equal values make one key. */
  static double snap(double value, double step) {
    // Adding zero turns -0, which a record tells from 0, into 0.
    return Math.rint(value / step) * step + 0.0;
  }
}
