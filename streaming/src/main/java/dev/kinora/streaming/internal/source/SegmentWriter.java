package dev.kinora.streaming.internal.source;

import dev.kinora.Format;
import dev.kinora.TrackType;
import dev.kinora.containers.SegmentOutput;
import dev.kinora.engine.extractor.SampleInfo;
import dev.kinora.time.Times;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.function.LongUnaryOperator;

/**
 * Joins the samples of one segment to those that a feed has. It moves them to the period's
 * timeline, starts the picture at a keyframe, and leaves out sound that is there already.
 */
final class SegmentWriter implements SegmentOutput {
  private record Pending(Format format, SampleInfo info, ByteBuffer data) {}

  private final Feed feed;
  private final Job job;
  private final EventTrack events;
  private final boolean mayStepBack;
  private final LongUnaryOperator offsetForFirstTime;

  /** Metadata that came before any picture or sound had fixed the offset. */
  private final List<Pending> pending = new ArrayList<>();

  private final BitSet joined = new BitSet();
  private long offsetUs = Times.UNSET;
  private boolean sawPicture;
  private boolean tooLate;

  SegmentWriter(
      Feed feed,
      Job job,
      EventTrack events,
      boolean mayStepBack,
      LongUnaryOperator offsetForFirstTime) {
    this.feed = feed;
    this.job = job;
    this.events = events;
    this.mayStepBack = mayStepBack;
    this.offsetForFirstTime = offsetForFirstTime;
  }

  /**
   * Returns whether the first keyframe has turned out to be after the time from which pictures are
   * needed.
   */
  boolean startsTooLate() {
    return tooLate;
  }

  @Override
  public void sample(int ordinal, Format format, SampleInfo info, ByteBuffer data) {
    if (offsetUs == Times.UNSET && format.type == TrackType.METADATA) {
      pending.add(
          new Pending(format, info, ByteBuffer.allocate(data.remaining()).put(data).flip()));
      return;
    }
    fixOffset(info);
    if (format.type == TrackType.METADATA) {
      events.add(format, shifted(info), data);
      return;
    }
    int track = feed.tracks().indexOf(format.type, ordinal);
    SampleInfo timed = shifted(info);
    if (track >= 0 && !tooLate && (joined.get(track) || joins(track, format.type, timed))) {
      feed.append(job, track, format, timed, data, !joined.get(track));
      joined.set(track);
    }
  }

  /**
   * Ends the segment.
   *
   * @return false if the one before it is needed first
   */
  boolean finish(long endUs) {
    if (!pending.isEmpty()) {
      fixOffset(pending.get(0).info());
    }
    if (tooLate || (mayStepBack && sawPicture && feed.awaitsKeyframe())) {
      return false;
    } else if (joined.isEmpty()) {
      feed.passedGap(job, endUs);
    }
    return true;
  }

  private boolean joins(int track, TrackType type, SampleInfo info) {
    if (type != TrackType.VIDEO) {
      return info.timeUs() + info.durationUs() / 2 >= feed.endUs(track);
    }
    sawPicture = true;
    if (!feed.awaitsKeyframe()) {
      return true;
    }
    long neededFromUs =
        job.cursor().seekUs() != Times.UNSET
            ? job.cursor().seekUs()
            : feed.endUs(track) + Math.max(1_000, info.durationUs() / 2);
    tooLate = mayStepBack && info.keyframe() && info.timeUs() > neededFromUs;
    return info.keyframe() && !tooLate;
  }

  private void fixOffset(SampleInfo first) {
    if (offsetUs == Times.UNSET) {
      offsetUs = offsetForFirstTime.applyAsLong(first.timeUs());
      pending.forEach(sample -> events.add(sample.format(), shifted(sample.info()), sample.data()));
      pending.clear();
    }
  }

  private SampleInfo shifted(SampleInfo info) {
    return new SampleInfo(
        info.timeUs() - offsetUs,
        info.decodeTimeUs() - offsetUs,
        info.durationUs(),
        info.keyframe(),
        info.customData());
  }
}
