package dev.kinora.text.internal.ttml;

import dev.kinora.text.internal.Reading;
import java.util.HashSet;
import java.util.Set;

/** Reports each fault once, at the line where it is first met. */
final class Warnings {
  private static final int MAX_QUOTED = 60;

  private final Reading reading;
  private final Set<String> reported = new HashSet<>();

  Warnings(Reading reading) {
    this.reading = reading;
  }

  /** Reports a fault that many elements may share. */
  void once(int line, String reason) {
    if (reported.add(reason)) {
      reading.warn(line, reading.allowance().keep(reason));
    }
  }

  /** Reports a fault that costs a cue, each time. */
  void skipped(int line, String reason) {
    reading.warn(line, reason);
  }

  void badValue(int line, String attribute, String value) {
    once(line, "cannot read the " + attribute + " " + quote(value));
  }

  static String quote(String value) {
    String start = value.length() > MAX_QUOTED ? value.substring(0, MAX_QUOTED) + "..." : value;
    return '"' + start.replaceAll("\\p{Cntrl}", " ") + '"';
  }
}
