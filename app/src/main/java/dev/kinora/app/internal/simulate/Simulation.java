package dev.kinora.app.internal.simulate;

import dev.kinora.ErrorCode;
import dev.kinora.KinoraPlayer;
import dev.kinora.MediaItem;
import dev.kinora.PlaybackException;
import dev.kinora.PlaybackState;
import dev.kinora.analytics.PlaybackStats;
import dev.kinora.analytics.PlaybackStatsListener;
import dev.kinora.app.internal.cli.Abort;
import dev.kinora.app.internal.cli.JsonObject;
import dev.kinora.app.internal.cli.TimeText;
import dev.kinora.engine.DefaultLoadControl;
import dev.kinora.engine.LoadControl;
import dev.kinora.player.Kinora;
import dev.kinora.time.Times;
import dev.kinora.time.VirtualClock;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.TreeSet;

/**
 * What came of playing a movie over a trace, with a real player on a virtual clock.
 *
 * @param bitratesKbps the rendition of each segment that reached the renderer
 */
record Simulation(List<Integer> bitratesKbps, PlaybackStats stats) {
  /** How much longer than the movie a run may take. */
  private static final Duration PATIENCE = Duration.ofHours(6);

  private static final long START_MS = 1_000;
  private static final long RESUME_MS = 2_000;

  static Simulation run(Movie movie, Trace trace, long maxBufferUs, Abort abort)
      throws PlaybackException {
    VirtualClock clock = VirtualClock.manual();
    List<Integer> played = Collections.synchronizedList(new ArrayList<>());
    PlaybackStatsListener stats = new PlaybackStatsListener();
    try (KinoraPlayer player =
        Kinora.builder()
            .setClock(clock)
            .setListenerExecutor(Runnable::run)
            .setDataSource(new SimulatedOrigin(movie, trace, clock))
            .setLoadControl(loadControl(movie, maxBufferUs))
            // A trace may have an outage of any length, and its link has no timeouts.
            .setStuckTimeoutMs(0)
            .setRenderer(
                new SegmentRenderer(
                    movie.segmentDurationUs(), format -> played.add(format.bitrate / 1000)))
            .build()) {
      player.addAnalyticsListener(stats);
      player.setMediaItem(MediaItem.fromUri(SimulatedOrigin.MANIFEST));
      player.prepare();
      player.play();
      boolean over =
          clock.runUntil(
              () ->
                  player.getPlaybackState() == PlaybackState.ENDED
                      || player.getPlayerError() != null
                      || abort.isSignalled(),
              PATIENCE.plusMillis(movie.durationMs()));
      abort.check();
      PlaybackException error = player.getPlayerError();
      if (error != null) {
        throw error;
      } else if (!over) {
        throw new PlaybackException(
            ErrorCode.STUCK,
            "the trace is too slow: the movie stalls for over " + PATIENCE.toHours() + " hours");
      }
    }
    return new Simulation(List.copyOf(played), stats.getPlaybackStats());
  }

  /** A load that starts just under the control's maximum adds a whole segment to it. */
  private static LoadControl loadControl(Movie movie, long maxBufferUs) {
    long maxMs = Times.usToMs(maxBufferUs) - movie.segmentDurationMs();
    return new DefaultLoadControl.Builder()
        .setBufferDurationsMs(maxMs, Math.min(START_MS, maxMs), Math.min(RESUME_MS, maxMs))
        .build();
  }

  JsonObject toJson() {
    return new JsonObject()
        .put("startupMs", stats.joinTimeMs())
        .put("rebuffers", stats.rebufferCount())
        .put("rebufferMs", stats.rebufferTimeMs())
        .put("switches", switches())
        .put("bitratesKbps", bitratesKbps);
  }

  String toText() {
    StringBuilder text = new StringBuilder();
    line(text, "startup", TimeText.precise(stats.joinTimeMs()));
    line(
        text,
        "stalls",
        stats.rebufferCount() + ", for " + TimeText.precise(stats.rebufferTimeMs()));
    line(text, "switches", switches());
    double meanKbps = bitratesKbps.stream().mapToInt(kbps -> kbps).average().orElse(0);
    line(text, "mean bitrate", Math.round(meanKbps) + " kbit/s");
    line(text, "segments", bitratesKbps.size());
    for (int kbps : new TreeSet<>(bitratesKbps)) {
      line(text, "  " + kbps + " kbit/s", Collections.frequency(bitratesKbps, kbps));
    }
    return text.toString();
  }

  private int switches() {
    int count = 0;
    for (int i = 1; i < bitratesKbps.size(); i++) {
      count += bitratesKbps.get(i).equals(bitratesKbps.get(i - 1)) ? 0 : 1;
    }
    return count;
  }

  private static void line(StringBuilder text, String name, Object value) {
    text.append(String.format(Locale.ROOT, "%-15s %s", name, value)).append('\n');
  }
}
