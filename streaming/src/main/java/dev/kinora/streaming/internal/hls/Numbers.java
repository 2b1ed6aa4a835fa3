package dev.kinora.streaming.internal.hls;

import dev.kinora.time.Times;

/** Reads the numbers of a playlist from a range of text. Bad ones give {@link #INVALID}. */
final class Numbers {
  static final long INVALID = Long.MIN_VALUE;

  /** Leaves room to add a length to an offset, or a count to a sequence number. */
  private static final long MAX_INTEGER = Long.MAX_VALUE / 2;

  private Numbers() {}

  /** Reads a whole number that is not negative. */
  static long integer(String text, int start, int end) {
    long value = 0;
    for (int at = start; at < end; at++) {
      char c = text.charAt(at);
      if (!isDigit(c) || value >= MAX_INTEGER / 10) {
        String word = text.substring(start, end).strip();
        return word.length() < end - start ? integer(word, 0, word.length()) : INVALID;
      }
      value = value * 10 + (c - '0');
    }
    return start < end ? value : INVALID;
  }

  /** Reads a signed decimal number, as millionths: seconds become microseconds. */
  static long millionths(String text, int start, int end) {
    // Nearly every segment has a short, plain duration, which needs no general parser.
    long whole = 0;
    long fraction = 0;
    int at = start;
    while (at < end && at < start + 9 && isDigit(text.charAt(at))) {
      whole = whole * 10 + (text.charAt(at++) - '0');
    }
    if (at > start && at < end && text.charAt(at) == '.') {
      at++;
      for (int unit = 100_000; unit > 0 && at < end && isDigit(text.charAt(at)); unit /= 10) {
        fraction += (long) unit * (text.charAt(at++) - '0');
      }
    }
    if (at > start && at == end) {
      return whole * 1_000_000 + fraction;
    }
    try {
      double value = Double.parseDouble(text.substring(start, end)) * 1e6;
      return Math.abs(value) <= (double) Times.MAX_US ? Math.round(value) : INVALID;
    } catch (NumberFormatException e) {
      return INVALID;
    }
  }

  static long millionths(String text) {
    return millionths(text, 0, text.length());
  }

  private static boolean isDigit(char c) {
    return c >= '0' && c <= '9';
  }
}
