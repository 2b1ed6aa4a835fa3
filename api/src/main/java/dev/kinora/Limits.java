package dev.kinora;

import static dev.kinora.internal.Checks.checkArgument;

import java.util.stream.LongStream;

/** The sizes past which content is refused with {@link ErrorCode#LIMIT}. */
public final class Limits {
  public static final Limits DEFAULT =
      new Limits(64 << 20, 16_384, 1L << 27, 64 << 20, 256, 1_000_000);

  /** The most bytes in one compressed sample; 64 MiB by default. */
  public final int maxSampleBytes;

  /** The greatest width or height of a picture; 16384 by default. */
  public final int maxPictureSide;

  /** The most pixels in a picture; 2^27 by default. */
  public final long maxPicturePixels;

  /** The most bytes in a manifest, an index or an initialization segment; 64 MiB by default. */
  public final int maxManifestBytes;

  /** How deep XML elements or boxes may nest; 256 by default. */
  public final int maxNesting;

  /** The most segments in one rendition; a million by default. */
  public final int maxSegments;

  private Limits(
      int maxSampleBytes,
      int maxPictureSide,
      long maxPicturePixels,
      int maxManifestBytes,
      int maxNesting,
      int maxSegments) {
    long least =
        LongStream.of(
                maxSampleBytes,
                maxPictureSide,
                maxPicturePixels,
                maxManifestBytes,
                maxNesting,
                maxSegments)
            .min()
            .orElseThrow();
    checkArgument(least > 0, "A limit must be positive", least);
    this.maxSampleBytes = maxSampleBytes;
    this.maxPictureSide = maxPictureSide;
    this.maxPicturePixels = maxPicturePixels;
    this.maxManifestBytes = maxManifestBytes;
    this.maxNesting = maxNesting;
    this.maxSegments = maxSegments;
  }

  public Limits withMaxSampleBytes(int bytes) {
    return new Limits(
        bytes, maxPictureSide, maxPicturePixels, maxManifestBytes, maxNesting, maxSegments);
  }

  public Limits withMaxPictureSize(int side, long pixels) {
    return new Limits(maxSampleBytes, side, pixels, maxManifestBytes, maxNesting, maxSegments);
  }

  public Limits withMaxManifestBytes(int bytes) {
    return new Limits(
        maxSampleBytes, maxPictureSide, maxPicturePixels, bytes, maxNesting, maxSegments);
  }

  public Limits withMaxNesting(int depth) {
    return new Limits(
        maxSampleBytes, maxPictureSide, maxPicturePixels, maxManifestBytes, depth, maxSegments);
  }

  public Limits withMaxSegments(int segments) {
    return new Limits(
        maxSampleBytes, maxPictureSide, maxPicturePixels, maxManifestBytes, maxNesting, segments);
  }
}
