package dev.kinora;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Objects;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The listener calls for changes that happen together. */
final class EventBatch {
  private final PlayerState state;
  private final EnumSet<Player.Event> events = EnumSet.noneOf(Player.Event.class);
  private final List<Consumer<Player.Listener>> calls = new ArrayList<>();

  EventBatch(PlayerState state) {
    this.state = state;
  }

  /** Works out the events that lead from one state to the next. */
  static EventBatch between(PlayerState old, Change change) {
    EventBatch batch = new EventBatch(change.state());
    batch.addPlaylistEvents(old, change);
    batch.addStatusEvents(old);
    batch.addSettingEvents(old);
    return batch;
  }

  /** Adds a call. One without an event is not followed by {@code onEvents}. */
  EventBatch add(Player.@Nullable Event event, Consumer<Player.Listener> call) {
    if (event != null) {
      events.add(event);
    }
    calls.add(call);
    return this;
  }

  /** Returns the calls to make on each listener, in order. */
  List<Consumer<Player.Listener>> calls(Player player) {
    if (events.isEmpty()) {
      return calls;
    }
    Player.Events all = new Player.Events(events, state);
    List<Consumer<Player.Listener>> closed = new ArrayList<>(calls);
    closed.add(listener -> listener.onEvents(player, all));
    return closed;
  }

  private void addPlaylistEvents(PlayerState old, Change change) {
    TimelineChangeReason timelineReason =
        state.timeline.hasSamePlaylistAs(old.timeline)
            ? TimelineChangeReason.SOURCE_UPDATE
            : TimelineChangeReason.PLAYLIST_CHANGED;
    addIfChanged(
        Player.Event.TIMELINE_CHANGED,
        old.timeline,
        state.timeline,
        (listener, timeline) -> listener.onTimelineChanged(timeline, timelineReason));
    DiscontinuityReason jump = change.jump();
    if (jump != null) {
      Player.PositionInfo from = new Player.PositionInfo(old);
      Player.PositionInfo to = new Player.PositionInfo(state);
      add(
          Player.Event.POSITION_DISCONTINUITY,
          listener -> listener.onPositionDiscontinuity(from, to, jump));
    }
    MediaItemTransitionReason transition = transition(old, change);
    if (transition != null) {
      add(
          Player.Event.MEDIA_ITEM_TRANSITION,
          listener -> listener.onMediaItemTransition(state.getCurrentMediaItem(), transition));
    }
    addIfChanged(
        Player.Event.TRACKS_CHANGED,
        old.currentTracks,
        state.currentTracks,
        Player.Listener::onTracksChanged);
    if (!old.streamMetadata.equals(state.streamMetadata)
        || !Objects.equals(old.getCurrentMediaItem(), state.getCurrentMediaItem())) {
      addIfChanged(
          Player.Event.MEDIA_METADATA_CHANGED,
          old.getMediaMetadata(),
          state.getMediaMetadata(),
          Player.Listener::onMediaMetadataChanged);
    }
  }

  private @Nullable MediaItemTransitionReason transition(PlayerState old, Change change) {
    if (Objects.equals(old.currentUid(), state.currentUid()) && !change.restartsItem()) {
      return null;
    }
    DiscontinuityReason jump = change.jump();
    if (jump == DiscontinuityReason.AUTO_TRANSITION || jump == DiscontinuityReason.SKIP) {
      return Objects.equals(old.currentUid(), state.currentUid())
          ? MediaItemTransitionReason.REPEAT
          : MediaItemTransitionReason.AUTO;
    }
    return jump == DiscontinuityReason.SEEK
        ? MediaItemTransitionReason.SEEK
        : MediaItemTransitionReason.PLAYLIST_CHANGED;
  }

  private void addStatusEvents(PlayerState old) {
    PlaybackException error = state.playerError;
    if (!Objects.equals(old.playerError, error)) {
      add(Player.Event.PLAYER_ERROR, listener -> listener.onPlayerErrorChanged(error));
      if (error != null) {
        add(Player.Event.PLAYER_ERROR, listener -> listener.onPlayerError(error));
      }
    }
    addIfChanged(
        Player.Event.IS_LOADING_CHANGED,
        old.isLoading,
        state.isLoading,
        Player.Listener::onIsLoadingChanged);
    addIfChanged(
        Player.Event.PLAYBACK_STATE_CHANGED,
        old.playbackState,
        state.playbackState,
        Player.Listener::onPlaybackStateChanged);
    addIfChanged(
        Player.Event.PLAY_WHEN_READY_CHANGED,
        old.playWhenReady,
        state.playWhenReady,
        (listener, value) ->
            listener.onPlayWhenReadyChanged(value, state.playWhenReadyChangeReason));
    addIfChanged(
        Player.Event.PLAYBACK_SUPPRESSION_REASON_CHANGED,
        old.playbackSuppressionReason,
        state.playbackSuppressionReason,
        Player.Listener::onPlaybackSuppressionReasonChanged);
    addIfChanged(
        Player.Event.IS_PLAYING_CHANGED,
        old.isPlaying(),
        state.isPlaying(),
        Player.Listener::onIsPlayingChanged);
    addIfChanged(Player.Event.CUES, old.currentCues, state.currentCues, Player.Listener::onCues);
    addIfChanged(
        Player.Event.VIDEO_SIZE_CHANGED,
        old.videoSize,
        state.videoSize,
        Player.Listener::onVideoSizeChanged);
    addIfChanged(
        Player.Event.SURFACE_SIZE_CHANGED,
        old.surfaceSize,
        state.surfaceSize,
        (listener, size) -> listener.onSurfaceSizeChanged(size.width(), size.height()));
  }

  private void addSettingEvents(PlayerState old) {
    addIfChanged(
        Player.Event.REPEAT_MODE_CHANGED,
        old.repeatMode,
        state.repeatMode,
        Player.Listener::onRepeatModeChanged);
    addIfChanged(
        Player.Event.SHUFFLE_MODE_ENABLED_CHANGED,
        old.shuffleModeEnabled,
        state.shuffleModeEnabled,
        Player.Listener::onShuffleModeEnabledChanged);
    addIfChanged(
        Player.Event.PLAYBACK_PARAMETERS_CHANGED,
        old.playbackParameters,
        state.playbackParameters,
        Player.Listener::onPlaybackParametersChanged);
    addIfChanged(
        Player.Event.TRACK_SELECTION_PARAMETERS_CHANGED,
        old.trackSelectionParameters,
        state.trackSelectionParameters,
        Player.Listener::onTrackSelectionParametersChanged);
    addIfChanged(
        Player.Event.PLAYLIST_METADATA_CHANGED,
        old.playlistMetadata,
        state.playlistMetadata,
        Player.Listener::onPlaylistMetadataChanged);
    addIfChanged(
        Player.Event.AUDIO_ATTRIBUTES_CHANGED,
        old.audioAttributes,
        state.audioAttributes,
        Player.Listener::onAudioAttributesChanged);
    addIfChanged(
        Player.Event.DEVICE_INFO_CHANGED,
        old.deviceInfo,
        state.deviceInfo,
        Player.Listener::onDeviceInfoChanged);
    if (old.deviceVolume != state.deviceVolume || old.isDeviceMuted != state.isDeviceMuted) {
      add(
          Player.Event.DEVICE_VOLUME_CHANGED,
          listener -> listener.onDeviceVolumeChanged(state.deviceVolume, state.isDeviceMuted));
    }
    addIfChanged(
        Player.Event.VOLUME_CHANGED, old.volume, state.volume, Player.Listener::onVolumeChanged);
    addIfChanged(
        Player.Event.SKIP_SILENCE_ENABLED_CHANGED,
        old.skipSilenceEnabled,
        state.skipSilenceEnabled,
        Player.Listener::onSkipSilenceEnabledChanged);
    addIfChanged(
        Player.Event.SEEK_BACK_INCREMENT_CHANGED,
        old.seekBackIncrementMs,
        state.seekBackIncrementMs,
        Player.Listener::onSeekBackIncrementChanged);
    addIfChanged(
        Player.Event.SEEK_FORWARD_INCREMENT_CHANGED,
        old.seekForwardIncrementMs,
        state.seekForwardIncrementMs,
        Player.Listener::onSeekForwardIncrementChanged);
    addIfChanged(
        Player.Event.MAX_SEEK_TO_PREVIOUS_POSITION_CHANGED,
        old.maxSeekToPreviousPositionMs,
        state.maxSeekToPreviousPositionMs,
        Player.Listener::onMaxSeekToPreviousPositionChanged);
    addIfChanged(
        Player.Event.AVAILABLE_COMMANDS_CHANGED,
        old.getAvailableCommands(),
        state.getAvailableCommands(),
        Player.Listener::onAvailableCommandsChanged);
  }

  private <T> void addIfChanged(
      Player.Event event, T old, T value, BiConsumer<Player.Listener, T> call) {
    if (!Objects.equals(old, value)) {
      add(event, listener -> call.accept(listener, value));
    }
  }
}
