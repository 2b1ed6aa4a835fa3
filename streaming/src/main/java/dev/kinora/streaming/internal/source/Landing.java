package dev.kinora.streaming.internal.source;

import dev.kinora.streaming.internal.model.Segment;
import dev.kinora.streaming.internal.model.SegmentIndex;
import java.util.List;
import java.util.stream.LongStream;

/** The segments that playback needs before it can start at a time. */
final class Landing {
  /** What is usually buffered before a start. */
  private static final long LENGTH_US = 1_000_000;

  static final int MAX_SEGMENTS = 3;

  private Landing() {}

  /** Returns the time before which segments are needed. A paused player needs only one frame. */
  static long endUs(Session session, long timeUs) {
    return timeUs + (session.context.playerState().playWhenReady ? LENGTH_US : 1);
  }

  /** Returns those that follow the first, and can be requested beside it. */
  static List<Segment> after(SegmentIndex index, long first, long endUs) {
    return LongStream.range(first + 1, Math.min(index.endNumber(), first + MAX_SEGMENTS))
        .mapToObj(number -> index.enteredAt(number, index.get(number).startUs()))
        .takeWhile(segment -> segment.startUs() < endUs)
        .toList();
  }
}
