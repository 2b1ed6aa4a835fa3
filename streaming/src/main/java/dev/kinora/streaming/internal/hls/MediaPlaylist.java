package dev.kinora.streaming.internal.hls;

import static java.util.Objects.requireNonNullElse;

import dev.kinora.time.Times;
import java.net.URI;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A playlist of segments.
 *
 * @param ended whether no segment will be added
 * @param dates the program date-times, in order of time
 * @param dateRanges the {@code EXT-X-DATERANGE} tags
 */
record MediaPlaylist(
    URI uri,
    SegmentList segments,
    boolean ended,
    Lines.@Nullable Start start,
    List<DateTag> dates,
    List<Attributes> dateRanges,
    LiveTags live) {

  /** {@code EXT-X-PROGRAM-DATE-TIME}: a range of a text, which is parsed only if it is needed. */
  record DateTag(long timeUs, String text, int start, int end) {
    @Nullable Instant date() {
      return DateParser.parse(text, start, end);
    }

    /** Returns {@link Times#UNSET} if it is no date. */
    long epochUs() {
      Instant date = date();
      return date == null ? Times.UNSET : DateRanges.betweenUs(Instant.EPOCH, date);
    }
  }

  /** Returns the number of the first segment, even if a delta update skips it. */
  long mediaSequence() {
    return segments.firstNumber() - live.skipped();
  }

  /** Returns the parts of the segment that is still being made. */
  List<Part> trailingParts() {
    return live.partsOf(segments.endNumber());
  }

  /** Returns the number after the last segment, counting one that has only parts. */
  long endWithParts() {
    return segments.endNumber() + (trailingParts().isEmpty() ? 0 : 1);
  }

  /** Returns where the last segment or part ends. */
  long reachUs() {
    return segments.durationUs() + Part.durationUs(trailingParts());
  }

  boolean isEmpty() {
    return endWithParts() == segments.firstNumber();
  }

  /** Returns whether it lists a later segment or part than another copy does. */
  boolean isAheadOf(MediaPlaylist other) {
    long lead = segments.endNumber() - other.segments.endNumber();
    return lead > 0 || (lead == 0 && trailingParts().size() > other.trailingParts().size());
  }

  SegmentList.Context context(long number) {
    return number < segments.endNumber()
        ? segments.context(number)
        : trailingParts().get(0).context();
  }

  /** Returns the discontinuity sequence that holds before any tag of the first segment. */
  long sequenceBefore() {
    return requireNonNullElse(live.discontinuitySequence(), 0L);
  }

  @Nullable DateTag lastDate() {
    DateTag last = dates.isEmpty() ? null : dates.get(dates.size() - 1);
    return last == null || last.epochUs() == Times.UNSET ? null : last;
  }

  /** Returns time zero as a date, if the first segment starts at a time; or {@link Times#UNSET}. */
  long epochOffsetUs(long startUs) {
    long epochUs = dates.isEmpty() ? Times.UNSET : dates.get(0).epochUs();
    return epochUs == Times.UNSET ? Times.UNSET : epochUs - dates.get(0).timeUs() - startUs;
  }

  /** Returns where playback starts, given what a multivariant playlist prefers. */
  long startPositionUs(Lines.@Nullable Start overriding) {
    Lines.Start wanted = overriding != null ? overriding : start;
    if (wanted == null) {
      return 0;
    }
    long durationUs = segments.durationUs();
    long offsetUs = wanted.offsetUs() + (wanted.offsetUs() < 0 ? durationUs : 0);
    long positionUs = Math.max(0, Math.min(offsetUs, durationUs));
    return wanted.precise() ? positionUs : segments.startUs(segments.numberAt(positionUs));
  }
}
