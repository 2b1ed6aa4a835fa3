package dev.kinora.streaming.internal.source;

import static java.util.Objects.requireNonNull;

import dev.kinora.TrackType;
import dev.kinora.engine.internal.text.CueProvider;
import dev.kinora.engine.internal.text.CueUpdate;
import dev.kinora.engine.internal.text.HeldCues;
import dev.kinora.engine.source.SampleStream;
import dev.kinora.streaming.internal.model.SegmentIndex;
import dev.kinora.time.Clock;
import java.util.NavigableMap;
import java.util.OptionalLong;
import java.util.TreeMap;

/**
 * What has been fetched of a subtitle track: a tree of its cues, and one of its segments, empty
 * ones too. From those it decides which segment is needed next. A loader and the playback thread
 * share it.
 */
final class FetchedText {
  static final long LOOK_AHEAD_US = 15_000_000;

  /** With the look-ahead, this is more than is usually buffered of picture and sound. */
  private static final long MAX_RESCUE_US = 45_000_000;

  private static final long FIRST_RETRY_US = 500_000;
  private static final int MAX_DOUBLINGS = 3;
  private static final int BYTES_PER_SEGMENT = 100;

  /** A film's text is far less than this, and is never fetched twice. Its images can be more. */
  private static final long MAX_BYTES = 48 << 20;

  /** What is needed now may be more, but not without end. */
  private static final long MAX_HELD_BYTES = Runtime.getRuntime().maxMemory() / 4;

  private record Fetched(long endUs, long bytes) {}

  private record Failure(int tries, long retryAtUs) {}

  /** By number, which is the order of their starts and, unlike a live start, never an estimate. */
  private final NavigableMap<Long, Fetched> segments = new TreeMap<>();

  private final NavigableMap<Long, Failure> failed = new TreeMap<>();
  private HeldCues cues = new HeldCues(MAX_HELD_BYTES);
  private boolean lostCues;
  private long bytes;
  private long bytesBeingRead;
  private boolean awaitsRetry;
  private long positionUs;

  /** Where the look-ahead starts: at the position, or at a live window that has passed it. */
  private long aheadFromUs;

  /** While the position is between these, nothing more is needed. */
  private long settledFromUs = Long.MAX_VALUE;

  private long settledUntilUs = Long.MIN_VALUE;

  /** Notes where playback is, and returns whether the loader may have something new to do. */
  synchronized boolean moveTo(long timeUs, long windowStartUs) {
    positionUs = timeUs;
    aheadFromUs = Math.max(timeUs, Math.min(windowStartUs, timeUs + MAX_RESCUE_US));
    return timeUs < settledFromUs || aheadFromUs >= settledUntilUs;
  }

  synchronized CueProvider.Shown at(long timeUs) {
    CueProvider.Shown shown = CueProvider.Shown.in(cues.index(), timeUs, 0);
    // A repeat that starts earlier than the copy that came first is not merged with it.
    return shown.cues().size() < 2
        ? shown
        : new CueProvider.Shown(
            shown.cues().stream().distinct().toList(), shown.sinceUs(), shown.untilUs());
  }

  synchronized long positionUs() {
    return positionUs;
  }

  /**
   * Returns the segment to fetch: the one at the position; then the one before, since not every
   * packager repeats a cue that runs over; then those ahead.
   */
  synchronized OptionalLong next(SegmentIndex index, long nowUs) {
    awaitsRetry = false;
    if (index.firstNumber() == index.endNumber()) {
      return settle(Long.MIN_VALUE, Long.MAX_VALUE);
    }
    long current = index.numberAt(positionUs);
    failed.headMap(current - 1).clear();
    for (long number = current; number >= Math.max(index.firstNumber(), current - 1); number--) {
      if (isDue(number, nowUs)) {
        return OptionalLong.of(number);
      }
    }
    long fromUs = current == index.firstNumber() ? Long.MIN_VALUE : index.get(current).startUs();
    for (long number = current + 1; number < index.endNumber(); number++) {
      long dueUs = index.get(number).startUs() - LOOK_AHEAD_US;
      if (dueUs > aheadFromUs) {
        return settle(fromUs, dueUs);
      } else if (isDue(number, nowUs)) {
        return OptionalLong.of(number);
      }
    }
    return settle(fromUs, Long.MAX_VALUE);
  }

  /** Returns whether the last {@link #next} found the index ending short of the look-ahead. */
  synchronized boolean wantsMore() {
    return settledUntilUs == Long.MAX_VALUE;
  }

  /**
   * Takes cues of the segment being read, and returns whether they change what is shown now or
   * next.
   */
  synchronized boolean add(CueUpdate update) {
    long changeUs = cues.index().nextChangeUs(positionUs);
    long sinceUs = cues.index().lastChangeUs(positionUs);
    lostCues |= cues.losesCuesBy(update, positionUs);
    bytesBeingRead += update.sizeBytes();
    return changeUs != cues.index().nextChangeUs(positionUs)
        || sinceUs != cues.index().lastChangeUs(positionUs);
  }

  /** Returns, once, that there was no room for a cue that was still to be shown. */
  synchronized boolean takeLoss() {
    boolean lost = lostCues;
    lostCues = false;
    return lost;
  }

  /** Notes that a segment has been read to its end. */
  synchronized void complete(long number, long endUs) {
    bytesBeingRead += BYTES_PER_SEGMENT;
    segments.put(number, new Fetched(endUs, bytesBeingRead));
    bytes += bytesBeingRead;
    bytesBeingRead = 0;
    failed.remove(number);
    makeRoom();
  }

  /** Leaves a segment that has failed for later, longer each time, and returns how often it has. */
  synchronized int postpone(long number, long nowUs) {
    Failure earlier = failed.get(number);
    int tries = earlier == null ? 0 : earlier.tries;
    failed.put(
        number, new Failure(tries + 1, nowUs + (FIRST_RETRY_US << Math.min(tries, MAX_DOUBLINGS))));
    return tries + 1;
  }

  /** Leaves a segment that has failed until the next seek. */
  synchronized void giveUp(long number) {
    failed.put(number, new Failure(1, Clock.NEVER));
  }

  /** Says that no move of the position, short of a seek, gives the loader anything to do. */
  synchronized void rest() {
    settle(Long.MIN_VALUE, Long.MAX_VALUE);
  }

  /** Returns whether the last {@link #next} passed over a segment that is to be tried again. */
  synchronized boolean awaitsRetry() {
    return awaitsRetry;
  }

  /** Forgets what lies before a live window, unless playback is still there. */
  synchronized void trimTo(long windowStartUs) {
    dropBefore(Math.min(windowStartUs, positionUs - SampleStream.runUpUs(TrackType.TEXT)));
  }

  synchronized void forgetFailures() {
    failed.clear();
    settle(Long.MAX_VALUE, Long.MIN_VALUE);
  }

  private boolean isDue(long number, long nowUs) {
    Failure failure = failed.get(number);
    awaitsRetry = awaitsRetry || (failure != null && failure.retryAtUs != Clock.NEVER);
    return !segments.containsKey(number) && (failure == null || failure.retryAtUs <= nowUs);
  }

  private OptionalLong settle(long fromUs, long untilUs) {
    settledFromUs = fromUs;
    settledUntilUs = untilUs;
    return OptionalLong.empty();
  }

  /**
   * Drops what is past. If that is not enough, as after seeks, it drops all, unless all is needed
   * now.
   */
  private void makeRoom() {
    if (bytes > MAX_BYTES) {
      dropBefore(positionUs - SampleStream.runUpUs(TrackType.TEXT));
    }
    if (bytes > MAX_BYTES
        && segments.values().stream()
                .filter(segment -> segment.endUs > aheadFromUs + LOOK_AHEAD_US)
                .count()
            > 1) {
      segments.clear();
      cues = new HeldCues(MAX_HELD_BYTES);
      bytes = 0;
    }
  }

  /**
   * Keeps the last segment that has ended by a time, as it may be the one before the position's.
   */
  private void dropBefore(long timeUs) {
    while (segments.size() > 1) {
      long first = segments.firstKey();
      if (requireNonNull(segments.higherEntry(first)).getValue().endUs >= timeUs) {
        return;
      }
      Fetched dropped = requireNonNull(segments.remove(first));
      bytes -= dropped.bytes;
      cues.index().removeEndedBefore(dropped.endUs);
    }
  }
}
