package dev.kinora.streaming.internal.hls;

import static java.util.Objects.requireNonNullElse;

import dev.kinora.data.LoadException;
import dev.kinora.time.Times;
import java.net.URI;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The attribute list of a tag, with its quotes taken off and its variables replaced.
 *
 * @param pairs names and values in turn; of two with one name, the first counts
 */
record Attributes(Place place, List<String> pairs) {
  /** Returns the attributes of several tags together, at the place of the first. */
  static Attributes merged(List<Attributes> tags) {
    Map<String, String> values = new HashMap<>();
    tags.forEach(tag -> tag.values().forEach(values::putIfAbsent));
    return of(tags.get(0).place, values);
  }

  static Attributes of(Place place, Map<String, String> values) {
    List<String> pairs = new ArrayList<>();
    values.forEach((name, value) -> Collections.addAll(pairs, name, value));
    return new Attributes(place, pairs);
  }

  @Nullable String get(String name) {
    for (int i = 0; i < pairs.size(); i += 2) {
      if (pairs.get(i).equals(name)) {
        return pairs.get(i + 1);
      }
    }
    return null;
  }

  /** Returns a new map of them all. */
  Map<String, String> values() {
    Map<String, String> values = new HashMap<>();
    for (int i = 0; i < pairs.size(); i += 2) {
      values.putIfAbsent(pairs.get(i), pairs.get(i + 1));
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
}
