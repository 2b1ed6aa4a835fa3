package dev.kinora.streaming.internal.hls;

import dev.kinora.time.Times;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A segment of a live playlist, with the place that it keeps from one reload to the next.
 *
 * @param mediaSequence the playlist's number for it
 * @param durationUs for one that is still being made, that of its parts so far
 * @param dateUs its program date-time since the Unix epoch, or {@link Times#UNSET}
 * @param context with a discontinuity sequence on which all the stream's playlists agree
 * @param whole null for a gap, and for one that has only parts
 */
record LiveSegment(
    long mediaSequence,
    long startUs,
    long durationUs,
    long dateUs,
    SegmentList.Context context,
    @Nullable Reference whole,
    List<Part> parts) {

  long endUs() {
    return startUs + durationUs;
  }

  /** Returns whether its parts add up to it. They leave a playlist sooner, and maybe one by one. */
  boolean hasAllParts() {
    return !parts.isEmpty() && Part.durationUs(parts) + parts.get(0).durationUs() / 2 >= durationUs;
  }

  long sequence() {
    return context.discontinuity();
  }

  /** Returns time zero as a date, or {@link Times#UNSET}. */
  long epochOffsetUs() {
    return dateUs == Times.UNSET ? Times.UNSET : dateUs - startUs;
  }
}
