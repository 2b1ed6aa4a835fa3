package dev.kinora.streaming.internal.check;

import static java.util.Objects.requireNonNull;

import dev.kinora.ErrorCode;
import dev.kinora.Limits;
import dev.kinora.TrackType;
import dev.kinora.data.Cancellation;
import dev.kinora.data.LoadException;
import dev.kinora.data.Uris;
import dev.kinora.streaming.internal.check.Finding.Kind;
import dev.kinora.streaming.internal.check.Finding.Place;
import dev.kinora.streaming.internal.model.LiveStream;
import dev.kinora.streaming.internal.model.Resource;
import dev.kinora.streaming.internal.model.Segment;
import dev.kinora.streaming.internal.model.SegmentIndex;
import dev.kinora.streaming.internal.source.OpenStream;
import dev.kinora.streaming.internal.source.RenditionReader;
import dev.kinora.streaming.internal.xml.TimelineIndex;
import dev.kinora.time.Times;
import java.io.IOException;
import java.util.LongSummaryStatistics;
import java.util.function.DoubleConsumer;
import org.jspecify.annotations.Nullable;

/** Goes through the segments of one rendition, and on past each that fails. */
final class RenditionCheck {
  /** How far all the cues of a segment may lie outside it. Packagers cut subtitles loosely. */
  private static final long MAX_STRAY_US = 10_000_000;

  final Subject subject;
  final Findings findings = new Findings();
  final Bitrates bitrates = new Bitrates();

  /** Null until the index has been loaded. */
  @Nullable Cuts cuts;

  /** Why the index could not be loaded. */
  @Nullable String indexFailure;

  long segments;

  /** The time of the period up to which there is media, or there should be. */
  long reachUs = Times.UNSET;

  /** The last segment looked at. */
  Place place;

  private final Codecs codecs;

  RenditionCheck(Subject subject, Codecs codecs) {
    this.subject = subject;
    this.codecs = codecs;
    place = Place.of(subject.presentation().uri());
  }

  /**
   * Runs the check.
   *
   * @param progress hears which share of the rendition is done
   */
  void run(OpenStream stream, Cancellation cancellation, DoubleConsumer progress)
      throws IOException {
    try (RenditionReader reader =
            new RenditionReader(stream, subject.period(), subject.rendition());
        MediaCheck media = new MediaCheck(subject, codecs, findings)) {
      SegmentIndex index;
      try {
        index = reader.index();
      } catch (LoadException e) {
        cancellation.throwIfCancelled();
        indexFailure = e.getMessage();
        report(isAbsence(e) ? Kind.MISSING_PLAYLIST : Kind.MANIFEST_ERROR, e.getMessage());
        return;
      }
      long first = index.firstNumber();
      long end = index.endNumber();
      LiveStream live = subject.presentation().live();
      if (live != null && first < end) {
        // A template may list every segment since 1970.
        first = index.numberAt(live.state().windowStartUs() - subject.period().startUs());
      }
      while (first < end && hasLeftWindow(index.get(first))) {
        first++;
      }
      while (first < end && isAheadOfWindow(index.get(end - 1))) {
        end--;
      }
      if (end - first > Limits.DEFAULT.maxSegments) {
        report(
            Kind.MANIFEST_ERROR,
            "the live window exceeds the limit of " + Limits.DEFAULT.maxSegments + " segments");
        return;
      }
      Cuts starts = new Cuts(first, number -> placeOf(index, number));
      cuts = starts;
      Schedule schedule = new Schedule(subject.presentation().protocol(), index, findings);
      for (long number = first; number < end; number++) {
        cancellation.throwIfCancelled();
        Segment segment = index.get(number);
        place = placeOf(index, number);
        reachUs = segment.endUs();
        MediaCheck.Extent extent = null;
        if (segment.resource() != null) {
          segments++;
          extent = read(reader, media, number, segment, cancellation);
        }
        if (extent == null) {
          media.interrupt();

          starts.add(segment, Times.UNSET, 0);
        } else {
          measure(segment, extent, starts, schedule, number + 1 == index.endNumber());
        }
        progress.accept((number + 1.0 - first) / (end - first));
      }
      media.finish();
      bitrates.check(
          subject.isTrickPlay() ? 0 : subject.rendition().format().bitrate, place, findings);
    }
  }

  /** Takes a fault that reading has passed over. */
  void warn(String message) {
    report(
        subject.group().type() == TrackType.TEXT ? Kind.SUBTITLE_ERROR : Kind.MANIFEST_ERROR,
        message);
  }

  /** Returns null for subtitles, and for a segment that could not be read to its end. */
  private MediaCheck.@Nullable Extent read(
      RenditionReader reader,
      MediaCheck media,
      long number,
      Segment segment,
      Cancellation cancellation)
      throws IOException {
    Kind absence = Kind.MISSING_INIT;
    boolean isText = subject.group().type() == TrackType.TEXT;
    try {
      reader.fetchInit(segment);
      absence = Kind.MISSING_KEY;
      reader.fetchKey(segment);
      absence = Kind.MISSING_SEGMENT;
      if (!isText) {
        return media.read(reader, segment, place);
      }
      checkCues(reader, number, segment);
    } catch (IOException | RuntimeException e) {
      cancellation.throwIfCancelled();
      LoadException failure = LoadException.from(e, requireNonNull(segment.resource()).uri());
      if (failure.errorCode == ErrorCode.KEYS) {
        report(Kind.MISSING_KEY, failure.getMessage());
      } else if (!isAbsence(failure)) {
        report(isText ? Kind.SUBTITLE_ERROR : Kind.CORRUPT_SEGMENT, failure.getMessage());
      } else if (!hasLeftWindow(segment)) {
        report(absence, failure.getMessage());
      }
    }
    return null;
  }

  private void checkCues(RenditionReader reader, long number, Segment segment) throws IOException {
    LongSummaryStatistics timesUs = new LongSummaryStatistics();
    reader.readCues(number, segment, update -> update.forEachTime(timesUs));
    if (timesUs.getCount() > 0
        && reader.placesCues(segment)
        && subject.presentation().live() == null) {
      long strayUs =
          Math.max(timesUs.getMin() - segment.endUs(), segment.startUs() - timesUs.getMax());
      if (strayUs > MAX_STRAY_US) {
        report(
            Kind.SUBTITLE_ERROR,
            "its cues lie " + Figures.seconds(strayUs) + " outside the segment");
      }
    }
  }

  private void measure(
      Segment segment, MediaCheck.Extent extent, Cuts starts, Schedule schedule, boolean isLast) {
    Span span = extent.span();
    // Sound can be cut only between frames, whose length differs from one rendition to the next.
    starts.add(
        segment,
        extent.cutUs(),
        extent.hasPictures() ? Math.min(span.sampleUs() / 2, 50_000) : span.sampleUs());
    if (!subject.isTrickPlay()) {
      schedule.check(segment, span, extent.startUs(), isLast, place);
      bitrates.add(extent.bytes(), span.durationUs(), place);
      if (segment.timing() instanceof Segment.Offset) {
        reachUs = extent.startUs() + span.durationUs();
      }
    }
  }

  private boolean hasLeftWindow(Segment segment) throws IOException {
    LiveStream live = subject.presentation().live();
    return live != null
        && subject.period().startUs() + segment.startUs() + segment.durationUs() / 2
            < live.state().windowStartUs();
  }

  private boolean isAheadOfWindow(Segment segment) throws IOException {
    LiveStream live = subject.presentation().live();
    return live != null
        && (segment.isPaced()
            || subject.period().startUs() + segment.startUs() >= live.state().windowEndUs());
  }

  private Place placeOf(SegmentIndex index, long number) {
    Segment segment = index.get(number);
    Resource resource = segment.resource();
    return new Place(
        index instanceof TimelineIndex timed ? timed.timeline().number(number) : number,
        Uris.describe(resource == null ? subject.presentation().uri() : resource.uri()),
        subject.period().startUs() + segment.startUs());
  }

  private void report(Kind kind, String message) {
    findings.add(kind, place, Figures.reason(message, place));
  }

  private static boolean isAbsence(LoadException failure) {
    return failure.errorCode == ErrorCode.IO || failure.errorCode == ErrorCode.HTTP_STATUS;
  }
}
