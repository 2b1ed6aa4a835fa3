package dev.kinora.streaming.internal.manifestless;

import dev.kinora.TrackType;
import java.util.EnumMap;
import java.util.Map;

/**
 * The times of the segments of audio and video. One encoder cuts all tracks at about the same
 * places, so they share what they see; a type of track that shows otherwise goes on with times of
 * its own. Any thread may use it.
 */
final class Timetable {
  private final long targetUs;
  private final Map<TrackType, SegmentTimes> own = new EnumMap<>(TrackType.class);
  private SegmentTimes shared;

  /** The type whose times are the shared ones whatever it shows. */
  private final TrackType leader;

  private int searches;

  Timetable(long targetUs, TrackType leader) {
    this.targetUs = targetUs;
    this.leader = leader;
    shared = new SegmentTimes(targetUs);
  }

  synchronized SegmentTimes shared() {
    return shared;
  }

  synchronized SegmentTimes of(TrackType type) {
    return own.getOrDefault(type, shared);
  }

  /** Takes the times of a segment's samples. */
  synchronized void note(TrackType type, long number, Span span) {
    boolean contradicts =
        shared.hasSeen(number) && Math.abs(span.startUs() - shared.startUs(number)) > targetUs / 4;
    if (type != leader && (contradicts || own.containsKey(type))) {
      own.put(type, own.getOrDefault(type, new SegmentTimes(targetUs)).with(number, span));
    } else if (contradicts) {
      // What was there came from the other type.
      own.putIfAbsent(type == TrackType.VIDEO ? TrackType.AUDIO : TrackType.VIDEO, shared);
      shared = new SegmentTimes(targetUs).with(number, span);
    } else if (type == leader || !shared.hasSeen(number)) {
      shared = shared.with(number, span);
    }
  }

  /** Takes a rough start of the newest segment, for when nothing near it is being loaded. */
  synchronized void noteHead(long number, long startUs) {
    shared = shared.withHead(number, startUs);
  }

  synchronized void countSearch(int change) {
    searches += change;
  }

  synchronized boolean isSearching() {
    return searches > 0;
  }
}
