package dev.kinora.streaming.internal.model;

import dev.kinora.LiveEdge;
import dev.kinora.metadata.EventMessage;
import dev.kinora.time.Times;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/**
 * A presentation that changes. It keeps itself up to date on the threads of its {@link
 * LiveContext}.
 */
public interface LiveStream {
  /**
   * How things stand. Times are those of the presentation, and never move: a period keeps its id
   * and its start for as long as it is listed.
   *
   * @param presentation the periods that overlap the window; the last has no duration while it is
   *     open
   * @param windowStartUs the earliest time that can be played
   * @param windowEndUs the end of what can be fetched, or of the whole once the stream has ended
   * @param epochOffsetUs time zero in microseconds since the Unix epoch, or {@link Times#UNSET}
   * @param edge the edge and what the manifest asks for, or null once the stream has ended
   * @param leastOffsetUs the nearest to the edge that playback can stay without stalling, whatever
   *     the application asks for
   */
  record State(
      Presentation presentation,
      long windowStartUs,
      long windowEndUs,
      long epochOffsetUs,
      @Nullable LiveEdge edge,
      long leastOffsetUs) {}

  /** The speeds to use unless the manifest or the application names others. */
  float MIN_SPEED = 0.97f;

  float MAX_SPEED = 1.03f;

  /**
   * Returns the present state: the same object for as long as nothing changes, and a new one about
   * once a second at most if only time has passed. The playback thread calls it in every round, so
   * it must not block.
   *
   * @throws IOException if the stream has failed or stood still for longer than playback would wait
   */
  State state() throws IOException;

  /** Hears of an event in a segment and its time, on a loader's thread, as soon as it is loaded. */
  default void noteEvent(EventMessage event, long timeUs) {}

  /** Hears, on the playback thread, that a server has refused a segment that should exist. */
  default void noteMissingSegment() {}

  /** Returns whether nothing but the local clock says which segments exist. */
  default boolean trustsLocalClock() {
    return false;
  }
}
