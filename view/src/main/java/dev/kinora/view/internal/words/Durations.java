package dev.kinora.view.internal.words;

/** Writes lengths of time. */
public final class Durations {
  private Durations() {}

  /** Writes a time to the second, such as {@code 1:02:03} or {@code 0:07}. */
  public static String brief(long timeMs) {
    long seconds = Math.max(0, timeMs) / 1000;
    long minutes = seconds / 60;
    return (minutes < 60 ? Long.toString(minutes) : minutes / 60 + twoDigits(minutes % 60))
        + twoDigits(seconds % 60);
  }

  private static String twoDigits(long count) {
    return (count < 10 ? ":0" : ":") + count;
  }
}
