package dev.kinora.streaming;

import dev.kinora.streaming.BitrateRule.Download;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** The recent rate of one download, which shows a collapse long before the link's estimate does. */
final class DownloadPace {
  private static final long LATEST_US = 500_000;
  private static final long SUSTAINED_US = 2_000_000;

  /** Bits per second over the last two seconds, and over the last half. */
  record Rates(double sustained, double latest) {}

  private final NavigableMap<Long, Long> bytesByElapsedUs = new TreeMap<>();

  /** Forgets the download, because another starts. */
  void reset() {
    bytesByElapsedUs.clear();
  }

  /** Notes the progress. Returns null until the answer is due and there has been time to tell. */
  @Nullable Rates update(Download download, long latencyUs) {
    long nowUs = download.elapsedUs();
    if (nowUs < latencyUs && download.loadedBytes() == 0) {
      return null;
    }
    bytesByElapsedUs.put(nowUs, download.loadedBytes());
    Long stale = bytesByElapsedUs.floorKey(nowUs - SUSTAINED_US);
    if (stale != null) {
      bytesByElapsedUs.headMap(stale).clear();
    }
    Map.Entry<Long, Long> latest = bytesByElapsedUs.floorEntry(nowUs - LATEST_US);
    return latest == null
        ? null
        : new Rates(rate(bytesByElapsedUs.firstEntry(), download), rate(latest, download));
  }

  private static double rate(Map.Entry<Long, Long> from, Download to) {
    return Math.max(0, to.loadedBytes() - from.getValue()) * 8e6 / (to.elapsedUs() - from.getKey());
  }
}
