package dev.kinora.streaming.internal.check;

import static java.util.Objects.requireNonNullElse;

import org.jspecify.annotations.Nullable;

/** Measures the bitrate of a rendition's samples, without their container. */
final class Bitrates {
  /** Encoders miss their target, and packagers declare the target. */
  private static final int MEAN_FACTOR = 2;

  /** A hard scene at constant quality takes several times the mean. */
  private static final int PEAK_FACTOR = 10;

  /** What a few headers and one keyframe add to a very thin or very short stream. */
  private static final long SLACK_BITS = 16_000;

  /** A shorter segment is mostly its keyframe. */
  private static final long MIN_PEAK_US = 900_000;

  private long bits;
  private long durationUs;
  private long peak;
  private Finding.@Nullable Place peakPlace;

  void add(long bytes, long segmentUs, Finding.Place place) {
    bits += 8 * bytes;
    durationUs += segmentUs;
    if (segmentUs >= MIN_PEAK_US && rate(8 * bytes, segmentUs) > peak) {
      peak = rate(8 * bytes, segmentUs);
      peakPlace = place;
    }
  }

  /** Returns the mean in bits a second, or 0 if nothing was measured. */
  long mean() {
    return rate(bits, durationUs);
  }

  long peak() {
    return Math.max(peak, mean());
  }

  void check(long declared, Finding.Place whole, Findings findings) {
    if (declared <= 0) {
      return;
    }
    String claim = "the manifest declares " + Figures.kilobits(declared) + ", but the ";
    Finding.Place place = requireNonNullElse(peakPlace, whole);
    if (rate(bits - SLACK_BITS, durationUs) > MEAN_FACTOR * declared) {
      findings.add(
          Finding.Kind.BANDWIDTH_MISMATCH,
          place,
          claim
              + "media has a mean of "
              + Figures.kilobits(mean())
              + " and a peak of "
              + Figures.kilobits(peak()));
    } else if (peak - SLACK_BITS > PEAK_FACTOR * declared) {
      findings.add(
          Finding.Kind.BANDWIDTH_MISMATCH, place, claim + "segment has " + Figures.kilobits(peak));
    }
  }

  private static long rate(long bits, long durationUs) {
    return durationUs > 0 ? Math.round(bits * 1e6 / durationUs) : 0;
  }
}
