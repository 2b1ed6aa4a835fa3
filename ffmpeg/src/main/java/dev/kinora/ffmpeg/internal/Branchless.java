package dev.kinora.ffmpeg.internal;

/**
 * Comparisons as shifts and masks, of which Java 17 makes vector code. Operands must lie within
 * 2^30 of zero.
 */
final class Branchless {
  private Branchless() {}

  static int max(int a, int b) {
    return a - ((a - b) & ((a - b) >> 31));
  }

  /** Limits a value to the range from 0 to a mask, which is one less than a power of two. */
  static int clamp(int value, int mask) {
    return (value | ((mask - value) >> 31)) & ~(value >> 31) & mask;
  }
}
