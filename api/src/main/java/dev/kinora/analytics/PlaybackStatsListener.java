package dev.kinora.analytics;

import dev.kinora.DiscontinuityReason;
import dev.kinora.Format;
import dev.kinora.PlaybackException;
import dev.kinora.PlaybackState;
import dev.kinora.Player;
import dev.kinora.PlayerState;
import dev.kinora.TrackType;
import dev.kinora.Tracks;
import dev.kinora.time.Times;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Gathers {@link PlaybackStats}. Add it before {@code prepare}; any thread may ask for the result.
 */
public final class PlaybackStatsListener implements AnalyticsListener {
  private final Mean videoBitrate = new Mean();
  private final Mean audioBitrate = new Mean();
  private @Nullable PlayerState last;
  private long accountedUntilMs;
  private long preparedAtMs = Times.UNSET;
  private long joinTimeMs = Times.UNSET;
  private long playTimeMs;
  private boolean stalled;
  private int rebufferCount;
  private long rebufferTimeMs;
  private int seekCount;
  private int switchCount;
  private int fatalErrorCount;
  private @Nullable Format videoFormat;
  private Tracks tracks = Tracks.EMPTY;
  private PlaybackCounters counters = PlaybackCounters.ZERO;

  /** Creates a listener for one player. */
  public PlaybackStatsListener() {}

  /** Returns the figures up to the last event heard. After the player's release they are final. */
  public synchronized PlaybackStats getPlaybackStats() {
    return new PlaybackStats(
        joinTimeMs,
        playTimeMs,
        rebufferCount,
        rebufferTimeMs,
        seekCount,
        switchCount,
        videoBitrate.value(),
        audioBitrate.value(),
        fatalErrorCount,
        counters);
  }

  @Override
  public synchronized void onEvents(Player player, Player.Events events) {
    PlayerState state = events.getState();
    long nowMs = Times.usToMs(state.realtimeUs);
    accountUntil(nowMs);
    if (preparedAtMs == Times.UNSET && state.playbackState != PlaybackState.IDLE) {
      preparedAtMs = nowMs;
    }
    if (joinTimeMs == Times.UNSET && state.playbackState == PlaybackState.READY) {
      joinTimeMs = nowMs - preparedAtMs;
    }
    if (state.playbackState != PlaybackState.BUFFERING
        || last == null
        || last.generation != state.generation) {
      stalled = false;
    } else if (last.isPlaying()) {
      stalled = true;
      rebufferCount++;
    }
    last = state;
  }

  @Override
  public synchronized void onPositionDiscontinuity(
      Player.PositionInfo from, Player.PositionInfo to, DiscontinuityReason reason) {
    if (reason == DiscontinuityReason.SEEK) {
      seekCount++;
    }
  }

  @Override
  public synchronized void onPlayerError(PlaybackException error) {
    fatalErrorCount++;
  }

  @Override
  public synchronized void onTracksChanged(Tracks tracks) {
    this.tracks = tracks;
  }

  @Override
  public synchronized void onInputFormatChanged(
      EventTime eventTime, Format format, @Nullable DecoderReuse reuse) {
    accountUntil(eventTime.realtimeMs());
    if (format.type == TrackType.AUDIO) {
      audioBitrate.current = format.bitrate;
    } else if (format.type == TrackType.VIDEO) {
      if (videoFormat != null && areAlternatives(videoFormat, format)) {
        switchCount++;
      }
      videoFormat = format;
      videoBitrate.current = format.bitrate;
    }
  }

  @Override
  public synchronized void onCounters(EventTime eventTime, PlaybackCounters counters) {
    accountUntil(eventTime.realtimeMs());
    this.counters = counters;
  }

  /** Tells a switch from the start of another item or period. */
  private boolean areAlternatives(Format a, Format b) {
    return !Objects.equals(a.id, b.id)
        && tracks.getGroups().stream().anyMatch(group -> offers(group, a) && offers(group, b));
  }

  private static boolean offers(Tracks.Group group, Format format) {
    return group.getMediaTrackGroup().getFormats().stream()
        .anyMatch(
            offered -> Objects.equals(offered.id, format.id) && offered.bitrate == format.bitrate);
  }

  private void accountUntil(long nowMs) {
    long elapsedMs = Math.max(0, nowMs - accountedUntilMs);
    accountedUntilMs += elapsedMs;
    if (last == null) {
      return;
    }
    if (last.isPlaying()) {
      playTimeMs += elapsedMs;
      videoBitrate.add(last.currentTracks.isTypeSelected(TrackType.VIDEO) ? elapsedMs : 0);
      audioBitrate.add(last.currentTracks.isTypeSelected(TrackType.AUDIO) ? elapsedMs : 0);
    } else if (stalled && last.playWhenReady) {
      rebufferTimeMs += elapsedMs;
    }
  }

  /** The mean over time of a value, over the times at which it is known. */
  private static final class Mean {
    int current = Format.NO_VALUE;
    private double sum;
    private long totalMs;

    void add(long elapsedMs) {
      if (current != Format.NO_VALUE) {
        sum += (double) current * elapsedMs;
        totalMs += elapsedMs;
      }
    }

    int value() {
      return totalMs == 0 ? Format.NO_VALUE : (int) Math.round(sum / totalMs);
    }
  }
}
