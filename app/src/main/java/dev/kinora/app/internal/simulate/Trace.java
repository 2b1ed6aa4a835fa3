package dev.kinora.app.internal.simulate;

import dev.kinora.PlaybackException;
import java.nio.file.Path;
import java.util.NavigableMap;
import java.util.TreeMap;

/** A recorded network: stretches of steady throughput and latency, which repeat without end. */
final class Trace {
  private static final long MAX_MS = 86_400_000;
  private static final long MAX_KBPS = 1_000_000_000;

  /** The network from some time until {@code endUs}. */
  record Stretch(long endUs, double bytesPerUs, long latencyUs) {}

  /** The first pass, by the time at which each stretch ends. */
  private final NavigableMap<Long, Stretch> stretches;

  private Trace(NavigableMap<Long, Stretch> stretches) {
    this.stretches = stretches;
  }

  static Trace read(Path file) throws PlaybackException {
    JsonInput trace = JsonInput.read(file);
    NavigableMap<Long, Stretch> stretches = new TreeMap<>();
    long endUs = 0;
    for (JsonInput element : trace.elements()) {
      long durationUs = Math.round(1000 * element.member("duration_ms").number(0, MAX_MS));
      double kbps = element.member("bandwidth_kbps").number(0, MAX_KBPS);
      long latencyUs = Math.round(1000 * element.member("latency_ms").number(0, MAX_MS));
      if (durationUs > 0) {
        endUs += durationUs;
        stretches.put(endUs, new Stretch(endUs, kbps / 8000, latencyUs));
      }
    }
    if (stretches.values().stream().noneMatch(stretch -> stretch.bytesPerUs > 0)) {
      throw trace.fault("never has any bandwidth");
    }
    return new Trace(stretches);
  }

  /** Returns the stretch that a time falls in. */
  Stretch at(long timeUs) {
    long intoPassUs = timeUs % stretches.lastKey();
    Stretch first = stretches.higherEntry(intoPassUs).getValue();
    return new Stretch(timeUs - intoPassUs + first.endUs, first.bytesPerUs, first.latencyUs);
  }
}
