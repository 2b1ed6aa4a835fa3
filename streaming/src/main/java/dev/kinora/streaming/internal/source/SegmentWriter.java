package dev.kinora.streaming.internal.source;

import dev.kinora.Format;
import dev.kinora.TrackType;
import dev.kinora.containers.SegmentOutput;
import dev.kinora.engine.extractor.SampleInfo;
import dev.kinora.engine.internal.text.Captions;
import dev.kinora.engine.source.SampleQueue;
import dev.kinora.streaming.internal.model.Delivery;
import dev.kinora.time.Times;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.function.LongUnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * Joins the samples of one segment to those that a feed has. It moves them to the period's
 * timeline, starts the picture at a keyframe, and leaves out sound that is there already.
 */
final class SegmentWriter implements SegmentOutput {
  private record Pending(Format format, SampleInfo info, ByteBuffer data) {}

  private final FeedBuffer buffer;
  private final Job job;
  private final EventTrack events;
  private final boolean mayStepBack;
  private final LongUnaryOperator offsetForFirstTime;

  /** Metadata that came before any picture or sound had fixed the offset. */
  private final List<Pending> pending = new ArrayList<>();

  private final Captions captions = new Captions();
  private final BitSet joined = new BitSet();
  private long offsetUs = Times.UNSET;
  private boolean sawPicture;
  private boolean sawSound;
  private boolean tooLate;
  private long spanStartUs = Long.MAX_VALUE;
  private long spanEndUs = Long.MIN_VALUE;

  SegmentWriter(
      FeedBuffer buffer,
      Job job,
      EventTrack events,
      boolean mayStepBack,
      LongUnaryOperator offsetForFirstTime) {
    this.buffer = buffer;
    this.job = job;
    this.events = events;
    this.mayStepBack = mayStepBack;
    this.offsetForFirstTime = offsetForFirstTime;
  }

  /** Returns whether the segment has turned out to start after the time from which it is needed. */
  boolean startsTooLate() {
    return tooLate;
  }

  /** Tells a delivery which times the leading track of the whole segment covered. */
  void reportSpan(@Nullable Delivery delivery) {
    if (delivery != null && spanStartUs < spanEndUs) {
      delivery.loaded(spanStartUs, spanEndUs);
    }
  }

  /** Returns whether the feed has pictures, and the segment gave none. */
  boolean missesPictures() {
    return !sawPicture && buffer.tracks().indexOf(TrackType.VIDEO, 0) >= 0;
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
    int track = buffer.tracks().indexOf(format.type, ordinal);
    SampleInfo timed = shifted(info);
    if (track == 0) {
      spanStartUs = Math.min(spanStartUs, timed.timeUs());
      spanEndUs = Math.max(spanEndUs, timed.endTimeUs());
    }
    if (track >= 0 && !tooLate && (joined.get(track) || joins(track, format.type, timed))) {
      if (track == 0 && buffer.tracks().firstCaptionTrack() < buffer.tracks().groups.size()) {
        captions.add(format, timed, data, this::appendCaptions);
      }
      buffer.append(job, track, format, timed, data, !joined.get(track));
      joined.set(track);
    }
  }

  /**
   * Ends the segment.
   *
   * @return false if the one before it is needed first
   */
  boolean finish(long endUs) {
    captions.drain(this::appendCaptions);
    if (!pending.isEmpty()) {
      fixOffset(pending.get(0).info());
    }
    if (tooLate || (mayStepBack && sawPicture && buffer.awaitsKeyframe())) {
      return false;
    } else if (joined.isEmpty()) {
      buffer.passGap(job, endUs);
    }
    return true;
  }

  /** A switch loads some pictures twice, and a decoder must not get their captions twice. */
  private void appendCaptions(SampleInfo info, ByteBuffer data) {
    FeedTracks tracks = buffer.tracks();
    for (int track = tracks.firstCaptionTrack(); track < tracks.groups.size(); track++) {
      if (info.timeUs() - SampleQueue.SAME_TIME_US > buffer.endUs(track)) {
        buffer.append(
            job, track, tracks.groups.get(track).getFormat(0), info, data.duplicate(), false);
      }
    }
  }

  private boolean joins(int track, TrackType type, SampleInfo info) {
    return type == TrackType.VIDEO ? pictureJoins(track, info) : soundJoins(track, info);
  }

  /** Playlists agree on timestamps but not on their own times, which chose this segment. */
  private boolean soundJoins(int track, SampleInfo info) {
    if (track == 0 && !sawSound) {
      sawSound = true;
      long neededFromUs =
          job.cursor().seekUs() != Times.UNSET ? job.cursor().timeUs() : buffer.endUs(track);
      tooLate =
          mayStepBack && info.timeUs() > neededFromUs + Math.max(1_000, info.durationUs() / 2);
    }
    return !tooLate && info.timeUs() + info.durationUs() / 2 >= buffer.endUs(track);
  }

  private boolean pictureJoins(int track, SampleInfo info) {
    sawPicture = true;
    if (!buffer.awaitsKeyframe()) {
      return true;
    }
    long neededFromUs =
        job.cursor().seekUs() != Times.UNSET
            ? job.cursor().seekUs()
            : buffer.endUs(track) + Math.max(1_000, info.durationUs() / 2);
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
