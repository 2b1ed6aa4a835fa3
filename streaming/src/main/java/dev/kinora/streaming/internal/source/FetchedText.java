package dev.kinora.streaming.internal.source;

import static java.util.Objects.requireNonNull;

import dev.kinora.TrackType;
import dev.kinora.engine.internal.text.CueProvider;
import dev.kinora.engine.internal.text.CueUpdate;
import dev.kinora.engine.source.SampleStream;
import dev.kinora.streaming.internal.model.SegmentIndex;
import dev.kinora.text.CueIndex;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.OptionalLong;
import java.util.Set;
import java.util.TreeMap;

/**
 * What has been fetched of a subtitle track: a tree of its cues, and one of its segments, empty
 * ones too. From those it decides which segment is needed next. A loader and the playback thread
 * share it.
 */
final class FetchedText {
  private static final long LOOK_AHEAD_US = 15_000_000;

  /** A film's text is far less than this, and is never fetched twice. Its images can be more. */
  private static final long MAX_BYTES = 48 << 20;

  private record Fetched(long endUs, long bytes) {}

  private final NavigableMap<Long, Fetched> segments = new TreeMap<>();
  private final Set<Long> failed = new HashSet<>();
  private CueIndex cues = new CueIndex();
  private long bytes;
  private long positionUs;

  /** While the position is between these, nothing more is needed. */
  private long settledFromUs = Long.MAX_VALUE;

  private long settledUntilUs = Long.MIN_VALUE;

  /** Notes where playback is, and returns whether the loader may have something new to do. */
  synchronized boolean moveTo(long timeUs) {
    positionUs = timeUs;
    return timeUs < settledFromUs || timeUs >= settledUntilUs;
  }

  synchronized CueProvider.Shown at(long timeUs) {
    return CueProvider.Shown.in(cues, timeUs, 0);
  }

  /**
   * Returns the segment to fetch: the one at the position; then the one before, since not every
   * packager repeats a cue that runs over; then those ahead.
   */
  synchronized OptionalLong next(SegmentIndex index) {
    if (index.firstNumber() == index.endNumber()) {
      return settle(Long.MIN_VALUE, Long.MAX_VALUE);
    }
    long current = index.numberAt(positionUs);
    for (long number = current; number >= Math.max(index.firstNumber(), current - 1); number--) {
      if (isMissing(number)) {
        return OptionalLong.of(number);
      }
    }
    long fromUs = current == index.firstNumber() ? Long.MIN_VALUE : index.get(current).startUs();
    for (long number = current + 1; number < index.endNumber(); number++) {
      long dueUs = index.get(number).startUs() - LOOK_AHEAD_US;
      if (dueUs > positionUs) {
        return settle(fromUs, dueUs);
      } else if (isMissing(number)) {
        return OptionalLong.of(number);
      }
    }
    return settle(fromUs, Long.MAX_VALUE);
  }

  void add(long number, long endUs, List<CueUpdate> changes) {
    synchronized (this) {
      long size = changes.stream().mapToLong(CueUpdate::sizeBytes).sum();
      makeRoom(size);
      segments.put(number, new Fetched(endUs, size));
      bytes += size;
    }
    // One at a time, so that a whole film's file does not keep the playback thread waiting.
    for (CueUpdate change : changes) {
      synchronized (this) {
        change.applyTo(cues);
      }
    }
  }

  /** Gives up on a segment, or without one on the whole track, until the next seek. */
  synchronized void failed(OptionalLong number) {
    number.ifPresentOrElse(failed::add, () -> settle(Long.MIN_VALUE, Long.MAX_VALUE));
  }

  synchronized void forgetFailures() {
    failed.clear();
    settle(Long.MAX_VALUE, Long.MIN_VALUE);
  }

  private boolean isMissing(long number) {
    return !segments.containsKey(number) && !failed.contains(number);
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
  private void makeRoom(long size) {
    if (bytes + size > MAX_BYTES) {
      long keptFromUs = positionUs - SampleStream.runUpUs(TrackType.TEXT);
      Long previous =
          segments.entrySet().stream()
              .filter(entry -> entry.getValue().endUs < keptFromUs)
              .map(Map.Entry::getKey)
              .reduce((a, b) -> b)
              .orElse(null);
      if (previous != null) {
        segments.headMap(previous).clear();
      }
      cues.removeEndedBefore(
          previous == null ? Long.MIN_VALUE : requireNonNull(segments.get(previous)).endUs);
      bytes = segments.values().stream().mapToLong(Fetched::bytes).sum();
    }
    if (bytes + size > MAX_BYTES
        && segments.values().stream()
                .filter(segment -> segment.endUs > positionUs + LOOK_AHEAD_US)
                .count()
            > 1) {
      segments.clear();
      cues = new CueIndex();
      bytes = 0;
    }
  }
}
