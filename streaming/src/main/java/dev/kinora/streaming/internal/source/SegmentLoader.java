package dev.kinora.streaming.internal.source;

import static java.util.Objects.requireNonNull;

import dev.kinora.ErrorCode;
import dev.kinora.containers.SegmentInput;
import dev.kinora.data.Cancellation;
import dev.kinora.data.LoadException;
import dev.kinora.streaming.internal.model.Fetcher;
import dev.kinora.streaming.internal.model.Rendition;
import dev.kinora.streaming.internal.model.Resource;
import dev.kinora.streaming.internal.model.Segment;
import dev.kinora.streaming.internal.model.SegmentIndex;
import dev.kinora.time.Times;
import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** A feed's thread. It finds the segment that a job means, loads it, and hands its samples over. */
final class SegmentLoader implements Runnable {
  /** Renditions that are cut at the same places still round the times of those differently. */
  static final long ALIGNMENT_US = 100_000;

  /** How many segments to go back in search of a keyframe. */
  private static final int MAX_STEPS_BACK = 4;

  private final Feed feed;
  private final PeriodScope scope;
  private final Session session;
  private final SegmentParser parser;
  private final TimeCorrection correction = new TimeCorrection();

  SegmentLoader(Feed feed, PeriodScope scope) {
    this.feed = feed;
    this.scope = scope;
    session = scope.session;
    parser = new SegmentParser(session);
  }

  @Override
  public void run() {
    if (feed.group.mux() != null) {
      try {
        feed.discovered(discover());
      } catch (IOException | RuntimeException | Error e) {
        feed.failedToPrepare(LoadException.from(e, session.uri()));
        return;
      }
    }
    for (Job job = feed.awaitJob(); job != null; job = feed.awaitJob()) {
      try {
        load(job);
      } catch (IOException | RuntimeException | Error e) {
        feed.failed(job, LoadException.from(e, session.uri()));
      }
    }
  }

  /** Looks into the first segment of the first rendition that works. */
  private FeedTracks discover() throws IOException {
    List<Rendition> renditions = feed.group.renditions();
    Cancellation cancellation = feed.preparation;
    IOException failure = null;
    for (int i = 0; i < renditions.size(); i++) {
      int chosen = Math.floorMod(requireNonNull(feed.group.mux()).first() - i, renditions.size());
      Rendition rendition = renditions.get(chosen);
      for (Rendition.Location location : session.failover.locations(rendition)) {
        try {
          return FeedTracks.discovered(
              feed.group, chosen, firstMedia(rendition, location, cancellation).tracks);
        } catch (LoadException e) {
          cancellation.throwIfCancelled();
          session.failover.failed(rendition, location);
          failure = failure == null ? e : failure;
        }
      }
    }
    throw requireNonNull(failure);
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
      feed.finished(job);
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
        feed.passedGap(job, segment.endUs() + correction.driftUs());
      } else if (!loadSegment(job, index, segment, mayStepBack)) {
        correction.reset();
        continue;
      }
      feed.completed(job, number, segment, number + 1 == index.endNumber());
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
  private boolean loadSegment(Job job, SegmentIndex index, Segment segment, boolean mayStepBack)
      throws IOException {
    Rendition rendition = feed.group.renditions().get(job.rendition());
    Fetcher fetcher = session.fetcher(job.cancellation());
    Resource resource = requireNonNull(segment.resource());
    parser.fetchPrerequisites(segment, fetcher);
    long offsetUs = offsetUs(job, rendition, index, segment);
    SegmentWriter writer =
        new SegmentWriter(
            feed,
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
      feed.started(job, segment, download);
      parser.parse(
          rendition,
          segment,
          known != null ? known : requireNonNull(download),
          fetcher,
          writer,
          () -> !writer.startsTooLate() && feed.awaitRoom(job, download));
    }
    job.cancellation().throwIfCancelled();
    return writer.finish(segment.endUs() + correction.driftUs());
  }

  private long offsetUs(Job job, Rendition rendition, SegmentIndex index, Segment segment)
      throws IOException {
    if (!(segment.timing() instanceof Segment.Sequence sequence)) {
      return segment.timing() instanceof Segment.Offset offset ? offset.offsetUs() : 0;
    }
    Feed primary = scope.primary();
    if (scope.anchors.offsetUs(sequence.number()) == null
        && primary != null
        && !primary.equals(feed)) {
      Rendition leading = primary.presentRendition();
      try {
        SegmentIndex leadingIndex =
            session.index(
                session.failover.locations(leading).get(0), session.fetcher(job.cancellation()));
        scope.anchors.anchor(sequence.number(), session, leading, leadingIndex, job.cancellation());
      } catch (LoadException e) {
        // That is the other feed's failure to deal with. This one's own segments will do.
        job.cancellation().throwIfCancelled();
      }
    }
    if (scope.anchors.offsetUs(sequence.number()) == null) {
      scope.anchors.anchor(sequence.number(), session, rendition, index, job.cancellation());
    }
    return Objects.requireNonNullElse(scope.anchors.offsetUs(sequence.number()), 0L);
  }
}
