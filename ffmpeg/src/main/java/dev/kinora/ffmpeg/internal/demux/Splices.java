package dev.kinora.ffmpeg.internal.demux;

import dev.kinora.TrackType;
import dev.kinora.ffmpeg.internal.demux.TrackTiming.Span;
import dev.kinora.time.Times;
import java.util.HashMap;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;

/**
 * Joins timestamps that jump into one timeline, as in recordings that were put end to end.
 *
 * <p>After a jump, times are shifted so that the track goes straight on. The other tracks take the
 * same shift when they jump, which keeps them in step. Shifts are remembered by byte position, so a
 * sample has the same time whenever it is read.
 */
final class Splices {
  private static final long MAX_STEP_BACK_US = 500_000;
  private static final long MAX_GAP_US = 10_000_000;
  private static final long LANDMARK_SPACING_US = 2_000_000;

  /** MPEG's timestamps are 33 bits at 90 kHz. FFmpeg undoes only a wrap of the first part's. */
  private static final long WRAP_US = Math.round(0x1p33 / 0.09);

  /** A shift is worth trying while the tracks that have not yet jumped can still be that close. */
  private static final int RECENT_SHIFTS = 4;

  private static final class Progress {
    final NavigableMap<Long, Long> offsetsUs = new TreeMap<>();
    long position;
    long nextDecodeTimeUs = Times.UNSET;
    long endTimeUs = Times.UNSET;
  }

  private final boolean enabled;
  private final long maxGapUs;
  private final boolean rereadable;
  private final Map<Integer, Progress> tracks = new HashMap<>();
  private final NavigableMap<Long, Long> offsetsUs = new TreeMap<>(Map.of(Long.MIN_VALUE, 0L));
  private final NavigableMap<Long, Long> landmarks = new TreeMap<>();
  private long endTimeUs = Times.UNSET;

  /**
   * Creates the record for one input.
   *
   * @param rereadable whether anything is read twice, and so worth remembering
   */
  Splices(Container container, boolean rereadable) {
    enabled = container.isPaged() || container == Container.FLV;
    // Ogg and FLV only ever start again, so a gap in them is a picture that stays.
    maxGapUs = container.isMpegSystem() ? MAX_GAP_US : Times.MAX_US;
    this.rereadable = rereadable;
  }

  /** Returns whether a jump has been met, so that the container's timestamps are no guide. */
  boolean anyFound() {
    return offsetsUs.size() > 1;
  }

  /** Returns the position of something already read that is no later than a time, or -1. */
  long positionBefore(long timeUs) {
    Map.Entry<Long, Long> landmark = landmarks.floorEntry(timeUs);
    return landmark == null ? -1 : landmark.getValue();
  }

  /**
   * Returns what to add to the times of a track's next packet.
   *
   * @param bytePosition where the packet starts, or negative if only within the one before
   * @param skipUs the encoder's delay that the packet starts with
   */
  long offsetUs(int track, TrackType type, long bytePosition, Span span, long skipUs) {
    if (!enabled) {
      return 0;
    }
    Progress progress = tracks.computeIfAbsent(track, unused -> new Progress());
    progress.position = bytePosition >= 0 ? bytePosition : progress.position;
    long position = bytePosition >= 0 ? bytePosition : progress.position + 1;
    Map.Entry<Long, Long> own = progress.offsetsUs.floorEntry(position);
    boolean starting = progress.nextDecodeTimeUs == Times.UNSET;
    long offsetUs = own != null ? own.getValue() : starting ? sharedOffsetUs(position) : 0;
    if (!type.isContinuous()) {
      return sharedOffsetUs(position); // Too sparse to tell a jump from a pause.
    }
    long startUs = span.decodeTimeUs() + skipUs;
    if (!starting && !followsOn(progress, startUs + offsetUs)) {
      offsetUs =
          maxGapUs < WRAP_US && followsOn(progress, startUs + offsetUs + WRAP_US)
              ? remember(offsetsUs, position, offsetUs + WRAP_US)
              : offsetAfterJump(progress, position, startUs, span.timeUs() + skipUs);
      remember(progress.offsetsUs, position, offsetUs);
      progress.endTimeUs = Times.UNSET;
    } else if (own == null) {
      remember(progress.offsetsUs, position, offsetUs);
    }
    progress.nextDecodeTimeUs = span.decodeTimeUs() + span.endTimeUs() - span.timeUs() + offsetUs;
    progress.endTimeUs = Math.max(progress.endTimeUs, span.endTimeUs() + offsetUs);
    endTimeUs = Math.max(endTimeUs, progress.endTimeUs);
    long timeUs = span.decodeTimeUs() + offsetUs;
    Long lastLandmarkUs = landmarks.floorKey(timeUs);
    if (rereadable && (lastLandmarkUs == null || timeUs - lastLandmarkUs > LANDMARK_SPACING_US)) {
      landmarks.put(timeUs, progress.position);
    }
    return offsetUs;
  }

  /** Says that the next packets do not follow on from the last. */
  void reset() {
    endTimeUs = Times.UNSET;
    for (Progress progress : tracks.values()) {
      progress.nextDecodeTimeUs = Times.UNSET;
      progress.endTimeUs = Times.UNSET;
    }
  }

  /** A gap in one track is no jump while another has gone on through it. */
  private boolean followsOn(Progress progress, long decodeTimeUs) {
    return decodeTimeUs >= progress.nextDecodeTimeUs - MAX_STEP_BACK_US
        && decodeTimeUs <= endTimeUs + maxGapUs;
  }

  private long offsetAfterJump(Progress progress, long position, long decodeTimeUs, long timeUs) {
    long seamlessUs = progress.nextDecodeTimeUs - decodeTimeUs;
    int tried = 0;
    for (long knownUs : offsetsUs.descendingMap().values()) {
      if (followsOn(progress, decodeTimeUs + knownUs)) {
        return Math.max(knownUs, seamlessUs);
      } else if (++tried == RECENT_SHIFTS) {
        break;
      }
    }
    return remember(offsetsUs, position, Math.max(seamlessUs, progress.endTimeUs - timeUs));
  }

  private long sharedOffsetUs(long position) {
    Map.Entry<Long, Long> entry = offsetsUs.floorEntry(position);
    return entry == null ? 0 : entry.getValue();
  }

  private long remember(NavigableMap<Long, Long> offsets, long position, long offsetUs) {
    offsets.put(position, offsetUs);
    if (!rereadable && offsets.size() > RECENT_SHIFTS) {
      offsets.pollFirstEntry();
    }
    return offsetUs;
  }
}
