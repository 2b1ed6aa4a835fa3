package dev.kinora.streaming.internal.hls;

import java.net.URI;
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
    List<Attributes> dateRanges) {

  /** {@code EXT-X-PROGRAM-DATE-TIME}, which is parsed only if a date range needs it. */
  record DateTag(long timeUs, String text) {}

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
