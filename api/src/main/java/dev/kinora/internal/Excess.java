package dev.kinora.internal;

import dev.kinora.ErrorCode;
import dev.kinora.Limits;
import org.jspecify.annotations.Nullable;

/**
 * Judges sizes by the {@link Limits}. Each method returns the reason for a {@link ErrorCode#LIMIT}
 * error, which names the limit; or null if the size is allowed.
 */
public final class Excess {
  private Excess() {}

  public static @Nullable String ofPicture(Limits limits, int width, int height) {
    String exceeded;
    if (Math.max(width, height) > limits.maxPictureSide) {
      exceeded = limits.maxPictureSide + " pixels a side (maxPictureSide)";
    } else if (width > 0 && (long) width * height > limits.maxPicturePixels) {
      exceeded = limits.maxPicturePixels + " pixels (maxPicturePixels)";
    } else {
      return null;
    }
    return "a picture of " + width + "x" + height + " exceeds the limit of " + exceeded;
  }

  /** Judges a sample, or something else that is held as one. */
  public static @Nullable String ofSample(Limits limits, String what, long bytes) {
    return of(what, bytes, limits.maxSampleBytes, "bytes (maxSampleBytes)");
  }

  /** Judges a header or an index. */
  public static @Nullable String ofHeader(Limits limits, String what, long bytes) {
    return of(what, bytes, limits.maxManifestBytes, "bytes (maxManifestBytes)");
  }

  public static @Nullable String ofIndex(Limits limits, long segments) {
    return of("the index", segments, limits.maxSegments, "segments (maxSegments)");
  }

  public static @Nullable String of(String what, long amount, long limit, String unit) {
    return amount > limit ? what + " exceeds the limit of " + limit + " " + unit : null;
  }
}
