package dev.kinora.streaming.internal.hls;

import dev.kinora.time.Times;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One version of a live playlist, placed on the stream's timeline.
 *
 * @param copy the playlist as it was last loaded
 * @param segments those that it lists or skips, after a few that have just left it
 * @param firstNumber the number of the first of them, which goes on rising over a restart
 * @param run what holds since the playlist's own numbers last started again
 * @param grownAtUs when it last brought new media, on the player's clock
 */
record LivePlaylist(
    MediaPlaylist copy,
    List<LiveSegment> segments,
    long firstNumber,
    Run run,
    long grownAtUs,
    boolean ended) {

  /**
   * A stretch of the stream over which the playlist's numbers follow on.
   *
   * @param restarts how many came before it
   * @param firstMediaSequence the first of its segments that was taken
   * @param sequenceOffset the stream's discontinuity sequence less the playlist's
   */
  record Run(int restarts, long firstMediaSequence, long sequenceOffset) {}

  /** Returns a version that has had no segment yet, and so has no place. */
  static LivePlaylist empty(MediaPlaylist copy, long nowUs) {
    return new LivePlaylist(copy, List.of(), 0, new Run(0, 0, 0), nowUs, copy.ended());
  }

  LivePlaylist asEnded() {
    return new LivePlaylist(copy, segments, firstNumber, run, grownAtUs, true);
  }

  LiveTags tags() {
    return copy.live();
  }

  boolean isEmpty() {
    return segments.isEmpty();
  }

  long endNumber() {
    return firstNumber + segments.size();
  }

  LiveSegment get(long number) {
    return segments.get(Math.toIntExact(number - firstNumber));
  }

  LiveSegment last() {
    return segments.get(segments.size() - 1);
  }

  /** Returns whether a segment may get more parts. */
  boolean isOpen(long number) {
    return !ended && number == endNumber() - 1 && !copy.trailingParts().isEmpty();
  }

  /** Returns this stream's number for one of the playlist's. */
  long numberOf(long mediaSequence) {
    return endNumber() - 1 + (mediaSequence - last().mediaSequence());
  }

  /** Returns the segment of the present run that has one of the playlist's numbers. */
  @Nullable LiveSegment find(long mediaSequence) {
    long number = numberOf(mediaSequence);
    return mediaSequence >= run.firstMediaSequence && number >= firstNumber && number < endNumber()
        ? get(number)
        : null;
  }

  /** Returns the oldest segment that the server still offers. */
  LiveSegment firstListed() {
    long listed = Math.max(copy.mediaSequence(), run.firstMediaSequence);
    return get(Math.max(firstNumber, numberOf(listed)));
  }

  /** Returns the end of the last segment or part. */
  long endUs() {
    return last().endUs();
  }

  /** Returns the last segment that starts at or before a time, or else the first. */
  long numberAt(long timeUs) {
    LiveSegment wanted = new LiveSegment(0, timeUs, 0, 0, last().context(), null, List.of());
    int index =
        Collections.binarySearch(segments, wanted, Comparator.comparingLong(LiveSegment::startUs));
    return firstNumber + (index >= 0 ? index : Math.max(0, -index - 2));
  }

  /**
   * Returns the time of a date, by the newest segment that is not later; or {@link Times#UNSET}.
   */
  long timeOf(long dateUs) {
    long timeUs = Times.UNSET;
    for (int i = segments.size() - 1; i >= 0 && segments.get(i).dateUs() != Times.UNSET; i--) {
      timeUs = dateUs - segments.get(i).epochOffsetUs();
      if (segments.get(i).dateUs() <= dateUs) {
        break;
      }
    }
    return timeUs;
  }
}
