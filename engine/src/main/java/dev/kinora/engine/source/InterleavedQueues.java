package dev.kinora.engine.source;

import dev.kinora.Format;
import dev.kinora.time.Times;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;

/**
 * The queues of tracks that come mixed in one run of bytes, and what follows from that: they load
 * together, and one that falls far behind the others has stopped. The owner provides the locking.
 *
 * <p>Every track is queued whether selected or not, so a change of track loads nothing.
 */
final class InterleavedQueues {
  /** Muxers keep tracks closer than this; it is FFmpeg's default {@code max_interleave_delta}. */
  private static final long MAX_LAG_US = 10_000_000;

  private final List<Format> formats;
  private final List<SampleQueue> queues;
  private final Set<Integer> selected = new TreeSet<>();

  /** The tracks that were positioned exactly when loading started. */
  private Set<Integer> exact = Set.of();

  private long loadStartUs;

  InterleavedQueues(SampleMemory memory, List<Format> formats) {
    this.formats = formats;
    queues = formats.stream().map(format -> new SampleQueue(memory, format)).toList();
  }

  SampleQueue get(int track) {
    return queues.get(track);
  }

  void setSelected(int track, boolean isSelected) {
    if (isSelected) {
      selected.add(track);
    } else {
      selected.remove(track);
    }
  }

  /**
   * Empties the queues for loading from a time, and returns the tracks that must be exact there.
   */
  Set<Integer> restartAt(long timeUs) {
    queues.forEach(SampleQueue::clear);
    loadStartUs = timeUs;
    exact = selected.stream().filter(this::isContinuous).collect(Collectors.toUnmodifiableSet());
    return exact;
  }

  /** Returns whether loading on from here gives all that is needed to decode from a time. */
  boolean canDecodeFrom(long timeUs, boolean finished) {
    if (timeUs < loadStartUs && !holdsKeyframesFor(timeUs)) {
      return false;
    }
    if (!finished && timeUs > bufferedPositionUs()) {
      return false;
    }
    for (int track : selected) {
      boolean fromLoadStart = get(track).isIntact() && (loadStartUs == 0 || exact.contains(track));
      if (isContinuous(track) && !fromLoadStart && !holdsKeyframeFor(track, timeUs)) {
        return false;
      }
    }
    return true;
  }

  long bufferedPositionUs() {
    long bufferedUs = frontUs();
    for (int track : selected) {
      if (isContinuous(track) && !isInGap(track)) {
        bufferedUs = Math.min(bufferedUs, loadedUntilUs(track));
      }
    }
    return bufferedUs;
  }

  boolean isInGap(int track) {
    return !isContinuous(track) || frontUs() - loadedUntilUs(track) > MAX_LAG_US;
  }

  /** Returns how far the furthest picture or sound is loaded. */
  long frontUs() {
    long frontUs = loadStartUs;
    for (int track = 0; track < queues.size(); track++) {
      if (isContinuous(track)) {
        frontUs = Math.max(frontUs, loadedUntilUs(track));
      }
    }
    return frontUs;
  }

  /** Returns where the last loaded picture or sound ends, or {@link Times#UNSET} without any. */
  long endUs() {
    long endUs = Times.UNSET;
    for (int track = 0; track < queues.size(); track++) {
      if (isContinuous(track)) {
        endUs = Math.max(endUs, get(track).endUs());
      }
    }
    return endUs;
  }

  void discardBefore(long timeUs, boolean memoryIsShort) {
    for (int track = 0; track < queues.size(); track++) {
      get(track).discardBefore(timeUs, selected.contains(track), memoryIsShort);
    }
  }

  private boolean holdsKeyframesFor(long timeUs) {
    return !selected.isEmpty()
        && selected.stream()
            .filter(this::isContinuous)
            .allMatch(track -> holdsKeyframeFor(track, timeUs));
  }

  private boolean holdsKeyframeFor(int track, long timeUs) {
    return get(track).hasKeyframeAtOrBefore(timeUs - SampleStream.runUpUs(formats.get(track).type));
  }

  private long loadedUntilUs(int track) {
    return Math.max(loadStartUs, get(track).loadedUntilUs());
  }

  /** Text and metadata come now and then, so their absence says nothing. */
  private boolean isContinuous(int track) {
    return formats.get(track).type.isContinuous();
  }
}
