package dev.kinora.streaming.internal.check;

import dev.kinora.streaming.StreamManifest;
import dev.kinora.streaming.internal.check.Finding.Kind;
import dev.kinora.streaming.internal.model.Segment;
import dev.kinora.streaming.internal.model.SegmentIndex;
import dev.kinora.streaming.internal.xml.TimelineIndex;

/** Holds the times that a manifest gives a rendition's segments against those of their media. */
final class Schedule {
  private static final long MIN_TOLERANCE_US = 100_000;

  /** Reordered pictures start this many late where no edit list makes up for it. */
  private static final int SAMPLES_OF_TOLERANCE = 3;

  private final boolean nominal;
  private final Findings findings;

  Schedule(StreamManifest.Protocol protocol, SegmentIndex index, Findings findings) {
    this.findings = findings;
    boolean listsTimes =
        index instanceof TimelineIndex timed
            ? !timed.timeline().isEndless()
            : index.endNumber() - index.firstNumber() > 1 && !index.isGrowing();
    nominal =
        protocol == StreamManifest.Protocol.MANIFESTLESS
            || (protocol == StreamManifest.Protocol.DASH && !listsTimes);
  }

  /**
   * Checks one segment.
   *
   * @param startUs when its media starts, in the period
   */
  void check(Segment segment, Span span, long startUs, boolean isLast, Finding.Place place) {
    long toleranceUs = Math.max(MIN_TOLERANCE_US, SAMPLES_OF_TOLERANCE * span.sampleUs() + 2_000);
    if (nominal) {
      // ISO/IEC 23009-1, 7.2.1: with @duration, a segment may be off by half of it.
      toleranceUs += segment.durationUs() / 2;
    } else if (segment.timing() instanceof Segment.Sequence
        && segment.durationUs() % 1_000_000 == 0) {
      // RFC 8216, 4.3.2.1: a duration may be rounded to whole seconds.
      toleranceUs = Math.max(toleranceUs, 500_000);
    }
    long excessUs = span.durationUs() - segment.durationUs();
    // A template's last segment holds whatever was left, and FFmpeg misjudges one of varying rate.
    if (!(isLast && (nominal || span.holdUs() > 0))
        && (excessUs > toleranceUs || -excessUs > toleranceUs + span.holdUs())) {
      findings.add(
          Kind.DURATION_MISMATCH,
          place,
          "the manifest declares "
              + Figures.seconds(segment.durationUs())
              + ", but the segment has "
              + Figures.seconds(span.durationUs()));
    }
    if (segment.timing() instanceof Segment.Offset
        && Math.abs(startUs - segment.startUs()) > toleranceUs) {
      findings.add(
          Kind.START_MISMATCH,
          place,
          "the media starts "
              + Figures.seconds(Math.abs(startUs - segment.startUs()))
              + (startUs > segment.startUs() ? " later" : " earlier")
              + " than the manifest declares");
    }
  }
}
