package dev.kinora.engine;

import dev.kinora.time.Times;

/** Decides how much to buffer. It is asked on the playback thread. */
public interface LoadControl {
  /** Returns whether to load another step: a segment, or a fraction of a second of a file. */
  boolean shouldContinueLoading(Status status);

  /**
   * Returns whether enough is buffered to start or resume. It is not asked once loading has
   * stopped, for then no more is coming.
   */
  boolean shouldStartPlayback(Status status);

  /** The state of the buffer. */
  interface Status {
    /** Returns how long the buffered media lasts at the present speed. */
    long bufferedUs();

    /** Returns the memory that holds samples, played and unplayed. */
    long bufferedBytes();

    /** Returns whether the media being loaded is on this machine. */
    boolean isLocal();

    /** Returns whether the player is loading now. */
    boolean isLoading();

    /** Returns whether a renderer is waiting for a sample that has not been loaded. */
    boolean isStarved();

    /** Returns whether playback has stalled, as opposed to starting or seeking. */
    boolean isRebuffering();

    /**
     * Returns how far behind its edge a live item is to play, which bounds what can be buffered;
     * else {@link Times#UNSET}.
     */
    long targetLiveOffsetUs();
  }
}
