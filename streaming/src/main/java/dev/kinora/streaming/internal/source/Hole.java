package dev.kinora.streaming.internal.source;

import dev.kinora.data.LoadException;
import dev.kinora.streaming.internal.model.Segment;

/**
 * A live segment that every source has refused. It is lost only if a later one is there; otherwise
 * the packager is late, and it is worth waiting for. So later ones are tried, in growing steps.
 */
final class Hole {
  /**
   * A try is aimed this far inside a segment, or the loader would step back for what is missing.
   */
  private static final long INSIDE_US = 250_000;

  final Segment segment;
  final LoadException failure;
  private final Job.Cursor before;

  /** How many segments beyond it the last try was, or 0 if that was for the segment itself. */
  private long reach;

  Hole(Job.Cursor before, Segment segment, LoadException failure) {
    this.before = before.broken();
    this.segment = segment;
    this.failure = failure;
  }

  /** Returns the next place to try. */
  Job.Cursor further() {
    reach = Math.max(1, 2 * reach);
    return Job.Cursor.seek(aimUs(), 0);
  }

  /** Returns the place from which the segment itself is tried again. */
  Job.Cursor back() {
    reach = 0;
    return before;
  }

  /** Returns whether the last try was for a later segment. */
  boolean isPassed() {
    return reach > 0;
  }

  /**
   * Returns whether the last try was aimed beyond the segment that it found, so that there are no
   * more.
   */
  boolean isBeyond(Segment found) {
    return isPassed() && aimUs() >= found.endUs();
  }

  private long aimUs() {
    return segment.startUs()
        + reach * Math.max(1, segment.durationUs())
        + Math.min(INSIDE_US, segment.durationUs() / 2);
  }
}
