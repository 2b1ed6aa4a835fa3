package dev.kinora.view.internal.words;

import java.util.Locale;

/** Writes lengths of time. */
public final class Durations {
  private Durations() {}

  /** Writes a time to the second, such as {@code 1:02:03} or {@code 0:07}. */
  public static String brief(long timeMs) {
    long seconds = Math.max(0, timeMs) / 1000;
    return seconds < 3600
        ? String.format(Locale.ROOT, "%d:%02d", seconds / 60, seconds % 60)
        : String.format(
            Locale.ROOT, "%d:%02d:%02d", seconds / 3600, seconds / 60 % 60, seconds % 60);
  }
}
