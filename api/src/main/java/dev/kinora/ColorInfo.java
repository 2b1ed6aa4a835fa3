package dev.kinora;

/**
 * How a picture's numbers become colours. The first three components are code points of ITU-T
 * H.273, where {@link #UNSPECIFIED} means that the content does not say.
 *
 * @param primaries 1 is BT.709, 5 and 6 are BT.601, 9 is BT.2020
 * @param transfer 1 is BT.709, 13 is sRGB, 16 is PQ, 18 is HLG
 * @param matrix 0 is RGB, 1 is BT.709, 5 and 6 are BT.601, 9 is BT.2020
 * @param fullRange whether black and white are the least and greatest numbers
 * @param bitDepth bits in each component
 */
public record ColorInfo(int primaries, int transfer, int matrix, boolean fullRange, int bitDepth) {
  /** The code point for "not said". */
  public static final int UNSPECIFIED = 2;

  /** Returns whether the transfer function is PQ or HLG. */
  public boolean isHdr() {
    return transfer == 16 || transfer == 18;
  }
}
