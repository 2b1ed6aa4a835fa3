package dev.kinora.app.internal.download;

import dev.kinora.PlaybackException;
import dev.kinora.app.internal.cli.Terminal;
import dev.kinora.offline.DownloadProgress;
import dev.kinora.offline.Downloader;
import dev.kinora.view.internal.words.Durations;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/**
 * Shows a download's progress: a bar on a terminal, and a plain line now and then anywhere else.
 */
final class ProgressBar implements Downloader.Listener {
  private static final int WIDTH = 24;
  private static final long LOG_INTERVAL_NANOS = 5_000_000_000L;

  private final Terminal terminal;
  private long nextLogNanos = System.nanoTime();
  private volatile long bytesSaved;

  ProgressBar(Terminal terminal) {
    this.terminal = terminal;
  }

  @Override
  public synchronized void onProgress(DownloadProgress progress) {
    bytesSaved = progress.bytesSaved();
    if (terminal.isInteractive()) {
      terminal.status(text(progress, true));
    } else if (System.nanoTime() - nextLogNanos >= 0) {
      nextLogNanos = System.nanoTime() + LOG_INTERVAL_NANOS;
      terminal.status(text(progress, false));
    }
  }

  @Override
  public void onWarning(PlaybackException warning) {
    terminal.warn(warning.getMessage(), warning);
  }

  long bytesSaved() {
    return bytesSaved;
  }

  static String text(DownloadProgress progress, boolean withBar) {
    List<String> parts = new ArrayList<>();
    if (!Double.isNaN(progress.fraction())) {
      int filled = (int) (WIDTH * progress.fraction());
      String bar = withBar ? "[" + "#".repeat(filled) + "-".repeat(WIDTH - filled) + "] " : "";
      parts.add(bar + (int) (100 * progress.fraction()) + "%");
    }
    parts.add(size(progress.bytesSaved()));
    if (progress.bytesPerSecond() > 0) {
      parts.add(size(progress.bytesPerSecond()) + "/s");
    }
    if (progress.remainingMs() > 0) {
      parts.add(Durations.brief(progress.remainingMs() + 999) + " left");
    }
    return String.join("  ", parts);
  }

  static String size(long bytes) {
    int unit = bytes < 999_950 ? 1 : bytes < 999_950_000 ? 2 : 3;
    return String.format(
        Locale.ROOT, "%.1f %cB", bytes / Math.pow(1000, unit), " kMG".charAt(unit));
  }
}
