package dev.kinora;

import static dev.kinora.internal.Checks.checkArgument;

import java.util.stream.LongStream;

/** The sizes past which content is refused with {@link ErrorCode#LIMIT}. */
public final class Limits {
  /** The limits that a player has unless it is given others. */
  public static final Limits DEFAULT =
      new Limits(64 << 20, 16_384, 1L << 27, 64 << 20, 256, 1_000_000, 128 << 20);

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

  /** The most bytes in a subtitle file or segment; 128 MiB by default. */
  public final int maxSubtitleBytes;

  private Limits(
      int maxSampleBytes,
      int maxPictureSide,
      long maxPicturePixels,
      int maxManifestBytes,
      int maxNesting,
      int maxSegments,
      int maxSubtitleBytes) {
    long least =
        LongStream.of(
                maxSampleBytes,
                maxPictureSide,
                maxPicturePixels,
                maxManifestBytes,
                maxNesting,
                maxSegments,
                maxSubtitleBytes)
            .min()
            .orElseThrow();
    checkArgument(least > 0, "A limit must be positive", least);
    this.maxSampleBytes = maxSampleBytes;
    this.maxPictureSide = maxPictureSide;
    this.maxPicturePixels = maxPicturePixels;
    this.maxManifestBytes = maxManifestBytes;
    this.maxNesting = maxNesting;
    this.maxSegments = maxSegments;
    this.maxSubtitleBytes = maxSubtitleBytes;
  }

  /** Returns these limits with another {@link #maxSampleBytes}. */
  public Limits withMaxSampleBytes(int bytes) {
    return new Limits(
        bytes,
        maxPictureSide,
        maxPicturePixels,
        maxManifestBytes,
        maxNesting,
        maxSegments,
        maxSubtitleBytes);
  }

  /** Returns these limits with another {@link #maxPictureSide} and {@link #maxPicturePixels}. */
  public Limits withMaxPictureSize(int side, long pixels) {
    return new Limits(
        maxSampleBytes, side, pixels, maxManifestBytes, maxNesting, maxSegments, maxSubtitleBytes);
  }

  /** Returns these limits with another {@link #maxManifestBytes}. */
  public Limits withMaxManifestBytes(int bytes) {
    return new Limits(
        maxSampleBytes,
        maxPictureSide,
        maxPicturePixels,
        bytes,
        maxNesting,
        maxSegments,
        maxSubtitleBytes);
  }

  /** Returns these limits with another {@link #maxNesting}. */
  public Limits withMaxNesting(int depth) {
    return new Limits(
        maxSampleBytes,
        maxPictureSide,
        maxPicturePixels,
        maxManifestBytes,
        depth,
        maxSegments,
        maxSubtitleBytes);
  }

  /** Returns these limits with another {@link #maxSegments}. */
  public Limits withMaxSegments(int segments) {
    return new Limits(
        maxSampleBytes,
        maxPictureSide,
        maxPicturePixels,
        maxManifestBytes,
        maxNesting,
        segments,
        maxSubtitleBytes);
  }

  /** Returns these limits with another {@link #maxSubtitleBytes}. */
  public Limits withMaxSubtitleBytes(int bytes) {
    return new Limits(
        maxSampleBytes,
        maxPictureSide,
        maxPicturePixels,
        maxManifestBytes,
        maxNesting,
        maxSegments,
        bytes);
  }
}
