package dev.kinora.offline.internal.download;

import dev.kinora.offline.DownloadProgress;
import dev.kinora.time.Clock;
import dev.kinora.time.Times;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.function.Consumer;

/** Adds up what a download's threads report, and estimates its rate and its end. */
final class ProgressMeter {
  private static final long REPORT_INTERVAL_US = 200_000;
  private static final long WINDOW_US = 10_000_000;

  /** What this run had fetched at a time. */
  private record Mark(long timeUs, long bytes, double share) {}

  private final Clock clock;
  private final Consumer<DownloadProgress> listener;
  private final Deque<Mark> marks = new ArrayDeque<>();
  private long savedBytes;
  private long fetchedBytes;
  private double doneShare;
  private double fetchedShare;

  ProgressMeter(Clock clock, long savedBytes, Consumer<DownloadProgress> listener) {
    this.clock = clock;
    this.savedBytes = savedBytes;
    this.listener = listener;
  }

  /** Counts a share of the whole that an earlier run has saved. */
  synchronized void found(double share) {
    doneShare += share;
  }

  /** Takes back bytes that have been thrown away. */
  synchronized void dropped(long bytes) {
    savedBytes -= bytes;
  }

  synchronized void fetched(long bytes, double share) {
    savedBytes += bytes;
    fetchedBytes += bytes;
    doneShare += share;
    fetchedShare += share;
    long nowUs = clock.nowUs();
    if (marks.isEmpty()) {
      // The wait for the first bytes says nothing about the rate.
      marks.add(new Mark(nowUs, fetchedBytes, fetchedShare));
    }
    if (nowUs - marks.getLast().timeUs < REPORT_INTERVAL_US) {
      return;
    }
    while (marks.size() > 1 && nowUs - marks.getFirst().timeUs > WINDOW_US) {
      marks.removeFirst();
    }
    Mark first = marks.getFirst();
    marks.add(new Mark(nowUs, fetchedBytes, fetchedShare));
    double seconds = (nowUs - first.timeUs) / 1e6;
    double gained = fetchedShare - first.share;
    double fraction = Math.min(1, doneShare);
    listener.accept(
        new DownloadProgress(
            savedBytes,
            fraction > 0 ? fraction : Double.NaN,
            Math.round((fetchedBytes - first.bytes) / seconds),
            gained > 0 && seconds >= 1
                ? Math.round(1000 * seconds * (1 - fraction) / gained)
                : Times.UNSET));
  }
}
