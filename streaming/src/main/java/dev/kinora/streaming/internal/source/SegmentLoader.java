package dev.kinora.streaming.internal.source;

import static java.util.Objects.requireNonNull;

import dev.kinora.ErrorCode;
import dev.kinora.containers.SegmentInput;
import dev.kinora.data.Cancellation;
import dev.kinora.data.LoadException;
import dev.kinora.streaming.internal.model.Fetcher;
import dev.kinora.streaming.internal.model.Rendition;
import dev.kinora.streaming.internal.model.RenditionGroup;
import dev.kinora.streaming.internal.model.Resource;
import dev.kinora.streaming.internal.model.Segment;
import dev.kinora.streaming.internal.model.SegmentIndex;
import dev.kinora.time.Times;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** A feed's thread. It finds the segment that a job means, loads it, and hands its samples over. */
final class SegmentLoader implements Runnable {
  /** Renditions that are cut at the same places still round the times of those differently. */
  static final long ALIGNMENT_US = 100_000;

  /** How many segments to go back in search of a keyframe, or of the sound for a time. */
  private static final int MAX_STEPS_BACK = 4;

  private final RenditionGroup group;
  private final JobSlot slot;
  private final FeedBuffer buffer;
  private final Cancellation preparation;
  private final PeriodScope scope;
  private final Session session;
  private final SegmentParser parser;
  private final TimeCorrection correction = new TimeCorrection();

  SegmentLoader(
      PeriodScope scope,
      RenditionGroup group,
      JobSlot slot,
      FeedBuffer buffer,
      Cancellation preparation) {
    this.group = group;
    this.slot = slot;
    this.buffer = buffer;
    this.preparation = preparation;
    this.scope = scope;
    session = scope.session;
    parser = new SegmentParser(session);
  }

  @Override
  public void run() {
    if (group.mux() != null) {
      try {
        buffer.setTracks(discover());
      } catch (IOException | RuntimeException | Error e) {
        buffer.finish(LoadException.from(e, session.uri()));
        return;
      }
    }
    for (Job job = slot.take(); job != null; job = slot.take()) {
      try {
        load(job);
      } catch (IOException | RuntimeException | Error e) {
        slot.failed(job, LoadException.from(e, session.uri()));
      }
    }
  }

  /** Looks into the first segment of the first rendition that works. */
  private FeedTracks discover() throws IOException {
    List<Rendition> renditions = group.renditions();
    List<LoadException> failures = new ArrayList<>();
    for (int i = 0; i < renditions.size(); i++) {
      int chosen = Math.floorMod(requireNonNull(group.mux()).first() - i, renditions.size());
      Rendition rendition = renditions.get(chosen);
      for (Rendition.Location location : session.failover.locations(rendition)) {
        try {
          Probe probe = firstMedia(rendition, location, preparation);
          failures.forEach(session::warnOfFailover);
          return FeedTracks.discovered(group, chosen, probe);
        } catch (LoadException e) {
          preparation.throwIfCancelled();
          session.failover.failed(rendition, location);
          failures.add(e);
        }
      }
    }
    throw failures.get(0);
  }

  private Probe firstMedia(
      Rendition rendition, Rendition.Location location, Cancellation cancellation)
      throws IOException {
    SegmentIndex index = session.index(location, session.fetcher(cancellation));
    long searched = Long.MIN_VALUE;
    for (long number = index.firstNumber(); number < index.endNumber(); number++) {
      long sequence = TimeAnchors.sequenceOf(index.get(number));
      Probe probe =
          sequence == searched
              ? null
              : scope.anchors.anchor(sequence, session, rendition, index, cancellation);
      if (probe != null) {
        return probe;
      }
      searched = sequence;
    }
    throw new LoadException(
        ErrorCode.PARSING, session.uri(), "no segment of it holds audio or video");
  }

  private void load(Job job) throws IOException {
    SegmentIndex index = session.index(job.location(), session.fetcher(job.cancellation()));
    if (job.cursor().seekUs() != Times.UNSET) {
      correction.reset();
    }
    long number = job.continues() ? job.cursor().number() : numberFor(job.cursor(), index);
    if (number >= index.endNumber()) {
      slot.foundNothingLeft(job);
      return;
    }
    for (int steps = 0; ; steps++, number--) {
      if (!job.continues()) {
        parser.reset();
      }
      boolean mayStepBack =
          !job.continues()
              && steps < MAX_STEPS_BACK
              && number > index.firstNumber()
              && index.get(number - 1).resource() != null;
      Segment segment = index.get(number);
      if (segment.resource() == null) {
        parser.reset();
        buffer.passGap(job, segment.endUs() + correction.driftUs());
      } else if (!loadSegment(job, index, number, mayStepBack)) {
        correction.reset();
        continue;
      }
      slot.completed(job, number, segment, number + 1 == index.endNumber());
      return;
    }
  }

  private static long numberFor(Job.Cursor cursor, SegmentIndex index) {
    if (index.firstNumber() == index.endNumber()) {
      return index.endNumber();
    } else if (cursor.seekUs() != Times.UNSET) {
      return index.numberAt(cursor.timeUs());
    }
    long number = index.numberAt(cursor.timeUs());
    Segment segment = index.get(number);
    // Passing over too much is noticed at the next keyframe, but after the last segment none comes.
    long toleranceUs =
        number + 1 == index.endNumber() ? 0 : Math.min(ALIGNMENT_US, segment.durationUs() / 2);
    return segment.endUs() <= cursor.timeUs() + toleranceUs ? number + 1 : number;
  }

  /**
   * Returns false if the segment cannot be decoded from early enough, so that the one before is
   * needed.
   */
  private boolean loadSegment(Job job, SegmentIndex index, long number, boolean mayStepBack)
      throws IOException {
    Segment segment = index.get(number);
    boolean startsAfresh = !parser.isRunning();
    SegmentWriter writer = read(job, index, segment, mayStepBack);
    if (startsAfresh
        && parser.isRunning()
        && parser.container().hasMpegTimestamps()
        && writer.missesPictures()) {
      long first = TimeAnchors.firstOf(TimeAnchors.sequenceOf(segment), index);
      if (first < number && index.get(first).resource() != null) {
        learnParameterSets(job, index.get(first));
        writer = read(job, index, segment, mayStepBack);
      }
    }
    return writer.finish(segment.endUs() + correction.driftUs());
  }

  /**
   * Runs a new extractor over a segment, and keeps nothing but the extractor. With open GOPs,
   * FFmpeg writes parameter sets only into the first segment of a transport stream.
   */
  private void learnParameterSets(Job job, Segment first) throws IOException {
    parser.reset();
    try (Download download =
        Download.start(
            session, requireNonNull(first.resource()), job.cmcdFields(), job.cancellation())) {
      parser.parse(
          group.renditions().get(job.rendition()),
          first,
          download,
          session.fetcher(job.cancellation()),
          (ordinal, format, info, data) -> {},
          () -> !job.cancellation().isCancelled());
    }
  }

  private SegmentWriter read(Job job, SegmentIndex index, Segment segment, boolean mayStepBack)
      throws IOException {
    Rendition rendition = group.renditions().get(job.rendition());
    Fetcher fetcher = session.fetcher(job.cancellation());
    Resource resource = requireNonNull(segment.resource());
    parser.fetchPrerequisites(segment, fetcher);
    long offsetUs = offsetUs(job, rendition, index, segment);
    SegmentWriter writer =
        new SegmentWriter(
            buffer,
            job,
            scope.events,
            mayStepBack,
            firstTimeUs ->
                segment.timing() instanceof Segment.Sequence
                    ? correction.offsetFor(
                        segment, firstTimeUs, offsetUs, parser.container().hasMpegTimestamps())
                    : offsetUs);
    SegmentInput.Source known = scope.anchors.takeBytesOf(resource);
    Map<String, Object> cmcdFields = new HashMap<>(job.cmcdFields());
    cmcdFields.put("d", Times.usToMs(segment.durationUs()));
    try (Download download =
        known != null ? null : Download.start(session, resource, cmcdFields, job.cancellation())) {
      slot.started(job, segment, download);
      parser.parse(
          rendition,
          segment,
          known != null ? known : requireNonNull(download),
          fetcher,
          writer,
          () -> !writer.startsTooLate() && buffer.awaitRoom(job, download));
    }
    job.cancellation().throwIfCancelled();
    return writer;
  }

  private long offsetUs(Job job, Rendition rendition, SegmentIndex index, Segment segment)
      throws IOException {
    if (!(segment.timing() instanceof Segment.Sequence sequence)) {
      return segment.timing() instanceof Segment.Offset offset ? offset.offsetUs() : 0;
    }
    if (group.mux() == null) {
      scope.anchorOnPrimary(sequence.number(), job.cancellation());
    }
    if (scope.anchors.offsetUs(sequence.number()) == null) {
      scope.anchors.anchor(sequence.number(), session, rendition, index, job.cancellation());
    }
    return Objects.requireNonNullElse(scope.anchors.offsetUs(sequence.number()), 0L);
  }
}
