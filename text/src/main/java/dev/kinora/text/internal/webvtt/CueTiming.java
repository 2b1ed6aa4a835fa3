package dev.kinora.text.internal.webvtt;

import java.util.OptionalLong;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The line that gives a cue's times and settings (6.3). */
record CueTiming(long startUs, long endUs, String settings) {
  /** Hours are held to nine digits, so that no time overflows when another is added. */
  private static final String TIME = "(?:0*(\\d{1,9}):)?([0-5]\\d):([0-5]\\d)%s(\\d{3})(?!\\d)";

  private static final String SPACE = "[ \\t\\f]*+";
  private static final Pattern TIMESTAMP = Pattern.compile(TIME.formatted("\\."));
  private static final Pattern LINE = line("\\.");

  private static final Pattern LINE_WITH_COMMAS = line(",");

  private static Pattern line(String decimalMark) {
    String time = TIME.formatted(decimalMark);
    return Pattern.compile(SPACE + time + SPACE + "-->" + SPACE + time);
  }

  static @Nullable CueTiming parse(String line, boolean allowCommas) {
    Matcher matcher = LINE.matcher(line);
    return matcher.lookingAt() || (allowCommas && matcher.usePattern(LINE_WITH_COMMAS).lookingAt())
        ? new CueTiming(time(matcher, 1), time(matcher, 5), line.substring(matcher.end()))
        : null;
  }

  static boolean hasCommas(String line) {
    return LINE_WITH_COMMAS.matcher(line).lookingAt();
  }

  /** Reads a text that is one timestamp and no more. */
  static OptionalLong timestampUs(String text) {
    Matcher matcher = TIMESTAMP.matcher(text);
    return matcher.matches() ? OptionalLong.of(time(matcher, 1)) : OptionalLong.empty();
  }

  private static long time(Matcher matcher, int first) {
    long hours = matcher.group(first) == null ? 0 : Long.parseLong(matcher.group(first));
    long minutes = hours * 60 + Long.parseLong(matcher.group(first + 1));
    long seconds = minutes * 60 + Long.parseLong(matcher.group(first + 2));
    return seconds * 1_000_000 + Long.parseLong(matcher.group(first + 3)) * 1000;
  }
}
