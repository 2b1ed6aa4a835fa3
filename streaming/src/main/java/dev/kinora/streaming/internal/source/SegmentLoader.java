package dev.kinora.streaming.internal.source;

import static java.util.Objects.requireNonNull;

import dev.kinora.ErrorCode;
import dev.kinora.containers.SegmentInput;
import dev.kinora.data.Cancellation;
import dev.kinora.data.HttpStatusException;
import dev.kinora.data.LoadException;
import dev.kinora.streaming.internal.model.Fetcher;
import dev.kinora.streaming.internal.model.LiveIndexSource;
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
  /** How many segments to go back in search of a keyframe, or of the sound for a time. */
  private static final int MAX_STEPS_BACK = 4;

  private final RenditionGroup group;
  private final JobSlot slot;
  private final FeedBuffer buffer;
  private final Cancellation preparation;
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
      Cancellation preparation) {
    this.group = group;
    this.slot = slot;
    this.buffer = buffer;
    this.preparation = preparation;
    this.scope = scope;
    session = scope.session;
    parser = new SegmentParser(session);
    cursor = new SegmentCursor(scope);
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
    Fetcher fetcher = session.fetcher(cancellation);
    SegmentIndex index = session.index(location, fetcher);
    while (index.firstNumber() == index.endNumber() && index.isGrowing()) {
      ((LiveIndexSource) location.index()).awaitMore(index, fetcher);
      index = session.index(location, fetcher);
    }
    index = new ShiftedIndex(index, session.driftUs());
    boolean joinsLate = session.isLive() && index.firstNumber() < index.endNumber();
    long searched = Long.MIN_VALUE;
    for (long number = joinsLate ? index.numberAt(scope.joinUs()) : index.firstNumber();
        number < index.endNumber();
        number++) {
      long sequence = TimeAnchors.sequenceOf(index.get(number));
      Probe probe =
          sequence == searched
              ? null
              : scope.anchors.anchor(
                  sequence, scope.joinUs(), session, rendition, index, cancellation);
      if (probe != null) {
        return probe;
      }
      searched = sequence;
    }
    throw new LoadException(
        ErrorCode.PARSING, session.uri(), "no segment of it holds audio or video");
  }

  private void load(Job job) throws IOException {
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
    SegmentInput.Source known =
        segment.delivery() == null ? scope.anchors.takeBytesOf(resource) : null;
    Map<String, Object> cmcdFields = new HashMap<>(job.cmcdFields());
    cmcdFields.put("d", Times.usToMs(segment.durationUs()));
    try (Download download =
        known != null ? null : Download.start(session, segment, cmcdFields, job.cancellation())) {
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
      scope.anchorOnPrimary(sequence.number(), segment.startUs(), job.cancellation());
    }
    if (scope.anchors.offsetUs(sequence.number()) == null) {
      scope.anchors.anchor(
          sequence.number(), segment.startUs(), session, rendition, index, job.cancellation());
    }
    return Objects.requireNonNullElse(scope.anchors.offsetUs(sequence.number()), 0L);
  }
}
