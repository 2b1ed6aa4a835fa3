package dev.kinora.testkit.internal.live;

import java.util.Locale;
import java.util.function.LongFunction;

/** Writes a caption for each second, which is the second's number and is shown for most of it. */
final class Captions {
  private static final long SECOND_US = 1_000_000;
  private static final long SHOWN_US = 900_000;

  private Captions() {}

  /** Returns the cues that touch a span. The header is further lines for the file's first block. */
  static String webVtt(Span span, String header) {
    return cues(
        span,
        second ->
            time(second) + " --> " + time(second + SHOWN_US) + "\n" + second / SECOND_US + "\n\n",
        "WEBVTT\n" + header + "\n",
        "");
  }

  /**
   * Returns the same as TTML, whose times count from a moment that is not after the span's start.
   */
  static String ttml(Span span, long zeroUs) {
    return cues(
        span,
        second ->
            "<p begin='%s' end='%s'>%s</p>"
                .formatted(
                    time(Math.max(0, second - zeroUs)),
                    time(second + SHOWN_US - zeroUs),
                    second / SECOND_US),
        "<tt xmlns='http://www.w3.org/ns/ttml'><body><div>",
        "</div></body></tt>");
  }

  /** Returns the same as timed-text XML. */
  static String timedText(Span span) {
    return cues(
        span,
        second ->
            "<p t='%s' d='%s'>%s</p>".formatted(second / 1000, SHOWN_US / 1000, second / SECOND_US),
        "<timedtext format='3'><body>",
        "</body></timedtext>");
  }

  /** Returns the caption at a time, which may be empty. */
  static String at(long timeUs) {
    return timeUs % SECOND_US < SHOWN_US ? Long.toString(timeUs / SECOND_US) : "";
  }

  private static String cues(Span span, LongFunction<String> cue, String before, String after) {
    StringBuilder text = new StringBuilder(before);
    for (long us = span.fromUs() / SECOND_US * SECOND_US; us < span.toUs(); us += SECOND_US) {
      text.append(us + SHOWN_US > span.fromUs() ? cue.apply(us) : "");
    }
    return text.append(after).toString();
  }

  static String time(long us) {
    long ms = us / 1000;
    return String.format(
        Locale.ROOT,
        "%02d:%02d:%02d.%03d",
        ms / 3_600_000,
        ms / 60_000 % 60,
        ms / 1000 % 60,
        ms % 1000);
  }
}
