package dev.kinora.streaming.internal.source;

import dev.kinora.data.Cancellation;
import dev.kinora.streaming.internal.model.Rendition;
import dev.kinora.streaming.internal.model.Segment;
import dev.kinora.streaming.internal.model.SegmentIndex;
import dev.kinora.time.Times;
import java.io.IOException;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/**
 * Ties the timestamps of each HLS discontinuity sequence to the period. The anchor is always the
 * first segment of the sequence, so a frame has the same time whether it is reached by playing or
 * by seeking. A loader that lacks an anchor finds it itself, from a download that all share.
 */
final class TimeAnchors {
  /** How many sequences outlast a live window. Another playlist's window may be longer. */
  private static final int KEPT_SEQUENCES = 64;

  private final Map<Long, Long> offsetsUs = new ConcurrentHashMap<>();

  /**
   * Returns the container's time less the period's in a sequence, or null if that is not known yet.
   */
  @Nullable Long offsetUs(long sequence) {
    return offsetsUs.get(sequence);
  }

  /**
   * Anchors a sequence on an index, if that has any media in it, and returns what was found there.
   * A live sequence may have lost its start, and is anchored near a time instead.
   */
  @Nullable Probe anchor(
      long sequence,
      long nearUs,
      Session session,
      Rendition rendition,
      SegmentIndex index,
      EarlyDownloads downloads,
      Cancellation cancellation)
      throws IOException {
    long first = firstOf(sequence, index);
    if (session.isLive() && first < index.endNumber()) {
      first = Math.max(first, Math.min(index.numberAt(nearUs), firstOf(sequence + 1, index) - 1));
    }
    for (long number = first;
        number < index.endNumber() && sequenceOf(index.get(number)) == sequence;
        number++) {
      Segment segment =
          session.isLive() && number == index.numberAt(nearUs)
              ? index.enteredAt(number, nearUs)
              : index.get(number);
      Probe probe =
          segment.resource() == null
              ? null
              : Rereading.whole(
                  () -> Probe.of(session, rendition, segment, downloads, cancellation));
      if (probe != null && probe.startTimeUs() != Times.UNSET) {
        offsetsUs.putIfAbsent(sequence, probe.startTimeUs() - segment.startUs());

        if (session.isLive()) {
          long oldest = sequenceOf(index.get(index.firstNumber()));
          offsetsUs.keySet().removeIf(known -> known < oldest - KEPT_SEQUENCES);
        }
        return probe;
      }
    }
    return null;
  }

  static long sequenceOf(Segment segment) {
    return segment.timing() instanceof Segment.Sequence sequence ? sequence.number() : 0;
  }

  /** Returns the number of the first segment of a sequence. */
  static long firstOf(long sequence, SegmentIndex index) {
    long low = index.firstNumber();
    long high = index.endNumber();
    while (low < high) {
      long middle = low + (high - low) / 2;
      if (sequenceOf(index.get(middle)) < sequence) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low;
  }
}
