package dev.kinora.streaming.internal.source;

import static java.util.Objects.requireNonNull;

import dev.kinora.data.HttpStatusException;
import dev.kinora.data.LoadException;
import dev.kinora.streaming.internal.model.Fetcher;
import dev.kinora.streaming.internal.model.Rendition;
import dev.kinora.streaming.internal.model.RenditionGroup;
import dev.kinora.streaming.internal.model.Segment;
import dev.kinora.streaming.internal.model.SegmentIndex;
import dev.kinora.time.Times;
import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;

/** A feed's thread. It finds the segment that a job means, loads it, and hands its samples over. */
final class SegmentLoader implements Runnable {
  /** How many segments to go back in search of a keyframe, or of the sound for a time. */
  private static final int MAX_STEPS_BACK = 4;

  private final RenditionGroup group;
  private final JobSlot slot;
  private final FeedBuffer buffer;
  private final EarlyDownloads downloads;
  private final FeedStart start;
  private final PeriodScope scope;
  private final Session session;
  private final SegmentParser parser;
  private final SegmentCursor cursor;
  private final TimeCorrection correction = new TimeCorrection();

  SegmentLoader(
      PeriodScope scope,
      RenditionGroup group,
      JobSlot slot,
      FeedBuffer buffer,
      EarlyDownloads downloads,
      FeedStart start) {
    this.group = group;
    this.slot = slot;
    this.buffer = buffer;
    this.downloads = downloads;
    this.start = start;
    this.scope = scope;
    session = scope.session;
    parser = new SegmentParser(session);
    cursor = new SegmentCursor(scope);
  }

  @Override
  public void run() {
    if (group.mux() != null) {
      try {
        buffer.setTracks(start.discover());
      } catch (IOException | RuntimeException | Error e) {
        buffer.finish(LoadException.from(e, session.uri()));
        return;
      }
    }
    start.anticipate();
    for (Job job = slot.take(); job != null; job = slot.take()) {
      try {
        load(job);
      } catch (IOException | RuntimeException | Error e) {
        slot.failed(job, LoadException.from(e, session.uri()));
      }
    }
  }

  private void load(Job job) throws IOException {
    start.throwIfFailed(job.location());
    SegmentCursor.Place place = cursor.find(job);
    SegmentIndex index = place.index();
    long number = place.number();
    if (job.cursor().seekUs() != Times.UNSET) {
      correction.reset();
    } else if (!place.follows() && session.isLive()) {
      // Live playlists are lined up with each other only roughly.
      correction.forgetDrift();
      buffer.requireKeyframe();
    }
    if (number >= index.endNumber()) {
      slot.foundNothingLeft(job);
      return;
    }
    Segment segment =
        job.cursor().seekUs() == Times.UNSET
            ? index.get(number)
            : index.enteredAt(number, job.cursor().timeUs());
    if (job.cursor().seekUs() != Times.UNSET) {
      requestLanding(job, index, number, segment);
    }
    Segment wanted = segment;
    for (int steps = 0; ; steps++) {
      try {
        if (tryLoad(job, place, number, segment, steps < MAX_STEPS_BACK)) {
          break;
        }
      } catch (HttpStatusException e) {
        if (!session.isLive() || number == place.number()) {
          throw e;
        }
        // What comes before is lost, and may have just been passed over for that reason.
        number = place.number();
        segment = wanted;
        tryLoad(job, place, number, segment, false);
        break;
      }
      correction.reset();
      number -= segment.startUs() == index.get(number).startUs() ? 1 : 0;
      segment = index.get(number);
    }
    complete(job, index, number, segment);
  }

  /** Gives up what was requested for another place, and requests all that the start needs. */
  private void requestLanding(Job job, SegmentIndex index, long number, Segment first) {
    List<Segment> rest =
        Landing.after(index, number, Landing.endUs(session, job.cursor().seekUs()));
    List<Segment> all = Stream.concat(Stream.of(first), rest.stream()).toList();
    downloads.keepOnly(all);
    if (!rest.isEmpty()) {
      Rendition rendition = group.renditions().get(job.rendition());
      Fetcher fetcher = session.fetcher(job.cancellation());
      all.forEach(each -> downloads.request(rendition, each, cmcdFields(job, each), fetcher));
    }
  }

  /** Returns false if what comes before the segment, or before this end of it, is needed first. */
  private boolean tryLoad(
      Job job, SegmentCursor.Place place, long number, Segment segment, boolean hasStepsLeft)
      throws IOException {
    SegmentIndex index = place.index();
    if (!place.follows() || segment.resource() == null) {
      parser.reset();
    }
    slot.found(job, segment);
    if (segment.resource() == null) {
      buffer.passGap(job, segment.endUs() + correction.driftUs());
      return true;
    }
    boolean hasMediaBefore =
        segment.startUs() != index.get(number).startUs()
            || (number > index.firstNumber() && index.get(number - 1).resource() != null);
    return loadSegment(
        job, index, number, segment, !place.follows() && hasStepsLeft && hasMediaBefore);
  }

  private void complete(Job job, SegmentIndex index, long number, Segment loaded)
      throws IOException {
    Segment segment = index.get(number);
    boolean moved = cursor.absorb(correction.driftUs(), group.mux() != null);
    if (moved) {
      correction.absorbDrift();
    }
    if (moved || loaded.delivery() != null) {
      SegmentIndex newest = cursor.index(job);
      segment =
          number >= newest.firstNumber() && number < newest.endNumber()
              ? newest.get(number)
              : segment;
    }
    slot.completed(job, number, segment, number + 1 == index.endNumber() && !index.isGrowing());
  }

  /**
   * Returns false if the segment cannot be decoded from early enough, so that what comes before it
   * is needed.
   */
  private boolean loadSegment(
      Job job, SegmentIndex index, long number, Segment segment, boolean mayStepBack)
      throws IOException {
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
    if (parser.isRunning()) {
      writer.reportSpan(segment.delivery());
    }
    return writer.finish(segment.endUs() + correction.driftUs());
  }

  /** FFmpeg writes parameter sets only into the first segment of a transport stream. */
  private void learnParameterSets(Job job, Segment first) throws IOException {
    parser.reset();
    try (Download download = Download.start(session, first, job.cmcdFields(), job.cancellation())) {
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
    Map<String, Object> cmcdFields = cmcdFields(job, segment);
    boolean isEarly =
        session.prefetchNeedsOf(rendition, segment, fetcher)
            || lacksAnchor(segment)
            || downloads.has(segment);
    try (EarlyDownload.Reader early =
        isEarly ? downloads.read(segment, cmcdFields, job.cancellation()) : null) {
      // If these fail, the segment's request stands for the next try, and keeps to its back-off.
      parser.fetchPrerequisites(segment, fetcher);
      SegmentWriter writer;
      try {
        writer = writerFor(job, segment, offsetUs(job, rendition, index, segment), mayStepBack);
      } finally {
        downloads.dropUpTo(segment);
      }
      try (Download own =
          early != null ? null : Download.start(session, segment, cmcdFields, job.cancellation())) {
        slot.started(job, segment, early != null ? early.awaitAnswer() : own);
        parser.parse(
            rendition,
            segment,
            early != null ? early : requireNonNull(own),
            fetcher,
            writer,
            () -> !writer.startsTooLate() && buffer.awaitRoom(job, own));
      }
      job.cancellation().throwIfCancelled();
      return writer;
    }
  }

  private SegmentWriter writerFor(Job job, Segment segment, long offsetUs, boolean mayStepBack) {
    return new SegmentWriter(
        buffer,
        job,
        scope.events,
        mayStepBack,
        firstTimeUs ->
            segment.timing() instanceof Segment.Sequence
                ? correction.offsetFor(
                    segment, firstTimeUs, offsetUs, parser.container().hasMpegTimestamps())
                : offsetUs);
  }

  private static Map<String, Object> cmcdFields(Job job, Segment segment) {
    Map<String, Object> fields = new HashMap<>(job.cmcdFields());
    fields.put("d", Times.usToMs(segment.durationUs()));
    return fields;
  }

  private boolean lacksAnchor(Segment segment) {
    return segment.timing() instanceof Segment.Sequence sequence
        && scope.anchors.offsetUs(sequence.number()) == null;
  }

  private long offsetUs(Job job, Rendition rendition, SegmentIndex index, Segment segment)
      throws IOException {
    if (!(segment.timing() instanceof Segment.Sequence sequence)) {
      return segment.timing() instanceof Segment.Offset offset ? offset.offsetUs() : 0;
    }
    if (group.mux() == null) {
      scope.anchorOnPrimary(sequence.number(), segment.startUs(), job.cancellation());
    }
    if (scope.anchors.offsetUs(sequence.number()) == null) {
      scope.anchors.anchor(
          sequence.number(),
          segment.startUs(),
          session,
          rendition,
          index,
          downloads,
          job.cancellation());
    }
    return Objects.requireNonNullElse(scope.anchors.offsetUs(sequence.number()), 0L);
  }
}
