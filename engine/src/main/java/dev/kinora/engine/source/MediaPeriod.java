package dev.kinora.engine.source;

import dev.kinora.MediaMetadata;
import dev.kinora.TrackGroup;
import dev.kinora.time.Times;
import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Loads one period of a {@link MediaSource}, under the same rules for threads. Times are those of
 * its samples, which count from the period's start.
 *
 * <p>Once the tracks are known, the player selects some, seeks to where it will start, and then
 * asks for loading a step at a time.
 */
public interface MediaPeriod {
  /**
   * Returns the tracks, or null until they are known. They do not change afterwards.
   *
   * @throws IOException if they cannot become known
   */
  @Nullable List<TrackGroup> trackGroups() throws IOException;

  /** Returns the tags, cover art and chapters; valid once the tracks are known. */
  default MediaMetadata metadata() {
    return MediaMetadata.EMPTY;
  }

  /**
   * Returns a stream of a group's samples, without disturbing the other streams.
   *
   * @param trackIndices the tracks to play or switch among
   * @param positionUs where playback is
   */
  SampleStream select(TrackGroup group, List<Integer> trackIndices, long positionUs);

  /** Makes every selected stream able to be decoded from a time, keeping what is of use. */
  void seekTo(long positionUs);

  /**
   * Starts another step of loading, unless one is under way. Its end wakes the playback thread.
   * This is called in every round for as long as loading is wanted.
   *
   * @param positionUs where playback is; before the period's start while an earlier one plays
   */
  void continueLoading(long positionUs);

  /** Returns the time up to which every selected stream is loaded, leaving out any in a gap. */
  long bufferedPositionUs();

  /**
   * Returns where the media ends once there is nothing left to load, and {@link Times#UNSET}
   * before.
   */
  long endPositionUs();

  /**
   * Returns the failure that ended loading early, if any. It is raised when playback gets there.
   */
  @Nullable IOException loadError();

  /** Returns whether the media is on this machine, so that a large buffer gains nothing. */
  boolean isLocal();

  /**
   * Frees samples that are not needed to decode from a time.
   *
   * @param memoryIsShort whether to give up even those that only a rewind would need
   */
  void discardBefore(long timeUs, boolean memoryIsShort);

  /** Stops loading and frees the samples. No call follows. */
  void release();
}
