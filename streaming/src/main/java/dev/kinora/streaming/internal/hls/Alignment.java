package dev.kinora.streaming.internal.hls;

import dev.kinora.time.Times;
import java.util.HashMap;
import java.util.Map;

/**
 * Where a copy of a playlist lies beside a version that shares no segment with it: another
 * rendition, or itself long ago. It may be out by a segment, which the loader finds from the media.
 *
 * @param startUs the time of the copy's first segment
 * @param sequenceOffset the stream's discontinuity sequence less the copy's
 */
record Alignment(long startUs, long sequenceOffset) {
  /** Dates that put two renditions further apart than this come from clocks that disagree. */
  private static final long MAX_DATE_ERROR_US = 60_000_000;

  private static final int VOTERS = 15;

  /**
   * Lines a copy up by its dates, else by its numbers, else by its end.
   *
   * @param edgeUs the time up to which media should exist by now
   */
  static Alignment of(MediaPlaylist copy, LivePlaylist reference, long edgeUs) {
    long startUs = startUs(copy, reference, edgeUs);
    return new Alignment(startUs, sequenceOffset(copy, reference, startUs));
  }

  private static long startUs(MediaPlaylist copy, LivePlaylist reference, long edgeUs) {
    long targetUs = Math.max(copy.live().targetUs(), reference.tags().targetUs());
    long endUs =
        reference.ended()
            ? reference.endUs()
            : Math.max(reference.endUs(), edgeUs - copy.live().stepUs() / 2);
    long byEdgeUs = endUs - copy.reachUs();
    long byDateUs = byDate(copy, reference);
    if (byDateUs != Times.UNSET
        && (copy.ended() || Math.abs(byDateUs - byEdgeUs) <= MAX_DATE_ERROR_US + targetUs)) {
      return byDateUs;
    } else if (reference.tags().isEvent()
        && reference.run().restarts() == 0
        && (copy.live().isEvent() || copy.ended())
        && copy.mediaSequence() == reference.copy().mediaSequence()) {
      return reference.firstListed().startUs();
    }
    double byNumberUs = byNumber(copy, reference);
    // A playlist that has ended may have done so at any time since the reference last grew.
    double unseenUs = endUs - reference.endUs();
    double slackUs = 1.5 * targetUs + unseenUs / 10;
    boolean plausible =
        byNumberUs <= byEdgeUs + slackUs
            && byNumberUs >= byEdgeUs - slackUs - (copy.ended() ? unseenUs : 0);
    return plausible ? Math.round(byNumberUs) : byEdgeUs;
  }

  /** Uses the newest date, because rounded durations add up. */
  private static long byDate(MediaPlaylist copy, LivePlaylist reference) {
    MediaPlaylist.DateTag date = copy.lastDate();
    long timeUs = date == null ? Times.UNSET : reference.timeOf(date.epochUs());
    return date == null || timeUs == Times.UNSET ? Times.UNSET : timeUs - date.timeUs();
  }

  private static double byNumber(MediaPlaylist copy, LivePlaylist reference) {
    SegmentList listed = copy.segments();
    LiveSegment last = reference.last();
    long shared =
        Math.max(listed.firstNumber(), Math.min(listed.endNumber(), last.mediaSequence()));
    LiveSegment twin = reference.find(shared);
    if (twin != null) {
      return (double) (twin.startUs() - listed.startUs(shared));
    }
    double usualUs =
        listed.isEmpty()
            ? (double) copy.live().targetUs()
            : (double) listed.durationUs() / (double) (listed.endNumber() - listed.firstNumber());
    return (double) (last.startUs() - listed.startUs(shared))
        + (double) (shared - last.mediaSequence()) * usualUs;
  }

  /** Without stated numbers the shared segments vote, as those beside a discontinuity may err. */
  private static long sequenceOffset(MediaPlaylist copy, LivePlaylist reference, long startUs) {
    if (copy.live().discontinuitySequence() != null
        && reference.tags().discontinuitySequence() != null
        && reference.run().restarts() == 0) {
      return reference.run().sequenceOffset();
    }
    SegmentList listed = copy.segments();
    long best = reference.last().sequence() - copy.sequenceBefore();
    Map<Long, Integer> votes = new HashMap<>();
    long newest = listed.numberAt(reference.endUs() - startUs - 1);
    for (long number = Math.max(listed.firstNumber(), newest - VOTERS);
        number <= newest && number < listed.endNumber();
        number++) {
      long middleUs = startUs + (listed.startUs(number) + listed.startUs(number + 1)) / 2;
      LiveSegment beside = reference.get(reference.numberAt(middleUs));
      if (middleUs >= beside.startUs() && middleUs < beside.endUs()) {
        long offset = beside.sequence() - copy.context(number).discontinuity();
        best = votes.merge(offset, 1, Integer::sum) >= votes.getOrDefault(best, 0) ? offset : best;
      }
    }
    return best;
  }
}
