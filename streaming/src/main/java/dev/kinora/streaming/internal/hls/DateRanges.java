package dev.kinora.streaming.internal.hls;

import static java.util.Objects.requireNonNullElse;

import dev.kinora.data.LoadException;
import dev.kinora.metadata.DateRange;
import dev.kinora.streaming.internal.model.Fetcher;
import dev.kinora.streaming.internal.model.Presentation;
import dev.kinora.streaming.internal.model.SegmentIndex;
import dev.kinora.time.Times;
import java.net.URI;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.TreeSet;
import java.util.concurrent.TimeUnit;
import java.util.function.LongUnaryOperator;
import org.jspecify.annotations.Nullable;

/** Places the date ranges of a media playlist on its timeline. */
final class DateRanges {
  /**
   * The tags of one ID, merged.
   *
   * @param timeUs {@link Times#UNSET} if the playlist has no program date-time
   * @param durationUs {@link Times#UNSET} if it is not known
   */
  record Range(String id, Instant start, long timeUs, long durationUs, Attributes tag) {
    /** Returns whether it has a time, and is not over before the first segment. */
    boolean isDue() {
      return timeUs != Times.UNSET
          && (timeUs >= 0 || durationUs == Times.UNSET || timeUs + durationUs > 0);
    }

    Range at(long otherTimeUs) {
      return new Range(id, start, otherTimeUs, durationUs, tag);
    }

    Presentation.Event toEvent() {
      Map<String, String> attributes = tag.values();
      attributes.keySet().removeIf(name -> !name.startsWith("X-") && !name.startsWith("SCTE35-"));
      return new Presentation.Event(
          Math.max(timeUs, 0),
          new DateRange(id, tag.get("CLASS"), start, Times.usToMs(durationUs), attributes));
    }
  }

  static final int MAX_WARNINGS = 20;

  /** The times over which one program date-time holds. */
  private record Stretch(Instant date, long startUs, long endUs) {}

  /** In order of date once they are all there; of those with one date, the earliest is last. */
  private final List<Stretch> stretches = new ArrayList<>();

  private final Map<String, NavigableSet<Instant>> starts = new HashMap<>();

  private long earliestUs = Times.MAX_US;

  private DateRanges() {}

  /** Returns the ranges in order of time. Playback needs none, so a bad one is only a warning. */
  static List<Range> of(MediaPlaylist playlist, Fetcher fetcher) {
    if (playlist.dateRanges().isEmpty()) {
      return List.of();
    }
    DateRanges calendar = new DateRanges();
    for (int i = playlist.dates().size() - 1; i >= 0; i--) {
      MediaPlaylist.DateTag tag = playlist.dates().get(i);
      calendar.prepend(tag.date(), tag.timeUs());
    }
    return calendar.place(playlist.dateRanges(), playlist.uri(), fetcher::warn);
  }

  /** Places tags by the dates that a live playlist has now, or has had. */
  static List<Range> of(List<Attributes> tags, LivePlaylist playlist, Warnings.Sink warnings) {
    DateRanges calendar = new DateRanges();
    List<LiveSegment> segments = playlist.segments();
    for (int i = segments.size() - 1; i >= 0; i--) {
      LiveSegment segment = segments.get(i);
      if (segment.dateUs() != Times.UNSET
          && (i == 0 || segment.epochOffsetUs() != segments.get(i - 1).epochOffsetUs())) {
        calendar.prepend(
            Instant.EPOCH.plus(segment.dateUs(), ChronoUnit.MICROS), segment.startUs());
      }
    }
    return calendar.place(tags, playlist.copy().uri(), warnings);
  }

  private void prepend(@Nullable Instant date, long timeUs) {
    if (date != null) {
      stretches.add(new Stretch(date, timeUs, earliestUs));
      earliestUs = timeUs;
    }
  }

  private List<Range> place(List<Attributes> written, URI uri, Warnings.Sink warnings) {
    if (stretches.isEmpty() && !written.isEmpty()) {
      warnings.warn(uri, "date ranges cannot be placed without a program date-time");
    }
    stretches.sort(Comparator.comparing(Stretch::date));
    List<Attributes> tags = mergedById(written);
    tags.forEach(this::index);
    List<Range> ranges = new ArrayList<>();
    int ignored = 0;
    for (Attributes tag : tags) {
      try {
        Instant start = date(tag, "START-DATE");
        ranges.add(new Range(tag.require("ID"), start, timeUs(start), durationUs(tag, start), tag));
      } catch (LoadException e) {
        if (ignored++ < MAX_WARNINGS) {
          Warnings.report(warnings, uri, "a date range is ignored", e);
        }
      }
    }
    ranges.sort(Comparator.comparingLong(Range::timeUs));
    return ranges;
  }

  private static List<Attributes> mergedById(List<Attributes> tags) {
    Map<@Nullable String, List<Attributes>> byId = new LinkedHashMap<>();
    tags.forEach(tag -> byId.computeIfAbsent(tag.get("ID"), id -> new ArrayList<>()).add(tag));
    return byId.values().stream().map(Attributes::merged).toList();
  }

  private void index(Attributes tag) {
    Instant start = DateParser.parse(requireNonNullElse(tag.get("START-DATE"), ""));
    if (start != null) {
      startsOfClass(tag).add(start);
    }
  }

  private NavigableSet<Instant> startsOfClass(Attributes tag) {
    return starts.computeIfAbsent(
        requireNonNullElse(tag.get("CLASS"), ""), name -> new TreeSet<>());
  }

  /** A date that the playlist jumps over falls where the jump is. */
  private long timeUs(Instant date) {
    if (stretches.isEmpty()) {
      return Times.UNSET;
    }
    Instant first = stretches.get(0).date;
    Stretch stretch = lastDatedBy(date.isBefore(first) ? first : date);
    return Math.min(stretch.startUs + betweenUs(stretch.date, date), stretch.endUs);
  }

  private Stretch lastDatedBy(Instant date) {
    LongUnaryOperator order = index -> stretches.get((int) index).date.compareTo(date);
    return stretches.get((int) SegmentIndex.lastStartingBy(0, 0, stretches.size() - 1, order));
  }

  private long durationUs(Attributes tag, Instant start) throws LoadException {
    Instant end = tag.isYes("END-ON-NEXT") ? startsOfClass(tag).higher(start) : null;
    end = tag.get("END-DATE") != null ? date(tag, "END-DATE") : end;
    long durationUs = tag.timeUs("DURATION");
    if (durationUs == Times.UNSET) {
      durationUs = end != null ? betweenUs(start, end) : tag.timeUs("PLANNED-DURATION");
    }
    if (durationUs != Times.UNSET && durationUs < 0) {
      throw tag.place().malformed("it ends before it starts");
    }
    return durationUs;
  }

  static long betweenUs(Instant from, Instant to) {
    long us = TimeUnit.MICROSECONDS.convert(Duration.between(from, to));
    return Math.max(-Times.MAX_US, Math.min(us, Times.MAX_US));
  }

  private static Instant date(Attributes tag, String name) throws LoadException {
    Instant date = DateParser.parse(tag.require(name));
    if (date == null) {
      throw tag.place().malformed(name + " is not a date");
    }
    return date;
  }
}
