package dev.kinora.streaming.internal.manifestless;

import java.io.IOException;
import java.util.Collections;
import java.util.HashSet;
import java.util.Set;

/**
 * Finds the segment that covers a time, by fetching the likeliest and guessing again from its true
 * times. One object makes one search.
 */
final class SegmentSearch {
  /** Halving alone finds any segment in fewer. */
  private static final int MAX_PROBES = 64;

  /**
   * After this many guesses, as around a jump in the timestamps, every other probe halves the
   * range.
   */
  private static final int GUESSES = 6;

  /** Over fewer segments than this, their lengths are chance and not a trend. */
  private static final int MIN_TREND = 12;

  /** The segments of a track. */
  interface Track {
    SegmentTimes times();

    /** Fetches a segment, which adds it to the times, and returns whether it was there. */
    boolean probe(long number) throws IOException;
  }

  private final Track track;
  private final long timeUs;
  private final Set<Long> absent = new HashSet<>();
  private long low;
  private long high;
  private long latest = -1;
  private long previous = -1;

  SegmentSearch(Track track, long timeUs, long first, long last) {
    this.track = track;
    this.timeUs = timeUs;
    low = first;
    high = last;
  }

  /**
   * Returns the segment that covers the time, or one just before it. If that has gone from the
   * server, it returns the next that is there.
   */
  long find() throws IOException {
    for (int probes = 0; probes < MAX_PROBES; probes++) {
      SegmentTimes times = track.times();
      long number = times.numberAt(timeUs, low, high);
      // One that follows a known one cannot be too late, and is better played as it comes.
      if (low == high
          || times.hasSeen(number)
          || (probes == 0 && (times.hasSeen(number - 1) || liesJustBeforeKnown(times, number)))) {
        return number;
      }
      boolean halves =
          (probes >= GUESSES && probes % 2 == 0) || (absent.size() > 1 && number == low);
      number = halves ? low + (high - low) / 2 : alongTrend(times, number);
      if (absent.contains(number)) {
        // It is the likeliest still, so it is the one, and lost.
        low = number + 1;
      } else if (times.hasSeen(number) || track.probe(number)) {
        narrow(number);
      } else if (number == high) {
        high--;
      } else {
        absent.add(number);
        // One may be lost anywhere, but two have left the window.
        low = absent.size() > 1 ? number + 1 : low;
      }
    }
    return track.times().numberAt(timeUs, low, high);
  }

  /** Returns the highest number that had left the server's window, or -1. */
  long lastGone() {
    return absent.size() > 1 ? Collections.max(absent) : -1;
  }

  /** So near to a known start, the time can hardly lie in any but the segment before it. */
  private boolean liesJustBeforeKnown(SegmentTimes times, long number) {
    long nextUs = times.startUs(number + 1);
    return times.hasSeen(number + 1) && nextUs - timeUs <= (nextUs - times.startUs(number)) / 4;
  }

  private void narrow(long number) {
    if (track.times().startUs(number) <= timeUs) {
      low =
          number == low && track.times().endUs(number) <= timeUs
              ? Math.min(high, number + 1)
              : number;
    } else {
      // Where segments have left the window, this one may be the first that has not.
      high = absent.size() > 1 ? number : Math.max(low, number - 1);
    }
    previous = latest;
    latest = number;
  }

  /**
   * Interpolation creeps up on the time from one side where lengths drift. The last two probes then
   * know the lengths nearby better than the far end of the range does.
   */
  private long alongTrend(SegmentTimes times, long guess) {
    if (previous < 0
        || Math.abs(latest - previous) < MIN_TREND
        || Math.abs(guess - latest) < 3
        || (guess > latest) != (guess > previous)) {
      return guess;
    }
    double meanUs =
        (double) (times.startUs(latest) - times.startUs(previous)) / (latest - previous);
    long number = latest + (long) Math.floor((timeUs - times.startUs(latest)) / meanUs);
    return number < low || number > high || times.hasSeenAny(guess, number) ? guess : number;
  }
}
