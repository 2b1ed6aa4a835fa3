package dev.kinora.text.internal.ass;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.Objects;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Numbers as renderers read them: as far as they make sense, and zero if they make none. None goes
 * beyond the range of an int, so sums and products of them stay finite.
 */
final class Numerals {
  private Numerals() {}

  static double decimal(String text) {
    return Objects.requireNonNullElse(decimalOrNull(text), 0.0);
  }

  static @Nullable Double decimalOrNull(String text) {
    String trimmed = text.trim();
    int end = endOfDecimal(trimmed, 0);
    return end == 0 ? null : bounded(Double.parseDouble(trimmed.substring(0, end)));
  }

  static int integer(String text) {
    return (int) decimal(text);
  }

  /** Returns the index after the number that starts at an index, or that index if none does. */
  static int endOfDecimal(String text, int start) {
    int first = afterSign(text, start);
    int end = afterDigits(text, first);
    boolean whole = end > first;
    if (text.startsWith(".", end)) {
      int point = end;
      end = afterDigits(text, point + 1);
      whole |= end > point + 1;
    }
    if (!whole) {
      return start;
    }
    if (text.startsWith("e", end) || text.startsWith("E", end)) {
      int exponent = afterSign(text, end + 1);
      int exponentEnd = afterDigits(text, exponent);
      return exponentEnd > exponent ? exponentEnd : end;
    }
    return end;
  }

  /** Rounds a computed length to a hundredth of a pixel. */
  static double rounded(double value) {
    return Math.round(bounded(value) * 100) / 100.0;
  }

  static String format(double value) {
    return value == (long) value
        ? Long.toString((long) value)
        : BigDecimal.valueOf(value).stripTrailingZeros().toPlainString();
  }

  static String join(String separator, double... values) {
    return Arrays.stream(values).mapToObj(Numerals::format).collect(Collectors.joining(separator));
  }

  static double bounded(double value) {
    return value == 0 ? 0 : Math.max(Integer.MIN_VALUE, Math.min(Integer.MAX_VALUE, value));
  }

  private static int afterSign(String text, int at) {
    return text.startsWith("-", at) || text.startsWith("+", at) ? at + 1 : at;
  }

  private static int afterDigits(String text, int from) {
    int at = from;
    while (at < text.length() && text.charAt(at) >= '0' && text.charAt(at) <= '9') {
      at++;
    }
    return at;
  }
}
