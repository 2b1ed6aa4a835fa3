package dev.kinora.app.internal.settings;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The text of a stored file: lines of {@code name = value}, and comments, which are kept. */
record Sheet(List<String> lines) {
  static final int VERSION = 1;
  static final Sheet EMPTY = new Sheet(List.of("version = " + VERSION));

  private static final Pattern ENTRY = Pattern.compile("(?s)([\\w.-]+)\\h*=(.*)");
  private static final Pattern QUOTED = Pattern.compile("^\"(.*)\"$");
  private static final Pattern MARGINS = Pattern.compile("^\\h+|(?<!\\h)\\h++$");

  static Sheet of(String text) {
    return text.isBlank() ? EMPTY : new Sheet(text.lines().toList());
  }

  /** Returns the values in order. Of two with one name, the later counts. */
  Map<String, String> values() {
    Map<String, String> values = new LinkedHashMap<>();
    for (String line : lines) {
      Matcher entry = ENTRY.matcher(trimmed(line));
      if (entry.matches()) {
        values.put(nameOf(entry), QUOTED.matcher(trimmed(entry.group(2))).replaceFirst("$1"));
      }
    }
    return values;
  }

  boolean isNewer() {
    return version() > VERSION;
  }

  /** Returns what is wrong with the text, or null. */
  @Nullable String damage() {
    for (int i = 0; i < lines.size(); i++) {
      String line = trimmed(lines.get(i));
      if (!line.isEmpty() && !line.startsWith("#") && !ENTRY.matcher(line).matches()) {
        return "line " + (i + 1) + " is not 'name = value'";
      }
    }
    String version = values().get("version");
    if (version == null) {
      return "it has no line 'version = " + VERSION + "'";
    }
    return version() < 1 ? "its version, '" + version + "', is not just a number" : null;
  }

  /** Returns the sheet with just these values. Those that it has already stay in their places. */
  Sheet with(Map<String, String> values) {
    Map<String, String> left = new LinkedHashMap<>(values);
    List<String> result = new ArrayList<>();
    for (String line : lines) {
      Matcher entry = ENTRY.matcher(trimmed(line));
      if (!entry.matches()) {
        result.add(line);
      } else if (left.containsKey(nameOf(entry))) {
        result.add(nameOf(entry) + " = " + left.remove(nameOf(entry)));
      }
    }
    left.forEach((name, value) -> result.add(name + " = " + value));
    return new Sheet(result);
  }

  String text() {
    return lines.stream().map(line -> line.stripTrailing() + "\n").collect(Collectors.joining());
  }

  private long version() {
    String version = values().getOrDefault("version", "");
    return version.matches("\\d{1,18}") ? Long.parseLong(version) : 0;
  }

  private static String nameOf(Matcher entry) {
    return entry.group(1).toLowerCase(Locale.ROOT);
  }

  private static String trimmed(String text) {
    return MARGINS.matcher(text).replaceAll("");
  }
}
