package dev.kinora.streaming.internal.dash;

import static java.util.Objects.requireNonNullElse;

import dev.kinora.time.Times;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads XML Schema dates with times, and the forms of ISO 8601 that time servers send. */
final class DateTimes {
  private static final Pattern SYNTAX =
      Pattern.compile(
          "(?i)\"?(\\d{4})-?(\\d\\d)-?(\\d\\d)[T ](\\d\\d):?(\\d\\d)(?::?(\\d\\d)(?:[.,](\\d+))?)?"
              + " ?(?:Z|UTC|GMT|([+-])(\\d\\d?)(?::?(\\d\\d))?)?\"?");

  private DateTimes() {}

  /** Returns microseconds since the Unix epoch, or {@link Times#UNSET}. No zone means UTC. */
  static long parseUs(String text) {
    Matcher parts = SYNTAX.matcher(text.strip());
    if (!parts.matches()) {
      return Times.UNSET;
    }
    try {
      long days = LocalDate.of(number(parts, 1), number(parts, 2), number(parts, 3)).toEpochDay();
      long zone =
          ("-".equals(parts.group(8)) ? -1 : 1) * (60L * number(parts, 9) + number(parts, 10));
      long minutes = (24 * days + number(parts, 4)) * 60 + number(parts, 5) - zone;
      String fraction = (requireNonNullElse(parts.group(7), "") + "000000").substring(0, 6);
      return (60 * minutes + number(parts, 6)) * 1_000_000 + Long.parseLong(fraction);
    } catch (DateTimeException e) {
      return Times.UNSET;
    }
  }

  private static int number(Matcher parts, int group) {
    return Integer.parseInt(requireNonNullElse(parts.group(group), "0"));
  }
}
