package dev.kinora.containers.ts;

import dev.kinora.ErrorCode;
import dev.kinora.Limits;
import dev.kinora.containers.SegmentInput;
import dev.kinora.containers.SegmentOutput;
import dev.kinora.containers.SegmentSetup;
import dev.kinora.data.LoadException;

/** The arguments of one call to an extractor, which every layer below it needs. */
record Reading(SegmentInput input, SegmentSetup setup, SegmentOutput output) {
  void checkSampleSize(long bytes) throws LoadException {
    int limit = setup.limits().maxSampleBytes;
    if (bytes > limit) {
      throw input.error(ErrorCode.LIMIT, "a sample exceeds the limit of " + limit + " bytes");
    }
  }

  void checkPictureSize(int width, int height) throws LoadException {
    Limits limits = setup.limits();
    if (Math.max(width, height) > limits.maxPictureSide
        || (long) width * height > limits.maxPicturePixels) {
      throw input.error(
          ErrorCode.LIMIT,
          "a picture of %sx%s exceeds the limit of %s a side and %s pixels"
              .formatted(width, height, limits.maxPictureSide, limits.maxPicturePixels));
    }
  }
}
