package dev.kinora.streaming.internal.hls;

import dev.kinora.data.LoadException;
import dev.kinora.time.Times;
import java.net.URI;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The attribute list of a tag, with its quotes taken off and its variables replaced. */
record Attributes(Place place, Map<String, String> values) {
  @Nullable String get(String name) {
    return values.get(name);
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
    return Stream.of(values.getOrDefault(name, "").split(",", -1))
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
    String value = values.getOrDefault(name, "");
    return Numbers.integer(value, 0, value.length());
  }

  URI uri(String name) throws LoadException {
    return place.resolve(require(name));
  }
}
