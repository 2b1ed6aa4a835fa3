package dev.kinora.streaming.internal.check;

import java.util.Locale;

/** Writes the quantities in messages. */
final class Figures {
  private Figures() {}

  static String seconds(long timeUs) {
    return String.format(Locale.ROOT, "%.3f s", timeUs / 1e6);
  }

  static String kilobits(long bitsPerSecond) {
    return String.format(Locale.ROOT, "%.1f kbit/s", bitsPerSecond / 1e3);
  }

  /** Returns a failure's message without the URL that a finding names anyway. */
  static String reason(String message, Finding.Place place) {
    String prefix = place.url() + ": ";
    return message.startsWith(prefix) ? message.substring(prefix.length()) : message;
  }
}
