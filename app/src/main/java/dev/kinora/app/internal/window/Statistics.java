package dev.kinora.app.internal.window;

import dev.kinora.Format;
import dev.kinora.KinoraPlayer;
import dev.kinora.TrackType;
import dev.kinora.Tracks;
import dev.kinora.analytics.AnalyticsListener;
import dev.kinora.analytics.DecoderReuse;
import dev.kinora.analytics.LoadEventInfo;
import dev.kinora.analytics.PlaybackCounters;
import dev.kinora.time.Times;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/** Gathers the recent history of a player, from any thread. */
final class Statistics implements AnalyticsListener {
  static final int SAMPLES = 120;
  static final long INTERVAL_MS = 500;

  /** A smaller load says more about latency than about bandwidth. */
  private static final long TELLING_BYTES = 16_000;

  /** One moment. A rate is in bits a second, and 0 while it is not known. */
  record Sample(double bufferSeconds, double bandwidth, double bitrate) {}

  private final Deque<Sample> samples = new ArrayDeque<>();
  private final Map<TrackType, Format> formats = new EnumMap<>(TrackType.class);
  private Sample last = new Sample(0, 0, 0);
  private long lastMs = Times.UNSET;
  private long lastBytes;
  private long lastLoadedUs;
  private long completedBytes;
  private long completedMs;

  static Statistics of(KinoraPlayer player) {
    Statistics statistics = new Statistics();
    player.addAnalyticsListener(statistics);
    player.addPositionListener(
        INTERVAL_MS,
        state ->
            statistics.sample(
                Times.usToMs(player.getClock().nowUs()),
                state.position.totalBufferedUs(),
                player.getCounters()));
    return statistics;
  }

  @Override
  public synchronized void onInputFormatChanged(
      EventTime time, Format format, @Nullable DecoderReuse reuse) {
    formats.put(format.type, format);
  }

  @Override
  public synchronized void onTracksChanged(Tracks tracks) {
    if (!tracks.isEmpty()) {
      formats.keySet().removeIf(type -> !tracks.isTypeSelected(type));
    }
  }

  @Override
  public synchronized void onLoadCompleted(EventTime time, LoadEventInfo load) {
    if (load.bytesLoaded() >= TELLING_BYTES) {
      completedBytes += load.bytesLoaded();
      completedMs += Math.max(1, load.loadDurationMs());
    }
  }

  synchronized void sample(long nowMs, long bufferedUs, PlaybackCounters counters) {
    if (lastMs != Times.UNSET && nowMs - lastMs < INTERVAL_MS * 0.8) {
      // It is too soon for rates. But in a pause this may be the last news of the buffer.
      last = new Sample(bufferedUs / 1e6, last.bandwidth, last.bitrate);
      samples.removeLast();
      samples.add(last);
      return;
    }
    long bytes = counters.bytesLoaded() - lastBytes;
    long loadedUs = counters.playedUs() + bufferedUs;
    double bandwidth = last.bandwidth;
    if (completedBytes > 0) {
      bandwidth = completedBytes * 8e3 / completedMs;
    } else if (bytes > 0 && lastMs != Times.UNSET) {
      bandwidth = bytes * 8e3 / (nowMs - lastMs);
    }
    double bitrate = last.bitrate;
    if (!formats.isEmpty()
        && formats.values().stream()
            .allMatch(format -> format.bitrate > 0 || format.type == TrackType.TEXT)) {
      bitrate = formats.values().stream().mapToDouble(format -> Math.max(0, format.bitrate)).sum();
    } else if (bytes > 0 && loadedUs - lastLoadedUs > 100_000) {
      // Many files state no bitrate, which leaves the bytes that it took to load this much media.
      bitrate = bytes * 8e6 / (loadedUs - lastLoadedUs);
    }
    last = new Sample(bufferedUs / 1e6, bandwidth, bitrate);
    samples.add(last);
    if (samples.size() > SAMPLES) {
      samples.remove();
    }
    lastMs = nowMs;
    lastBytes = counters.bytesLoaded();
    lastLoadedUs = loadedUs;
    completedBytes = 0;
    completedMs = 0;
  }

  synchronized List<Sample> samples() {
    return List.copyOf(samples);
  }

  /** Describes the format that is being decoded. */
  synchronized String describe(TrackType type) {
    Format format = formats.get(type);
    if (format == null) {
      return "none";
    }
    StringJoiner facts = new StringJoiner(", ");
    facts.add(
        format.codecs != null ? format.codecs : format.sampleMimeType.replaceFirst(".*/", ""));
    if (format.width > 0) {
      facts.add(format.width + "×" + format.height);
    }
    if (format.frameRate > 0) {
      facts.add(decimal(format.frameRate, 2) + " fps");
    }
    if (format.sampleRate > 0) {
      facts.add(decimal(format.sampleRate / 1e3, 2) + " kHz").add(format.channelCount + " ch");
    }
    return Theme.plain(facts.toString());
  }

  static String rate(double bits) {
    return bits <= 0
        ? "unknown"
        : bits < 1e6
            ? decimal(bits / 1e3, 0) + " kbit/s"
            : decimal(bits / 1e6, bits < 1e8 ? 1 : 0) + " Mbit/s";
  }

  static String decimal(double value, int places) {
    return BigDecimal.valueOf(value)
        .setScale(places, RoundingMode.HALF_UP)
        .stripTrailingZeros()
        .toPlainString();
  }
}
