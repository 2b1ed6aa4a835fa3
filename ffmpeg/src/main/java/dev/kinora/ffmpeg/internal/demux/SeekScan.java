package dev.kinora.ffmpeg.internal.demux;

import dev.kinora.TrackType;
import dev.kinora.engine.extractor.SampleInfo;
import dev.kinora.engine.source.SampleStream;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.Set;

/**
 * Judges where a seek landed by the samples that follow, up to its target. Of each track it keeps
 * those from the last keyframe that is early enough.
 */
final class SeekScan implements AutoCloseable {
  /** Tracks are interleaved more closely than this, so one that is absent so long has a gap. */
  private static final long MAX_SKEW_US = 5_000_000;

  /** Past this, a longer run-up is the lesser evil. */
  private static final long MAX_KEPT_BYTES = 64 << 20;

  /** What a sample costs beyond its bytes. */
  private static final int OVERHEAD_BYTES = 1024;

  /**
   * How many keyframes back decoding starts where each only begins a gradual refresh. One refresh
   * is over by the next, but with B pictures FFmpeg holds its output back for a few times as long.
   */
  private static final int GRADUAL_KEYFRAMES = 4;

  private record Kept(long order, Sample sample) {}

  private static final class Lane {
    final TrackType type;
    final boolean required;
    final long keyframeByUs;
    final Deque<Kept> kept = new ArrayDeque<>();
    final Deque<Long> keyframeOrders = new ArrayDeque<>();
    boolean hasKeyframe;
    boolean passed;

    Lane(Track track, boolean required, long targetUs) {
      this.type = track.type();
      this.required = required;
      keyframeByUs = targetUs - track.timing.preRollUs();
    }
  }

  private final long targetUs;
  private final List<Lane> lanes = new ArrayList<>();
  private long count;
  private long keptBytes;
  private long earliestUs = Long.MAX_VALUE;
  private long latestUs = Long.MIN_VALUE;

  SeekScan(List<Track> tracks, Set<Integer> wanted, long targetUs) {
    this.targetUs = targetUs;
    for (Track track : tracks) {
      lanes.add(new Lane(track, isRequired(track, wanted, targetUs), targetUs));
    }
  }

  /** Returns whether a seek must find a keyframe in a track. */
  static boolean isRequired(Track track, Set<Integer> wanted, long targetUs) {
    return wanted.contains(track.index)
        && track.type().isContinuous()
        && track.startTimeUs < targetUs + MAX_SKEW_US;
  }

  /** Returns whether a sample of text or metadata is of no use from a time on. */
  static boolean isLongOver(Sample sample, long targetUs) {
    return sample.info().durationUs() > 0
        && sample.info().endTimeUs() <= targetUs - SampleStream.runUpUs(sample.format().type);
  }

  /** Takes over the next sample. */
  void add(Sample sample) {
    Lane lane = lanes.get(sample.track());
    SampleInfo info = sample.info();
    if (lane.type.isContinuous()) {
      earliestUs = Math.min(earliestUs, info.timeUs());
      latestUs = Math.max(latestUs, info.decodeTimeUs());
      lane.passed |= info.decodeTimeUs() > lane.keyframeByUs;
      if (sample.first() || (info.keyframe() && info.timeUs() <= lane.keyframeByUs)) {
        takeKeyframe(lane, sample.packet().gradual && !sample.first());
      }
    } else if (isLongOver(sample, targetUs)) {
      sample.close();
      return;
    }
    lane.kept.add(new Kept(count++, sample));
    keptBytes += sample.packet().size + OVERHEAD_BYTES;
  }

  /** Returns whether further samples would change nothing. */
  boolean isComplete() {
    boolean allPassed = true;
    boolean anyRequired = false;
    for (Lane lane : lanes) {
      if (lane.required && lane.passed && !isServed(lane)) {
        return true;
      }
      allPassed &= lane.passed || !lane.required;
      anyRequired |= lane.required;
    }
    return (anyRequired ? allPassed : latestUs >= targetUs)
        || latestUs > targetUs + MAX_SKEW_US
        || keptBytes > MAX_KEPT_BYTES;
  }

  /** Returns whether the landing was early enough for every track that matters. */
  boolean succeeded() {
    return count > 0 && lanes.stream().allMatch(this::isServed);
  }

  /** Returns the time of the earliest sample seen, or the greatest time if there was none. */
  long earliestUs() {
    return earliestUs;
  }

  /** Hands over the samples to start with, in the order they were read. */
  void drainTo(Collection<Sample> target) {
    lanes.stream()
        .flatMap(lane -> lane.kept.stream())
        .sorted(Comparator.comparingLong(Kept::order))
        .forEachOrdered(kept -> target.add(kept.sample()));
    lanes.forEach(lane -> lane.kept.clear());
  }

  @Override
  public void close() {
    lanes.forEach(lane -> discard(lane, Long.MAX_VALUE));
  }

  /** A picture stays until the next, however long ago it was; sound that has stopped is over. */
  private boolean isServed(Lane lane) {
    return !lane.required
        || lane.hasKeyframe
        || (lane.type == TrackType.AUDIO && earliestUs < lane.keyframeByUs - MAX_SKEW_US);
  }

  private void takeKeyframe(Lane lane, boolean gradual) {
    int needed = gradual ? GRADUAL_KEYFRAMES : 1;
    lane.keyframeOrders.add(count);
    lane.hasKeyframe |= lane.keyframeOrders.size() >= needed;
    while (lane.keyframeOrders.size() > needed) {
      lane.keyframeOrders.remove();
    }
    discard(lane, lane.keyframeOrders.element());
  }

  private void discard(Lane lane, long beforeOrder) {
    while (!lane.kept.isEmpty() && lane.kept.element().order() < beforeOrder) {
      Kept kept = lane.kept.remove();
      keptBytes -= kept.sample().packet().size + OVERHEAD_BYTES;
      kept.sample().close();
    }
  }
}
