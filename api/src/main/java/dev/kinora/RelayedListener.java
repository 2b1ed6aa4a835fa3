package dev.kinora;

import dev.kinora.metadata.Metadata;
import dev.kinora.text.CueGroup;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A listener as it is added to the player behind a {@link ForwardingPlayer}. */
record RelayedListener(Player.Listener listener, Player front) implements Player.Listener {
  @Override
  public void onEvents(Player player, Player.Events events) {
    listener.onEvents(front, events);
  }

  @Override
  public void onTimelineChanged(Timeline timeline, TimelineChangeReason reason) {
    listener.onTimelineChanged(timeline, reason);
  }

  @Override
  public void onMediaItemTransition(
      @Nullable MediaItem mediaItem, MediaItemTransitionReason reason) {
    listener.onMediaItemTransition(mediaItem, reason);
  }

  @Override
  public void onTracksChanged(Tracks tracks) {
    listener.onTracksChanged(tracks);
  }

  @Override
  public void onIsLoadingChanged(boolean isLoading) {
    listener.onIsLoadingChanged(isLoading);
  }

  @Override
  public void onPlaybackStateChanged(PlaybackState playbackState) {
    listener.onPlaybackStateChanged(playbackState);
  }

  @Override
  public void onPlayWhenReadyChanged(boolean playWhenReady, PlayWhenReadyChangeReason reason) {
    listener.onPlayWhenReadyChanged(playWhenReady, reason);
  }

  @Override
  public void onPlaybackSuppressionReasonChanged(PlaybackSuppressionReason reason) {
    listener.onPlaybackSuppressionReasonChanged(reason);
  }

  @Override
  public void onIsPlayingChanged(boolean isPlaying) {
    listener.onIsPlayingChanged(isPlaying);
  }

  @Override
  public void onRepeatModeChanged(RepeatMode repeatMode) {
    listener.onRepeatModeChanged(repeatMode);
  }

  @Override
  public void onShuffleModeEnabledChanged(boolean shuffleModeEnabled) {
    listener.onShuffleModeEnabledChanged(shuffleModeEnabled);
  }

  @Override
  public void onPlayerError(PlaybackException error) {
    listener.onPlayerError(error);
  }

  @Override
  public void onPlayerErrorChanged(@Nullable PlaybackException error) {
    listener.onPlayerErrorChanged(error);
  }

  @Override
  public void onWarning(PlaybackException warning) {
    listener.onWarning(warning);
  }

  @Override
  public void onPositionDiscontinuity(
      Player.PositionInfo oldPosition,
      Player.PositionInfo newPosition,
      DiscontinuityReason reason) {
    listener.onPositionDiscontinuity(oldPosition, newPosition, reason);
  }

  @Override
  public void onPlaybackParametersChanged(PlaybackParameters playbackParameters) {
    listener.onPlaybackParametersChanged(playbackParameters);
  }

  @Override
  public void onAvailableCommandsChanged(Set<Command> availableCommands) {
    listener.onAvailableCommandsChanged(availableCommands);
  }

  @Override
  public void onMediaMetadataChanged(MediaMetadata mediaMetadata) {
    listener.onMediaMetadataChanged(mediaMetadata);
  }

  @Override
  public void onPlaylistMetadataChanged(MediaMetadata mediaMetadata) {
    listener.onPlaylistMetadataChanged(mediaMetadata);
  }

  @Override
  public void onSeekBackIncrementChanged(long seekBackIncrementMs) {
    listener.onSeekBackIncrementChanged(seekBackIncrementMs);
  }

  @Override
  public void onSeekForwardIncrementChanged(long seekForwardIncrementMs) {
    listener.onSeekForwardIncrementChanged(seekForwardIncrementMs);
  }

  @Override
  public void onMaxSeekToPreviousPositionChanged(long maxSeekToPreviousPositionMs) {
    listener.onMaxSeekToPreviousPositionChanged(maxSeekToPreviousPositionMs);
  }

  @Override
  public void onTrackSelectionParametersChanged(TrackSelectionParameters parameters) {
    listener.onTrackSelectionParametersChanged(parameters);
  }

  @Override
  public void onAudioAttributesChanged(AudioAttributes audioAttributes) {
    listener.onAudioAttributesChanged(audioAttributes);
  }

  @Override
  public void onVolumeChanged(float volume) {
    listener.onVolumeChanged(volume);
  }

  @Override
  public void onDeviceInfoChanged(DeviceInfo deviceInfo) {
    listener.onDeviceInfoChanged(deviceInfo);
  }

  @Override
  public void onDeviceVolumeChanged(int volume, boolean muted) {
    listener.onDeviceVolumeChanged(volume, muted);
  }

  @Override
  public void onSkipSilenceEnabledChanged(boolean skipSilenceEnabled) {
    listener.onSkipSilenceEnabledChanged(skipSilenceEnabled);
  }

  @Override
  public void onVideoSizeChanged(VideoSize videoSize) {
    listener.onVideoSizeChanged(videoSize);
  }

  @Override
  public void onSurfaceSizeChanged(int width, int height) {
    listener.onSurfaceSizeChanged(width, height);
  }

  @Override
  public void onRenderedFirstFrame() {
    listener.onRenderedFirstFrame();
  }

  @Override
  public void onCues(CueGroup cueGroup) {
    listener.onCues(cueGroup);
  }

  @Override
  public void onMetadata(Metadata metadata) {
    listener.onMetadata(metadata);
  }
}
