package dev.kinora.ffmpeg.internal;

import dev.kinora.Limits;
import dev.kinora.internal.Excess;

/** Applies the {@link Limits} on pictures. */
public final class PictureLimit {
  private PictureLimit() {}

  static String violationOfUnknownSize(Limits limits) {
    return "a picture exceeds the limit of "
        + limits.maxPicturePixels
        + " pixels (maxPicturePixels)";
  }

  /**
   * Returns the most pixels that a decoder may allocate. FFmpeg counts alignment too, and its
   * refusal looks like damage, so this leaves room for {@link Excess#ofPicture} to name the limit.
   */
  public static long allocationPixels(Limits limits) {
    long slack = 4096L * 4096;
    return Math.min(limits.maxPicturePixels, Integer.MAX_VALUE - slack) + slack;
  }
}
