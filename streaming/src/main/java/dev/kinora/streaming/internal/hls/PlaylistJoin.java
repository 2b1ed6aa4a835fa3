package dev.kinora.streaming.internal.hls;

import static java.util.Objects.requireNonNull;

import dev.kinora.time.Times;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Joins a copy of a playlist to what is known, in time proportional to their lengths. */
final class PlaylistJoin {
  /** A server keeps a segment for a while after it has left the playlist (RFC 8216, 6.2.2). */
  private static final int KEPT_SEGMENTS = 3;

  private final MediaPlaylist copy;
  private final List<LiveSegment> segments;
  private int nextDate;

  // What is in force for a segment whose own copy does not say.
  private SegmentList.@Nullable InitSection lastInit;
  private Keys lastKeys = Keys.NONE;

  private PlaylistJoin(MediaPlaylist copy, List<LiveSegment> before) {
    this.copy = copy;
    segments = new ArrayList<>(before);
  }

  /** Places a copy that has nothing before it, or nothing that it touches. */
  static LivePlaylist fresh(
      MediaPlaylist copy, Alignment at, long firstNumber, int restarts, long nowUs) {
    PlaylistJoin join = new PlaylistJoin(copy, List.of());
    long first = copy.segments().firstNumber();
    join.addFrom(first, at.startUs(), at.sequenceOffset(), copy.epochOffsetUs(at.startUs()), null);
    return join.finish(
        firstNumber, new LivePlaylist.Run(restarts, first, at.sequenceOffset()), nowUs);
  }

  /** Places a copy that comes some segments after the last version. */
  static LivePlaylist afterGap(LivePlaylist known, MediaPlaylist copy, Alignment at, long nowUs) {
    PlaylistJoin join = new PlaylistJoin(copy, List.of());
    join.lastInit = known.last().context().init();
    long first = copy.mediaSequence();
    long epochOffsetUs = copy.epochOffsetUs(at.startUs());
    join.addFrom(
        first,
        at.startUs(),
        at.sequenceOffset(),
        epochOffsetUs != Times.UNSET ? epochOffsetUs : known.last().epochOffsetUs(),
        null);
    return join.finish(
        known.numberOf(first),
        new LivePlaylist.Run(known.run().restarts(), first, at.sequenceOffset()),
        nowUs);
  }

  /** Takes a copy that overlaps the last version, or starts just where that ends. */
  static LivePlaylist continued(LivePlaylist known, MediaPlaylist copy, long nowUs) {
    long oldest = Math.max(known.firstNumber(), known.numberOf(known.run().firstMediaSequence()));
    long number = Math.max(oldest, known.numberOf(copy.segments().firstNumber()));
    long first = known.last().mediaSequence() + (number - known.endNumber() + 1);
    long keptFrom =
        Math.max(known.firstNumber(), known.numberOf(copy.mediaSequence()) - KEPT_SEGMENTS);
    PlaylistJoin join = new PlaylistJoin(copy, between(known, keptFrom, number));
    LiveSegment twin = known.find(first);
    SegmentList.Context before = known.get(Math.min(number, known.endNumber() - 1)).context();
    join.lastInit = before.init();
    // With no segment in common, a key that is gone is more likely to have ended.
    join.lastKeys = twin != null || copy.live().skipped() > 0 ? before.keys() : Keys.NONE;
    long shared = known.last().mediaSequence();
    long offset =
        twin != null
            ? known.last().sequence() - copy.context(shared).discontinuity()
            : sequenceOffsetAfter(known, copy);
    join.addFrom(
        first,
        twin != null ? twin.startUs() : known.endUs(),
        offset,
        known.last().epochOffsetUs(),
        known);
    // A delta update hides the discontinuities of the segments that it skips.
    LivePlaylist.Run run = known.run();
    return join.finish(
        keptFrom,
        copy.live().skipped() > 0
            ? run
            : new LivePlaylist.Run(run.restarts(), run.firstMediaSequence(), offset),
        copy.isAheadOf(known.copy()) ? nowUs : known.grownAtUs());
  }

  /** Puts a copy whose numbers have started again after the last version, from one of them on. */
  static LivePlaylist restarted(LivePlaylist known, MediaPlaylist copy, long first, long nowUs) {
    long keptFrom = Math.max(known.firstNumber(), known.endNumber() - KEPT_SEGMENTS);
    PlaylistJoin join = new PlaylistJoin(copy, between(known, keptFrom, known.endNumber()));
    long offset = known.last().sequence() + 1 - copy.context(first).discontinuity();
    long epochOffsetUs = copy.epochOffsetUs(known.endUs() - copy.segments().startUs(first));
    join.addFrom(first, known.endUs(), offset, epochOffsetUs, null);
    return join.finish(
        keptFrom, new LivePlaylist.Run(known.run().restarts() + 1, first, offset), nowUs);
  }

  /** Returns the offset for a copy that comes wholly after a version of the same run. */
  static long sequenceOffsetAfter(LivePlaylist known, MediaPlaylist copy) {
    long counted = known.last().sequence() - copy.sequenceBefore();
    return copy.live().discontinuitySequence() == null || copy.live().skipped() > 0
        ? counted
        : Math.max(
            known.run().sequenceOffset(),
            known.last().sequence() - copy.context(copy.segments().firstNumber()).discontinuity());
  }

  private static List<LiveSegment> between(LivePlaylist known, long from, long to) {
    return known
        .segments()
        .subList((int) (from - known.firstNumber()), (int) (to - known.firstNumber()));
  }

  /** A known segment keeps its times, and takes its newest URI, which may hold a fresh token. */
  private void addFrom(
      long first,
      long firstUs,
      long sequenceOffset,
      long firstEpochUs,
      @Nullable LivePlaylist known) {
    SegmentList listed = copy.segments();
    long startUs = firstUs;
    long epochOffsetUs = firstEpochUs;
    for (long number = first; number < copy.endWithParts(); number++) {
      LiveSegment twin = known == null ? null : known.find(number);
      boolean isWhole = number < listed.endNumber();
      boolean isSettled =
          twin != null && number < requireNonNull(known).copy().segments().endNumber();
      long durationUs =
          isSettled
              ? requireNonNull(twin).durationUs()
              : (isWhole ? listed.startUs(number + 1) : copy.reachUs()) - listed.startUs(number);
      long dateUs = twin != null ? twin.dateUs() : Times.UNSET;
      dateUs = dateUs == Times.UNSET ? statedDateUs(number) : dateUs;
      if (dateUs != Times.UNSET) {
        epochOffsetUs = dateUs - startUs;
      }
      segments.add(
          new LiveSegment(
              number,
              startUs,
              durationUs,
              epochOffsetUs == Times.UNSET ? Times.UNSET : epochOffsetUs + startUs,
              context(number, sequenceOffset, twin),
              isWhole ? listed.reference(number) : null,
              copy.live().partsOf(number)));
      startUs += durationUs;
    }
  }

  /** Some servers let the map or the key slide out with the segment that it stood before. */
  private SegmentList.Context context(
      long number, long sequenceOffset, @Nullable LiveSegment twin) {
    SegmentList.Context own = copy.context(number);
    if (twin != null) {
      lastInit = twin.context().init();
      lastKeys = twin.context().keys();
    }
    lastInit = own.init() != null ? own.init() : lastInit;
    lastKeys = own.statesKeys() ? own.keys() : lastKeys;
    long sequence = twin != null ? twin.sequence() : own.discontinuity() + sequenceOffset;
    SegmentList.Context context = new SegmentList.Context(sequence, lastKeys, true, lastInit);
    // Neighbours nearly always agree, and then share one.
    SegmentList.Context before =
        segments.isEmpty() ? context : segments.get(segments.size() - 1).context();
    return before.equals(context) ? before : context;
  }

  /** Only the dates of new segments are parsed. */
  private long statedDateUs(long number) {
    List<MediaPlaylist.DateTag> dates = copy.dates();
    long timeUs = copy.segments().startUs(number);
    while (nextDate < dates.size() && dates.get(nextDate).timeUs() < timeUs) {
      nextDate++;
    }
    return nextDate < dates.size() && dates.get(nextDate).timeUs() == timeUs
        ? dates.get(nextDate).epochUs()
        : Times.UNSET;
  }

  private LivePlaylist finish(long firstNumber, LivePlaylist.Run run, long grownAtUs) {
    return new LivePlaylist(copy, segments, firstNumber, run, grownAtUs, copy.ended());
  }
}
