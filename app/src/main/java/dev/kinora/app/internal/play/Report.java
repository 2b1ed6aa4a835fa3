package dev.kinora.app.internal.play;

import dev.kinora.PlaybackException;
import dev.kinora.PlaybackState;
import dev.kinora.Player;
import dev.kinora.analytics.AnalyticsListener;
import dev.kinora.analytics.PlaybackCounters;
import dev.kinora.analytics.PlaybackStats;
import dev.kinora.analytics.PlaybackStatsListener;
import dev.kinora.app.internal.cli.JsonObject;
import dev.kinora.app.internal.cli.MediaJson;
import dev.kinora.time.Times;
import org.jspecify.annotations.Nullable;

/** Gathers what {@code --report} writes. */
final class Report {
  private final PlaybackStatsListener stats = new PlaybackStatsListener();
  private boolean ended;
  private long liveOffsetMs = Times.UNSET;

  AnalyticsListener stats() {
    return stats;
  }

  /** Takes down what stopping or releasing the player is about to erase. */
  synchronized void noteFinalState(Player player) {
    PlaybackState state = player.getPlaybackState();
    if (state != PlaybackState.IDLE) {
      ended = state == PlaybackState.ENDED;
      liveOffsetMs = player.getCurrentLiveOffset();
    }
  }

  synchronized JsonObject toJson(@Nullable PlaybackException error) {
    PlaybackStats totals = stats.getPlaybackStats();
    PlaybackCounters counters = totals.counters();
    return new JsonObject()
        .put("state", error != null ? "error" : ended ? "ended" : "stopped")
        .put("error", error == null ? null : MediaJson.error(error))
        .putTime("startupMs", totals.joinTimeMs())
        .put("playedMs", nearestMs(counters.playedUs()))
        .put("rebuffers", totals.rebufferCount())
        .put("rebufferMs", totals.rebufferTimeMs())
        .put("switches", totals.videoFormatSwitchCount())
        .put("bytesLoaded", counters.bytesLoaded())
        .putTime("liveOffsetMs", liveOffsetMs)
        .put("video", video(counters))
        .put("audio", audio(counters));
  }

  static JsonObject video(PlaybackCounters counters) {
    return new JsonObject()
        .put("rendered", counters.video().renderedOutputBufferCount)
        .put("dropped", counters.video().droppedBufferCount)
        .put("skipped", counters.video().skippedOutputBufferCount);
  }

  static JsonObject audio(PlaybackCounters counters) {
    return new JsonObject()
        .put("playedMs", nearestMs(counters.audioPlayedUs()))
        .put("underruns", counters.audioUnderruns());
  }

  static long nearestMs(long timeUs) {
    return Times.usToMs(timeUs + 500);
  }
}
