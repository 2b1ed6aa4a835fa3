package dev.kinora.text.internal.ass;

import java.util.Locale;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads and writes times, which are H:MM:SS.CC. */
final class TimeSyntax {
  static final long TICK_US = 10_000;

  private static final Pattern TIME =
      Pattern.compile("(-?)(?:(\\d{1,9}):)??(\\d{1,4}):(\\d{1,4})(?:\\.(\\d+))?");

  /** Some tools put a colon before the hundredths. */
  private static final Pattern LAST_COLON = Pattern.compile("^(\\d++:\\d++:\\d++):");

  private TimeSyntax() {}

  static @Nullable Long parseUs(String text) {
    Matcher time = TIME.matcher(LAST_COLON.matcher(text).replaceFirst("$1."));
    if (!time.matches()) {
      return null;
    }
    long hours = time.group(2) == null ? 0 : Long.parseLong(time.group(2));
    long seconds =
        (hours * 60 + Long.parseLong(time.group(3))) * 60 + Long.parseLong(time.group(4));
    String fraction = Objects.requireNonNullElse(time.group(5), "") + "000000";
    long timeUs = seconds * 1_000_000 + Long.parseLong(fraction, 0, 6, 10);
    return time.group(1).isEmpty() ? timeUs : -timeUs;
  }

  /** Returns the nearest count of hundredths of a second that is not negative. */
  static long ticks(long timeUs) {
    return (Math.max(0, timeUs) / (TICK_US / 2) + 1) / 2;
  }

  static String format(long ticks) {
    return String.format(
        Locale.ROOT,
        "%d:%02d:%02d.%02d",
        ticks / 360_000,
        ticks / 6000 % 60,
        ticks / 100 % 60,
        ticks % 100);
  }
}
