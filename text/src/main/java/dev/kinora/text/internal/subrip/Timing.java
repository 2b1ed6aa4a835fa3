package dev.kinora.text.internal.subrip;

import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * The line that starts a cue. Whatever follows its second time, such as a DVD's box, is ignored.
 */
record Timing(long startUs, long endUs) {
  private static final String TIME =
      "(-?)(?:(\\d{1,9}) ?: ?)?(-?\\d{1,3}) ?: ?(-?\\d{1,2})(?: ?[,.:\uFF0C] ?(-?\\d{0,9}))?";
  private static final int GROUPS = 5;
  private static final Pattern LINE =
      Pattern.compile(
          TIME + "\\h*+(?:[-\u2013\u2014] ?){1,3}>\\h*+" + TIME + "(?:\\h.*)?", Pattern.DOTALL);
  private static final Pattern DAMAGED =
      Pattern.compile("^\\S{0,12}\\d:\\d\\S{0,16}\\h*+-->|^\\S{0,24}\\h*+-->\\h*+-?\\d{1,9}:\\d");

  /** Reads a line with no space around it, or returns null if it is not a timing. */
  static @Nullable Timing parse(String line) {
    if (line.indexOf('>') < 0) {
      return null;
    }
    Matcher matcher = LINE.matcher(line);
    return matcher.matches() ? new Timing(time(matcher, 0), time(matcher, GROUPS)) : null;
  }

  /** Returns whether a line that cannot be read was meant as a timing rather than as dialogue. */
  static boolean resembles(String line) {
    return line.contains("-->") && DAMAGED.matcher(line).find();
  }

  private static long time(Matcher matcher, int base) {
    long seconds = 0;
    for (int group = base + 2; group <= base + 4; group++) {
      String field = matcher.group(group);
      seconds = seconds * 60 + (field == null ? 0 : Long.parseLong(field));
    }
    // An editor that shifts a time below zero may put the sign on each field.
    String fraction = Objects.requireNonNullElse(matcher.group(base + 5), "");
    long micros = Long.parseLong((fraction.replace("-", "") + "000000").substring(0, 6));
    long us = seconds * 1_000_000 + (fraction.startsWith("-") ? -micros : micros);
    return matcher.group(base + 1).isEmpty() ? us : -Math.abs(us);
  }
}
