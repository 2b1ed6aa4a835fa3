package dev.kinora.streaming;

import dev.kinora.Format;
import dev.kinora.Player;
import dev.kinora.Size;
import dev.kinora.analytics.DecoderCounters;
import java.util.List;

/**
 * Chooses among the renditions of one track, a segment at a time. It runs on the playback thread.
 */
public interface BitrateRule {
  /** Returns the index, among the situation's candidates, of the rendition to load next. */
  int choose(Situation situation);

  /**
   * Looks at a download under way, about ten times a second.
   *
   * @return the candidate to load the segment from instead, or the current one to go on
   */
  default int reconsider(Situation situation, Download download) {
    return situation.current();
  }

  /** Makes a rule for each track that has a choice. */
  @FunctionalInterface
  interface Factory {
    /** Returns a rule that serves one track, and so may keep state. */
    BitrateRule create();
  }

  /** What the player knows when it has to choose. */
  interface Situation {
    /** Returns the renditions that are selected and working, by rising bitrate; at least one. */
    List<Format> candidates();

    /**
     * Returns the index of the one last loaded, or {@link Player#INDEX_UNSET} if it is no
     * candidate.
     */
    int current();

    /** Returns how much media is loaded ahead of the position. */
    long bufferedUs();

    /** Returns about how long the segment in question lasts. */
    long segmentDurationUs();

    /** Returns how much media is left to load, or {@link Player#TIME_UNSET}. */
    long remainingUs();

    /**
     * Returns the most that can be loaded ahead, which in a live stream is the distance to its
     * edge; otherwise {@link Player#TIME_UNSET}.
     */
    default long bufferLimitUs() {
      return Player.TIME_UNSET;
    }

    /** Returns the playback speed, by which the buffer drains. */
    float speed();

    /** Returns the estimated throughput in bits per second, less what the other tracks take. */
    long bandwidth();

    /** Returns the usual wait from a request to its answer. */
    long latencyUs();

    /** Returns the size of the video output in device pixels, or {@link Size#UNKNOWN}. */
    Size viewSize();

    /** Returns the video renderer's running totals. */
    DecoderCounters videoCounters();

    /** Returns the time on the player's clock. */
    long nowUs();
  }

  /**
   * A segment of the current rendition that is being loaded.
   *
   * @param expectedBytes its size, estimated from the bitrate until the server has said it
   */
  record Download(long elapsedUs, long loadedBytes, long expectedBytes) {}
}
