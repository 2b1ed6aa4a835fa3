package dev.kinora.streaming.internal.hls;

import static java.util.Objects.requireNonNull;

import dev.kinora.time.Times;
import org.jspecify.annotations.Nullable;

/** Decides what each copy of one playlist is: news, a stale copy, or a restart. */
final class Succession {
  /**
   * The playlist that gives the stream its window.
   *
   * @param edgeUs the time up to which media should exist by now
   */
  record Lead(LivePlaylist playlist, long edgeUs) {}

  /** A copy that lies before what is known. It is a restart if it goes on from there. */
  private @Nullable MediaPlaylist suspect;

  /** Returns whether a copy can be understood: a delta update needs the segments that it skips. */
  static boolean canFollow(@Nullable LivePlaylist known, MediaPlaylist copy) {
    return copy.live().skipped() == 0
        || (known != null
            && !known.isEmpty()
            && known.find(Math.max(copy.mediaSequence(), known.run().firstMediaSequence())) != null
            && copy.segments().firstNumber() <= known.copy().segments().endNumber());
  }

  /**
   * Returns the version that a copy makes, which is the known one if it brings nothing.
   *
   * @param lead null if no other playlist has a place yet
   * @param rested whether nobody has been following this playlist
   */
  LivePlaylist next(
      @Nullable LivePlaylist known,
      MediaPlaylist copy,
      @Nullable Lead lead,
      boolean rested,
      long nowUs) {
    if (copy.isEmpty() && copy.live().skipped() == 0) {
      return known == null
          ? LivePlaylist.empty(copy, nowUs)
          : copy.ended() ? known.asEnded() : known;
    } else if (known == null || known.isEmpty()) {
      return lead == null
          ? PlaylistJoin.fresh(copy, new Alignment(0, 0), copy.mediaSequence(), 0, nowUs)
          : linedUp(copy, lead, copy.mediaSequence(), nowUs);
    }
    Lead guide = rested ? lead : null;
    if (guide != null && guide.playlist.run().restarts() > known.run().restarts()) {
      // A number is left out, so that nothing is taken to follow the old segments.
      return linedUp(copy, guide, known.endNumber() + 1, nowUs);
    } else if (known.copy().isAheadOf(copy)) {
      if (copy.ended() && copy.segments().endNumber() == known.copy().segments().endNumber()) {
        // The encoder stopped in the middle of a segment.
        return known.asEnded();
      }
      return hasRestarted(known, copy, nowUs) ? restarted(known, copy, nowUs) : known;
    }
    suspect = null;
    if (copy.segments().firstNumber() > known.copy().segments().endNumber()) {
      return afterGap(known, copy, guide, nowUs);
    }
    boolean isNews =
        copy.isAheadOf(known.copy())
            || copy.ended()
            || copy.mediaSequence() > known.copy().mediaSequence();
    return isNews ? PlaylistJoin.continued(known, copy, nowUs) : known;
  }

  private static LivePlaylist linedUp(MediaPlaylist copy, Lead lead, long firstNumber, long nowUs) {
    Alignment at = Alignment.of(copy, lead.playlist, lead.edgeUs);
    LivePlaylist leading = lead.playlist;
    long gapUs = at.startUs() - leading.endUs();
    if (copy.mediaSequence() < leading.copy().mediaSequence()
        && gapUs >= 0
        && gapUs <= 2 * leading.tags().targetUs()) {
      // Lower numbers that begin where the lead ends are a restart that the lead has yet to see.
      long offset =
          leading.last().sequence()
              + 1
              - copy.context(copy.segments().firstNumber()).discontinuity();
      return PlaylistJoin.fresh(
          copy,
          new Alignment(leading.endUs(), offset),
          firstNumber,
          leading.run().restarts() + 1,
          nowUs);
    }
    return PlaylistJoin.fresh(copy, at, firstNumber, leading.run().restarts(), nowUs);
  }

  private boolean hasRestarted(LivePlaylist known, MediaPlaylist copy, long nowUs) {
    MediaPlaylist.DateTag date = copy.lastDate();
    long lastDateUs = known.last().dateUs();
    if (date != null && lastDateUs != Times.UNSET) {
      long endUs = date.epochUs() - date.timeUs() + copy.reachUs();
      if (endUs > lastDateUs + known.last().durationUs() + known.tags().stepUs() / 2) {
        return true;
      }
    }
    SegmentList listed = copy.segments();
    LiveSegment twin = listed.isEmpty() ? null : known.find(listed.endNumber() - 1);
    Reference mine = twin == null ? null : twin.whole();
    Reference theirs = twin == null ? null : listed.reference(twin.mediaSequence());
    MediaPlaylist earlier = suspect;
    suspect = copy;
    boolean grows = earlier != null && copy.isAheadOf(earlier);
    if (twin != null && (mine == null || theirs == null || mine.namesSameAs(theirs))) {
      // A server that lags lists old names too, but more than can have been made since the last
      // news.
      return grows
          && copy.mediaSequence() == requireNonNull(earlier).mediaSequence()
          && copy.reachUs() <= nowUs - known.grownAtUs() + known.tags().targetUs();
    }
    return copy.ended() || grows;
  }

  /** Takes only as much of the new run as can have been made since the old one stopped. */
  private LivePlaylist restarted(LivePlaylist known, MediaPlaylist copy, long nowUs) {
    suspect = null;
    SegmentList listed = copy.segments();
    long fromUs = copy.reachUs() - (nowUs - known.grownAtUs()) - copy.live().stepUs() / 2;
    long epochUs = copy.epochOffsetUs(0);
    if (epochUs != Times.UNSET && known.last().dateUs() != Times.UNSET) {
      long datedUs = known.last().epochOffsetUs() + known.endUs() - epochUs;
      fromUs = datedUs < copy.reachUs() ? datedUs : fromUs;
    }
    long first = listed.numberAt(fromUs);
    if (first + 1 < copy.endWithParts()
        && fromUs > (listed.startUs(first) + listed.startUs(first + 1)) / 2) {
      first++;
    }
    return PlaylistJoin.restarted(known, copy, first, nowUs);
  }

  private LivePlaylist afterGap(
      LivePlaylist known, MediaPlaylist copy, @Nullable Lead guide, long nowUs) {
    long elapsedUs = nowUs - known.grownAtUs();
    long missed = copy.mediaSequence() - known.copy().segments().endNumber();
    if (missed > 4 * (elapsedUs / known.tags().targetUs() + 3)) {
      // So many cannot have been made, as when an encoder takes its first number from the clock.
      return restarted(known, copy, nowUs);
    }
    Alignment at =
        guide != null
            ? Alignment.of(copy, guide.playlist, guide.edgeUs)
            : new Alignment(
                Alignment.of(copy, known, known.endUs() + elapsedUs).startUs(),
                PlaylistJoin.sequenceOffsetAfter(known, copy));
    return PlaylistJoin.afterGap(
        known,
        copy,
        new Alignment(Math.max(at.startUs(), known.endUs()), at.sequenceOffset()),
        nowUs);
  }
}
