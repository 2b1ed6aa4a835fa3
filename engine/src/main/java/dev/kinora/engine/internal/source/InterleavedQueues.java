package dev.kinora.engine.internal.source;

import dev.kinora.Format;
import dev.kinora.engine.source.Sample;
import dev.kinora.engine.source.SampleMemory;
import dev.kinora.engine.source.SampleQueue;
import dev.kinora.engine.source.SampleStream;
import dev.kinora.time.Times;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.BooleanSupplier;

/**
 * The queues of tracks that come mixed in one run of bytes, and what follows from that: they load
 * together, and one that falls far behind the others has stopped. The owner provides the locking.
 *
 * <p>Every track is queued whether selected or not, so a change of track loads nothing.
 */
public final class InterleavedQueues {
  /** Muxers keep tracks closer than this; it is FFmpeg's default {@code max_interleave_delta}. */
  private static final long MAX_LAG_US = 10_000_000;

  private final List<Format> formats;
  private final List<SampleQueue> queues;
  private final Set<Integer> selected = new TreeSet<>();

  /** The tracks that were positioned exactly when loading started. */
  private Set<Integer> exact = Set.of();

  private long loadStartUs;
  private long coveredUntilUs;
  private boolean readerWaits;

  public InterleavedQueues(SampleMemory memory, List<Format> formats) {
    this.formats = formats;
    queues = formats.stream().map(format -> new SampleQueue(memory, format)).toList();
  }

  public SampleQueue get(int track) {
    return queues.get(track);
  }

  /**
   * Selects a track until the returned stream is released.
   *
   * @param lock the owner's, which the stream takes
   * @param finished says whether nothing is left to load
   */
  public SampleStream select(int track, Object lock, BooleanSupplier finished) {
    selected.add(track);
    return new TrackStream(track, lock, finished);
  }

  public boolean hasSelection() {
    return !selected.isEmpty();
  }

  /** Returns, once, whether a reader has found its queue empty and has to be woken. */
  public boolean takeReaderWaits() {
    boolean waits = readerWaits;
    readerWaits = false;
    return waits;
  }

  /** Says that no sample before a time is still to come. */
  public void countAsLoaded(long timeUs) {
    coveredUntilUs = Math.max(coveredUntilUs, timeUs);
  }

  /** Returns where the media ends, given that nothing is left to load. */
  public long finalPositionUs() {
    return endUs() == Times.UNSET ? frontUs() : Math.max(0, endUs());
  }

  /**
   * Empties the queues for loading from a time, and returns the tracks that must be exact there.
   */
  public Set<Integer> restartAt(long timeUs) {
    queues.forEach(SampleQueue::clear);
    loadStartUs = timeUs;
    coveredUntilUs = timeUs;
    exact = Set.copyOf(selected);
    return exact;
  }

  /** Returns whether loading on from here gives all that is needed to decode from a time. */
  public boolean canDecodeFrom(long timeUs, boolean finished) {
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

  public long bufferedPositionUs() {
    long bufferedUs = frontUs();
    for (int track : selected) {
      if (isContinuous(track) && !isInGap(track)) {
        bufferedUs = Math.min(bufferedUs, loadedUntilUs(track));
      }
    }
    return Math.max(bufferedUs, coveredUntilUs);
  }

  private boolean isInGap(int track) {
    return !isContinuous(track) || frontUs() - loadedUntilUs(track) > MAX_LAG_US;
  }

  /** Returns how far the furthest picture or sound is loaded. */
  public long frontUs() {
    long frontUs = coveredUntilUs;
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

  public void discardBefore(long timeUs, boolean memoryIsShort) {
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

  private final class TrackStream implements SampleStream {
    private final int track;
    private final Object lock;
    private final BooleanSupplier finished;

    TrackStream(int track, Object lock, BooleanSupplier finished) {
      this.track = track;
      this.lock = lock;
      this.finished = finished;
    }

    @Override
    public ReadResult read(Sample target) {
      synchronized (lock) {
        if (get(track).read(target)) {
          return ReadResult.SAMPLE;
        } else if (finished.getAsBoolean()) {
          return ReadResult.END;
        } else if (isInGap(track)) {
          return ReadResult.GAP;
        }
        readerWaits = true;
        return ReadResult.NOTHING;
      }
    }

    @Override
    public int skipToKeyframe(long timeUs) {
      return get(track).skipToKeyframe(timeUs);
    }

    @Override
    public void moveToKeyframe(long timeUs) {
      get(track).moveToKeyframe(timeUs);
    }

    @Override
    public void release() {
      synchronized (lock) {
        selected.remove(track);
      }
    }
  }
}
