package dev.kinora.streaming.internal.hls;

import java.time.Instant;
import java.time.LocalDate;
import org.jspecify.annotations.Nullable;

/**
 * Reads a date and time of ISO 8601, whose offset packagers write with or without a colon, or leave
 * out for UTC. A playlist may date every segment, and a {@code DateTimeFormatter} takes longer for
 * one date than the rest of reading takes for ten segments.
 */
final class DateParser {
  private static final int SECONDS_PER_DAY = 86_400;
  private static final int MAX_OFFSET_SECONDS = 18 * 3600;

  private final String text;
  private int at;
  private int end;
  private boolean isBad;

  private DateParser(String text, int start, int end) {
    this.text = text;
    this.at = start;
    this.end = end;
  }

  /** Returns null if it is no date. */
  static @Nullable Instant parse(String text) {
    return parse(text, 0, text.length());
  }

  static @Nullable Instant parse(String text, int start, int end) {
    return new DateParser(text, start, end).instant();
  }

  private @Nullable Instant instant() {
    while (at < end && Character.isWhitespace(text.charAt(at))) {
      at++;
    }
    while (at < end && Character.isWhitespace(text.charAt(end - 1))) {
      end--;
    }
    long day = epochDay();
    require(skip('T') || skip('t') || skip(' '));
    int seconds = 3600 * twoDigits(24);
    require(skip(':'));
    seconds += 60 * twoDigits(59);
    int nanos = 0;
    if (skip(':')) {
      seconds += twoDigits(59);
      nanos = skip('.') || skip(',') ? nanos() : 0;
    }
    require(seconds < SECONDS_PER_DAY || (seconds == SECONDS_PER_DAY && nanos == 0));
    int offset = offsetSeconds();
    return isBad || at < end
        ? null
        : Instant.ofEpochSecond(day * SECONDS_PER_DAY + seconds - offset, nanos);
  }

  /** A year of more than four digits has a sign. A day past its month's end is the last one. */
  private long epochDay() {
    int sign = sign();
    int start = at;
    int year = digits(sign == 0 ? 4 : 9);
    require(at - start >= 4 && skip('-'));
    int month = twoDigits(12);
    require(skip('-'));
    int day = twoDigits(31);
    require(month > 0 && day > 0);
    if (isBad) {
      return 0;
    }
    LocalDate first = LocalDate.of(sign < 0 ? -year : year, month, 1);
    return first.toEpochDay() + Math.min(day, first.lengthOfMonth()) - 1;
  }

  private int nanos() {
    int start = at;
    int nanos = digits(9);
    for (int places = at - start; places < 9; places++) {
      nanos *= 10;
    }
    while (digit(at) >= 0) {
      at++;
    }
    return nanos;
  }

  private int offsetSeconds() {
    if (at == end || skip('Z') || skip('z')) {
      return 0;
    }
    int sign = sign();
    int seconds = 3600 * twoDigits(18);
    boolean hasColons = at < end && text.charAt(at) == ':';
    for (int unit = 60; unit > 0 && at < end; unit /= 60) {
      require(skip(':') == hasColons);
      seconds += unit * twoDigits(59);
    }
    require(sign != 0 && seconds <= MAX_OFFSET_SECONDS);
    return sign * seconds;
  }

  private int sign() {
    return skip('+') ? 1 : skip('-') ? -1 : 0;
  }

  private int twoDigits(int most) {
    int tens = digit(at);
    int ones = digit(at + 1);
    require(tens >= 0 && ones >= 0 && 10 * tens + ones <= most);
    at += 2;
    return 10 * tens + ones;
  }

  private int digits(int most) {
    int value = 0;
    for (int left = most; left > 0 && digit(at) >= 0; left--) {
      value = 10 * value + digit(at++);
    }
    return value;
  }

  /** Returns a negative number if there is none. */
  private int digit(int index) {
    int digit = index < end ? text.charAt(index) - '0' : -1;
    return digit <= 9 ? digit : -1;
  }

  private boolean skip(char wanted) {
    boolean found = at < end && text.charAt(at) == wanted;
    at += found ? 1 : 0;
    return found;
  }

  private void require(boolean condition) {
    isBad |= !condition;
  }
}
