package dev.kinora.streaming.internal.model;

import dev.kinora.ErrorCode;
import java.io.IOException;

/**
 * Gives the segments of a location in a live stream. {@link #load} gives the newest index each
 * time, also if this object came from an earlier manifest. A segment keeps its number and its times
 * from one index to the next. An index should keep the few that have just left the window and can
 * still be fetched.
 */
public interface LiveIndexSource extends Rendition.IndexSource {
  /**
   * Waits until {@link #load} may give more than a growing index has. It may return sooner.
   *
   * @throws LoadException with {@link ErrorCode#STUCK} if nothing has come for much longer than it
   *     should take; or why the index cannot be renewed. The caller may try again, or elsewhere
   */
  void awaitMore(SegmentIndex known, Fetcher fetcher) throws IOException;

  /** Returns whether its trouble is that of a manifest which all renditions share. */
  default boolean failsWithOthers() {
    return false;
  }
}
