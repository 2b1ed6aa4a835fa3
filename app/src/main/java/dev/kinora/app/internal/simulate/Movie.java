package dev.kinora.app.internal.simulate;

import dev.kinora.PlaybackException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/**
 * The renditions of a film and the sizes of their segments.
 *
 * @param bitratesKbps one for each rendition, rising
 * @param segmentBytes for each segment, its size in each rendition
 */
record Movie(int segmentDurationMs, List<Integer> bitratesKbps, List<List<Integer>> segmentBytes) {
  private static final int MAX_SEGMENT_MS = 600_000;
  private static final int MAX_KBPS = 2_000_000;
  private static final int MAX_SEGMENT_BITS = 256_000_000;

  static Movie read(Path file) throws PlaybackException {
    JsonInput movie = JsonInput.read(file);
    int durationMs = movie.member("segment_duration_ms").wholeNumber(1, MAX_SEGMENT_MS);
    List<Integer> bitrates = new ArrayList<>();
    for (JsonInput element : movie.member("bitrates_kbps").elements()) {
      int kbps = element.wholeNumber(1, MAX_KBPS);
      if (!bitrates.isEmpty() && kbps <= bitrates.get(bitrates.size() - 1)) {
        throw element.fault("must be higher than the one before");
      }
      bitrates.add(kbps);
    }
    List<List<Integer>> segments = new ArrayList<>();
    for (JsonInput segment : movie.member("segment_sizes_bits").elements()) {
      List<Integer> bytes = new ArrayList<>();
      for (JsonInput size : segment.elements()) {
        bytes.add((int) Math.ceil(size.number(8L * Fragments.MIN_BYTES, MAX_SEGMENT_BITS) / 8));
      }
      if (bytes.size() != bitrates.size()) {
        throw segment.fault("must have a size for each of the " + bitrates.size() + " bitrates");
      }
      segments.add(bytes);
    }
    return new Movie(durationMs, bitrates, segments);
  }

  long segmentDurationUs() {
    return segmentDurationMs * 1000L;
  }

  long durationMs() {
    return (long) segmentDurationMs * segmentBytes.size();
  }
}
