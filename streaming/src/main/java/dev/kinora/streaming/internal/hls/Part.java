package dev.kinora.streaming.internal.hls;

import java.util.List;

/**
 * {@code EXT-X-PART}: a piece of a segment that can be fetched before the whole.
 *
 * @param independent whether decoding can start at it
 */
record Part(
    Reference reference,
    long durationUs,
    boolean independent,
    boolean gap,
    SegmentList.Context context) {

  static long durationUs(List<Part> parts) {
    return parts.stream().mapToLong(Part::durationUs).sum();
  }
}
