package dev.kinora;

import static dev.kinora.internal.Checks.checkArgument;

/** The sizes past which content is refused with {@link ErrorCode#LIMIT}. */
public final class Limits {
  /** A sample of 64 MiB, and a picture of 16384 a side and 2^27 pixels. */
  public static final Limits DEFAULT = new Limits(64 << 20, 16_384, 1L << 27);

  /** The most bytes in one compressed sample. */
  public final int maxSampleBytes;

  /** The greatest width or height of a picture. */
  public final int maxPictureSide;

  /** The most pixels in a picture. */
  public final long maxPicturePixels;

  private Limits(int maxSampleBytes, int maxPictureSide, long maxPicturePixels) {
    checkArgument(maxSampleBytes > 0, "The sample limit must be positive", maxSampleBytes);
    checkArgument(maxPictureSide > 0, "The side limit must be positive", maxPictureSide);
    checkArgument(maxPicturePixels > 0, "The pixel limit must be positive", maxPicturePixels);
    this.maxSampleBytes = maxSampleBytes;
    this.maxPictureSide = maxPictureSide;
    this.maxPicturePixels = maxPicturePixels;
  }

  public Limits withMaxSampleBytes(int bytes) {
    return new Limits(bytes, maxPictureSide, maxPicturePixels);
  }

  public Limits withMaxPictureSize(int side, long pixels) {
    return new Limits(maxSampleBytes, side, pixels);
  }
}
