package dev.kinora.streaming.internal.hls;

import static java.util.Objects.requireNonNullElse;

import dev.kinora.data.LoadException;
import dev.kinora.time.Times;
import java.net.URI;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The attribute list of a tag, with its quotes taken off and its variables replaced. A playlist may
 * have one for each segment, so it copies no text until it is asked for some.
 */
final class Attributes {
  /** Each attribute has a start and an end for its name, and then for its value. */
  private static final int BOUNDS = 4;

  private final Place place;
  private final String text;
  private int[] bounds = new int[3 * BOUNDS];
  private int used;

  /** Creates an empty list, whose names and values will be ranges of a text. */
  Attributes(Place place, String text) {
    this.place = place;
    this.text = text;
  }

  /** Returns the attributes of several tags together, at the place of the first. */
  static Attributes merged(List<Attributes> tags) {
    Map<String, String> values = new HashMap<>();
    tags.forEach(tag -> tag.values().forEach(values::putIfAbsent));
    return of(tags.get(0).place, values);
  }

  static Attributes of(Place place, Map<String, String> values) {
    StringBuilder text = new StringBuilder();
    values.forEach((name, value) -> text.append(name).append(value));
    Attributes attributes = new Attributes(place, text.toString());
    int at = 0;
    for (Map.Entry<String, String> entry : values.entrySet()) {
      int middle = at + entry.getKey().length();
      int end = middle + entry.getValue().length();
      attributes.add(at, middle, middle, end);
      at = end;
    }
    return attributes;
  }

  /** Adds an attribute. Of two with one name, the first counts. */
  void add(int nameStart, int nameEnd, int valueStart, int valueEnd) {
    if (used == bounds.length) {
      bounds = Arrays.copyOf(bounds, 2 * used);
    }
    bounds[used++] = nameStart;
    bounds[used++] = nameEnd;
    bounds[used++] = valueStart;
    bounds[used++] = valueEnd;
  }

  int size() {
    return used / BOUNDS;
  }

  /** Returns how many characters its names and values have. */
  int chars() {
    return used == 0 ? 0 : bounds[used - 1] - bounds[0];
  }

  Place place() {
    return place;
  }

  @Nullable String get(String name) {
    for (int i = 0; i < used; i += BOUNDS) {
      if (bounds[i + 1] - bounds[i] == name.length() && text.startsWith(name, bounds[i])) {
        return range(i + 2);
      }
    }
    return null;
  }

  /** Returns a new map of them all, in their order. */
  Map<String, String> values() {
    Map<String, String> values = new LinkedHashMap<>();
    for (int i = 0; i < used; i += BOUNDS) {
      values.putIfAbsent(range(i), range(i + 2));
    }
    return values;
  }

  String require(String name) throws LoadException {
    String value = get(name);
    if (value == null) {
      throw place.malformed(name + " is missing");
    }
    return value;
  }

  boolean isYes(String name) {
    return "YES".equalsIgnoreCase(get(name));
  }

  /** Returns the members of a value that is a list with commas. */
  List<String> list(String name) {
    return Stream.of(requireNonNullElse(get(name), "").split(",", -1))
        .map(String::strip)
        .filter(member -> !member.isEmpty())
        .toList();
  }

  /** Returns a number of seconds in microseconds, or {@link Times#UNSET} if it is absent. */
  long timeUs(String name) throws LoadException {
    String value = get(name);
    long timeUs = value == null ? Times.UNSET : Numbers.millionths(value);
    if (timeUs == Numbers.INVALID) {
      throw place.malformed(name + " is not a number of seconds");
    }
    return timeUs;
  }

  /** Returns a whole number, or a negative one if it is absent or bad. */
  long integer(String name) {
    String value = requireNonNullElse(get(name), "");
    return Numbers.integer(value, 0, value.length());
  }

  URI uri(String name) throws LoadException {
    return place.resolve(require(name));
  }

  private String range(int bound) {
    return text.substring(bounds[bound], bounds[bound + 1]);
  }
}
