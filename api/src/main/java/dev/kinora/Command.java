package dev.kinora;

/** A group of {@link Player} calls that can be unavailable. An unavailable call is ignored. */
public enum Command {
  /** {@link Player#play}, {@link Player#pause} and {@link Player#setPlayWhenReady}. */
  PLAY_PAUSE,
  /** {@link Player#prepare}. */
  PREPARE,
  /** {@link Player#stop}. */
  STOP,
  /** {@link Player#seekToDefaultPosition()}. */
  SEEK_TO_DEFAULT_POSITION,
  /** {@link Player#seekTo(long)}. */
  SEEK_IN_CURRENT_MEDIA_ITEM,
  /** {@link Player#seekToPreviousMediaItem}. */
  SEEK_TO_PREVIOUS_MEDIA_ITEM,
  /** {@link Player#seekToPrevious}. */
  SEEK_TO_PREVIOUS,
  /** {@link Player#seekToNextMediaItem}. */
  SEEK_TO_NEXT_MEDIA_ITEM,
  /** {@link Player#seekToNext}. */
  SEEK_TO_NEXT,
  /** The seeks that take an index. */
  SEEK_TO_MEDIA_ITEM,
  /** {@link Player#seekBack}. */
  SEEK_BACK,
  /** {@link Player#seekForward}. */
  SEEK_FORWARD,
  /** {@link Player#setPlaybackParameters} and {@link Player#setPlaybackSpeed}. */
  SET_SPEED_AND_PITCH,
  /** {@link Player#setShuffleModeEnabled}. */
  SET_SHUFFLE_MODE,
  /** {@link Player#setRepeatMode}. */
  SET_REPEAT_MODE,
  /** Every call that sets or edits the playlist. */
  CHANGE_MEDIA_ITEMS,
  /** {@link Player#setPlaylistMetadata}. */
  SET_PLAYLIST_METADATA,
  /** {@link Player#setVolume}. */
  SET_VOLUME,
  /** {@link Player#setSkipSilenceEnabled}. */
  SET_SKIP_SILENCE,
  /** {@link Player#setAudioAttributes}. */
  SET_AUDIO_ATTRIBUTES,
  /** {@link Player#setDeviceVolume}. */
  SET_DEVICE_VOLUME,
  /** Raising, lowering and muting the device's volume. */
  ADJUST_DEVICE_VOLUME,
  /** Setting and clearing the video output. */
  SET_VIDEO_OUTPUT,
  /** {@link Player#setTrackSelectionParameters}. */
  SET_TRACK_SELECTION_PARAMETERS
}
