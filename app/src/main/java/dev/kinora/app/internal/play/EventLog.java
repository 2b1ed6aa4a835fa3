package dev.kinora.app.internal.play;

import dev.kinora.AudioAttributes;
import dev.kinora.Command;
import dev.kinora.DeviceInfo;
import dev.kinora.DiscontinuityReason;
import dev.kinora.Format;
import dev.kinora.MediaItem;
import dev.kinora.MediaItemTransitionReason;
import dev.kinora.MediaMetadata;
import dev.kinora.PlayWhenReadyChangeReason;
import dev.kinora.PlaybackException;
import dev.kinora.PlaybackParameters;
import dev.kinora.PlaybackState;
import dev.kinora.PlaybackSuppressionReason;
import dev.kinora.Player;
import dev.kinora.RepeatMode;
import dev.kinora.Timeline;
import dev.kinora.TimelineChangeReason;
import dev.kinora.TrackSelectionParameters;
import dev.kinora.TrackType;
import dev.kinora.Tracks;
import dev.kinora.VideoSize;
import dev.kinora.analytics.AnalyticsListener;
import dev.kinora.analytics.DecoderReuse;
import dev.kinora.analytics.LoadEventInfo;
import dev.kinora.analytics.PlaybackCounters;
import dev.kinora.app.internal.cli.JsonObject;
import dev.kinora.app.internal.cli.MediaJson;
import dev.kinora.data.Uris;
import dev.kinora.internal.Secrets;
import dev.kinora.metadata.Metadata;
import dev.kinora.text.CueGroup;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Writes the lines of {@code --events}. An event is named after its listener method, and its line
 * waits for the {@link #onEvents} that gives the position at which it happened.
 */
final class EventLog implements AnalyticsListener {
  private final Consumer<String> lines;
  private final List<Entry> batch = new ArrayList<>();

  EventLog(Consumer<String> lines) {
    this.lines = lines;
  }

  @Override
  public void onEvents(Player player, Player.Events events) {
    flush(EventTime.of(events.getState()));
  }

  @Override
  public void onTimelineChanged(Timeline timeline, TimelineChangeReason reason) {
    add("timelineChanged")
        .put("windowCount", timeline.getWindowCount())
        .put("periodCount", timeline.getPeriodCount())
        .put("reason", reason);
  }

  @Override
  public void onMediaItemTransition(@Nullable MediaItem item, MediaItemTransitionReason reason) {
    add("mediaItemTransition")
        .put("uri", item == null ? null : Uris.describe(item.localConfiguration.uri))
        .put("reason", reason);
  }

  @Override
  public void onTracksChanged(Tracks tracks) {
    add("tracksChanged").put("tracks", MediaJson.tracks(tracks));
  }

  @Override
  public void onIsLoadingChanged(boolean isLoading) {
    add("isLoadingChanged").put("isLoading", isLoading);
  }

  @Override
  public void onPlaybackStateChanged(PlaybackState state) {
    add("playbackStateChanged").put("state", state);
  }

  @Override
  public void onPlayWhenReadyChanged(boolean playWhenReady, PlayWhenReadyChangeReason reason) {
    add("playWhenReadyChanged").put("playWhenReady", playWhenReady).put("reason", reason);
  }

  @Override
  public void onPlaybackSuppressionReasonChanged(PlaybackSuppressionReason reason) {
    add("playbackSuppressionReasonChanged").put("reason", reason);
  }

  @Override
  public void onIsPlayingChanged(boolean isPlaying) {
    add("isPlayingChanged").put("isPlaying", isPlaying);
  }

  @Override
  public void onRepeatModeChanged(RepeatMode repeatMode) {
    add("repeatModeChanged").put("repeatMode", repeatMode);
  }

  @Override
  public void onShuffleModeEnabledChanged(boolean enabled) {
    add("shuffleModeEnabledChanged").put("enabled", enabled);
  }

  @Override
  public void onPlayerError(PlaybackException error) {
    add("playerError").put("error", MediaJson.error(error));
  }

  @Override
  public void onPlayerErrorChanged(@Nullable PlaybackException error) {
    add("playerErrorChanged").put("error", error == null ? null : MediaJson.error(error));
  }

  @Override
  public void onWarning(PlaybackException warning) {
    add("warning").put("warning", MediaJson.error(warning));
  }

  @Override
  public void onPositionDiscontinuity(
      Player.PositionInfo from, Player.PositionInfo to, DiscontinuityReason reason) {
    add("positionDiscontinuity")
        .put("from", place(from))
        .put("to", place(to))
        .put("reason", reason);
  }

  @Override
  public void onPlaybackParametersChanged(PlaybackParameters parameters) {
    add("playbackParametersChanged").put("speed", parameters.speed).put("pitch", parameters.pitch);
  }

  @Override
  public void onAvailableCommandsChanged(Set<Command> commands) {
    add("availableCommandsChanged").put("commands", MediaJson.sorted(commands));
  }

  @Override
  public void onMediaMetadataChanged(MediaMetadata metadata) {
    add("mediaMetadataChanged").put("metadata", MediaJson.metadata(metadata));
  }

  @Override
  public void onPlaylistMetadataChanged(MediaMetadata metadata) {
    add("playlistMetadataChanged").put("metadata", MediaJson.metadata(metadata));
  }

  @Override
  public void onSeekBackIncrementChanged(long incrementMs) {
    add("seekBackIncrementChanged").put("incrementMs", incrementMs);
  }

  @Override
  public void onSeekForwardIncrementChanged(long incrementMs) {
    add("seekForwardIncrementChanged").put("incrementMs", incrementMs);
  }

  @Override
  public void onMaxSeekToPreviousPositionChanged(long maxPositionMs) {
    add("maxSeekToPreviousPositionChanged").put("maxPositionMs", maxPositionMs);
  }

  @Override
  public void onTrackSelectionParametersChanged(TrackSelectionParameters parameters) {
    add("trackSelectionParametersChanged")
        .put(
            "maxVideoHeight",
            parameters.maxVideoHeight == Integer.MAX_VALUE ? null : parameters.maxVideoHeight)
        .put("preferredAudioLanguages", parameters.preferredAudioLanguages)
        .put("preferredTextLanguages", parameters.preferredTextLanguages)
        .put("disabledTrackTypes", MediaJson.sorted(parameters.disabledTrackTypes));
  }

  @Override
  public void onVolumeChanged(float volume) {
    add("volumeChanged").put("volume", volume);
  }

  @Override
  public void onSkipSilenceEnabledChanged(boolean enabled) {
    add("skipSilenceEnabledChanged").put("enabled", enabled);
  }

  @Override
  public void onVideoSizeChanged(VideoSize size) {
    add("videoSizeChanged")
        .put("width", size.width)
        .put("height", size.height)
        .put("pixelWidthHeightRatio", size.pixelWidthHeightRatio);
  }

  @Override
  public void onSurfaceSizeChanged(int width, int height) {
    add("surfaceSizeChanged").put("width", width).put("height", height);
  }

  @Override
  public void onRenderedFirstFrame() {
    add("renderedFirstFrame");
  }

  @Override
  public void onAudioAttributesChanged(AudioAttributes attributes) {
    add("audioAttributesChanged")
        .put("usage", attributes.usage)
        .put("contentType", attributes.contentType);
  }

  @Override
  public void onDeviceInfoChanged(DeviceInfo device) {
    add("deviceInfoChanged").put("minVolume", device.minVolume).put("maxVolume", device.maxVolume);
  }

  @Override
  public void onDeviceVolumeChanged(int volume, boolean muted) {
    add("deviceVolumeChanged").put("volume", volume).put("muted", muted);
  }

  @Override
  public void onCues(CueGroup group) {
    add("cues")
        .put(
            "cues",
            group.cues.stream()
                .map(
                    cue ->
                        new JsonObject().put("text", cue.text == null ? null : cue.text.toString()))
                .toList());
  }

  @Override
  public void onMetadata(Metadata metadata) {
    add("metadata")
        .put("timeUs", metadata.presentationTimeUs)
        .put(
            "entries",
            metadata.getEntries().stream().map(entry -> Secrets.hide(entry.toString())).toList());
  }

  // Analytics events bring their own time, and no onEvents follows them.

  @Override
  public void onLoadStarted(EventTime time, LoadEventInfo load) {
    add("loadStarted").putAll(load(load));
    flush(time);
  }

  @Override
  public void onLoadCompleted(EventTime time, LoadEventInfo load) {
    add("loadCompleted").putAll(load(load));
    flush(time);
  }

  @Override
  public void onLoadCanceled(EventTime time, LoadEventInfo load) {
    add("loadCanceled").putAll(load(load));
    flush(time);
  }

  @Override
  public void onLoadError(EventTime time, LoadEventInfo load, IOException error) {
    add("loadError").putAll(load(load)).put("message", error.getMessage());
    flush(time);
  }

  @Override
  public void onInputFormatChanged(EventTime time, Format format, @Nullable DecoderReuse reuse) {
    add("inputFormatChanged")
        .put("format", MediaJson.format(format))
        .put("decoderReused", reuse != null && reuse.reused());
    flush(time);
  }

  @Override
  public void onDecoderInitialized(EventTime time, TrackType type, String name, long durationMs) {
    add("decoderInitialized").put("type", type).put("decoder", name).put("durationMs", durationMs);
    flush(time);
  }

  @Override
  public void onDecoderReleased(EventTime time, TrackType type, String name) {
    add("decoderReleased").put("type", type).put("decoder", name);
    flush(time);
  }

  @Override
  public void onDroppedVideoFrames(EventTime time, int droppedFrames, long elapsedMs) {
    add("droppedVideoFrames").put("count", droppedFrames).put("elapsedMs", elapsedMs);
    flush(time);
  }

  @Override
  public void onAudioUnderrun(EventTime time) {
    add("audioUnderrun");
    flush(time);
  }

  @Override
  public void onCounters(EventTime time, PlaybackCounters counters) {
    add("counters")
        .put("playedMs", Report.nearestMs(counters.playedUs()))
        .put("bytesLoaded", counters.bytesLoaded())
        .put("video", Report.video(counters))
        .put("audio", Report.audio(counters));
    flush(time);
  }

  private JsonObject add(String event) {
    Entry entry = new Entry(event, new JsonObject());
    batch.add(entry);
    return entry.details;
  }

  private void flush(EventTime time) {
    for (Entry entry : batch) {
      lines.accept(
          new JsonObject()
              .put("event", entry.event)
              .put("positionMs", time.positionMs())
              .put("mediaItemIndex", time.mediaItemIndex())
              .put("clockMs", time.realtimeMs())
              .putAll(entry.details)
              .toLine());
    }
    batch.clear();
  }

  private static JsonObject place(Player.PositionInfo position) {
    return new JsonObject()
        .put("mediaItemIndex", position.mediaItemIndex)
        .put("positionMs", position.positionMs);
  }

  private static JsonObject load(LoadEventInfo load) {
    return new JsonObject()
        .put("loadId", load.loadTaskId())
        .put("uri", Uris.describe(load.uri()))
        .put("offset", load.dataSpec().position)
        .put("bytesLoaded", load.bytesLoaded())
        .put("durationMs", load.loadDurationMs());
  }

  private record Entry(String event, JsonObject details) {}
}
