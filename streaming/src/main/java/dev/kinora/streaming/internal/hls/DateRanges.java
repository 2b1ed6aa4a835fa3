package dev.kinora.streaming.internal.hls;

import static java.util.Objects.requireNonNullElse;

import dev.kinora.data.LoadException;
import dev.kinora.metadata.DateRange;
import dev.kinora.streaming.internal.model.Fetcher;
import dev.kinora.streaming.internal.model.Presentation;
import dev.kinora.time.Times;
import java.time.Duration;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeFormatterBuilder;
import java.time.format.DateTimeParseException;
import java.time.temporal.ChronoField;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.NavigableMap;
import java.util.NavigableSet;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** Places the date ranges of a media playlist on its timeline. */
final class DateRanges {
  /** ISO 8601, whose offset packagers write with or without a colon, or leave out for UTC. */
  private static final DateTimeFormatter DATE =
      new DateTimeFormatterBuilder()
          .parseCaseInsensitive()
          .append(DateTimeFormatter.ISO_LOCAL_DATE_TIME)
          .parseLenient()
          .optionalStart()
          .appendOffset("+HH", "Z")
          .optionalEnd()
          .parseDefaulting(ChronoField.OFFSET_SECONDS, 0)
          .toFormatter(Locale.ROOT);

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

    Presentation.Event toEvent() {
      Map<String, String> attributes = new HashMap<>(tag.values());
      attributes.keySet().removeIf(name -> !name.startsWith("X-") && !name.startsWith("SCTE35-"));
      return new Presentation.Event(
          Math.max(timeUs, 0),
          new DateRange(id, tag.get("CLASS"), start, Times.usToMs(durationUs), attributes));
    }
  }

  /** The times over which one program date-time holds. */
  private record Stretch(long startUs, long endUs) {}

  private final NavigableMap<Instant, Stretch> stretches = new TreeMap<>();
  private final Map<String, NavigableSet<Instant>> starts = new HashMap<>();

  private DateRanges(List<MediaPlaylist.DateTag> dates) {
    long endUs = Times.MAX_US;
    for (int i = dates.size() - 1; i >= 0; i--) {
      Instant date = parseDate(dates.get(i).text());
      if (date != null) {
        stretches.put(date, new Stretch(dates.get(i).timeUs(), endUs));
        endUs = dates.get(i).timeUs();
      }
    }
  }

  /** Returns the ranges in order of time. Playback needs none, so a bad one is only a warning. */
  static List<Range> of(MediaPlaylist playlist, Fetcher fetcher) {
    if (playlist.dateRanges().isEmpty()) {
      return List.of();
    }
    DateRanges calendar = new DateRanges(playlist.dates());
    if (calendar.stretches.isEmpty()) {
      fetcher.warn(playlist.uri(), "date ranges cannot be placed without a program date-time");
    }
    List<Attributes> tags = mergedById(playlist.dateRanges());
    tags.forEach(calendar::index);
    List<Range> ranges = new ArrayList<>();
    for (Attributes tag : tags) {
      try {
        Instant start = date(tag, "START-DATE");
        ranges.add(
            new Range(
                tag.require("ID"),
                start,
                calendar.timeUs(start),
                calendar.durationUs(tag, start),
                tag));
      } catch (LoadException e) {
        Warnings.report(fetcher, playlist.uri(), "a date range is ignored", e);
      }
    }
    ranges.sort(Comparator.comparingLong(Range::timeUs));
    return ranges;
  }

  private static List<Attributes> mergedById(List<Attributes> tags) {
    Map<@Nullable String, Attributes> merged = new LinkedHashMap<>();
    for (Attributes tag : tags) {
      Attributes first =
          merged.computeIfAbsent(tag.get("ID"), id -> new Attributes(tag.place(), new HashMap<>()));
      tag.values().forEach(first.values()::putIfAbsent);
    }
    return List.copyOf(merged.values());
  }

  private void index(Attributes tag) {
    Instant start = parseDate(requireNonNullElse(tag.get("START-DATE"), ""));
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
    Map.Entry<Instant, Stretch> anchor =
        requireNonNullElse(stretches.floorEntry(date), stretches.firstEntry());
    Stretch stretch = anchor.getValue();
    return Math.min(stretch.startUs + betweenUs(anchor.getKey(), date), stretch.endUs);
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

  private static long betweenUs(Instant from, Instant to) {
    long us = TimeUnit.MICROSECONDS.convert(Duration.between(from, to));
    return Math.max(-Times.MAX_US, Math.min(us, Times.MAX_US));
  }

  private static Instant date(Attributes tag, String name) throws LoadException {
    Instant date = parseDate(tag.require(name));
    if (date == null) {
      throw tag.place().malformed(name + " is not a date");
    }
    return date;
  }

  private static @Nullable Instant parseDate(String text) {
    try {
      return OffsetDateTime.parse(text.strip().replace(' ', 'T'), DATE).toInstant();
    } catch (DateTimeParseException e) {
      return null;
    }
  }
}
