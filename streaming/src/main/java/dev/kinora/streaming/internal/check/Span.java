package dev.kinora.streaming.internal.check;

import dev.kinora.engine.extractor.SampleInfo;

/** The stretch of time that the samples of one track cover in one segment. */
final class Span {
  long startUs = Long.MAX_VALUE;
  private long endUs = Long.MIN_VALUE;
  private long samples;
  private long longestUs;

  void add(SampleInfo info) {
    startUs = Math.min(startUs, info.timeUs());
    endUs = Math.max(endUs, info.endTimeUs());
    samples++;
    longestUs = Math.max(longestUs, info.durationUs());
  }

  long durationUs() {
    return endUs - startUs;
  }

  /** Returns how long the last sample may go on unseen, which it can only where the rate varies. */
  long holdUs() {
    return longestUs > sampleUs() * 3 / 2 ? 2 * longestUs : 0;
  }

  /** Returns the mean duration of a sample. */
  long sampleUs() {
    return durationUs() / samples;
  }
}
