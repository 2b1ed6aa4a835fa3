package dev.kinora;

/** A group of {@link Player} calls that can be unavailable. An unavailable call is ignored. */
public enum Command {
  PLAY_PAUSE,
  PREPARE,
  STOP,
  /** {@link Player#seekToDefaultPosition()}. */
  SEEK_TO_DEFAULT_POSITION,
  /** {@link Player#seekTo(long)}. */
  SEEK_IN_CURRENT_MEDIA_ITEM,
  SEEK_TO_PREVIOUS_MEDIA_ITEM,
  SEEK_TO_PREVIOUS,
  SEEK_TO_NEXT_MEDIA_ITEM,
  SEEK_TO_NEXT,
  /** The seeks that take an index. */
  SEEK_TO_MEDIA_ITEM,
  SEEK_BACK,
  SEEK_FORWARD,
  SET_SPEED_AND_PITCH,
  SET_SHUFFLE_MODE,
  SET_REPEAT_MODE,
  /** Every call that sets or edits the playlist. */
  CHANGE_MEDIA_ITEMS,
  SET_PLAYLIST_METADATA,
  SET_VOLUME,
  SET_SKIP_SILENCE,
  SET_AUDIO_ATTRIBUTES,
  /** {@link Player#setDeviceVolume}. */
  SET_DEVICE_VOLUME,
  /** Raising, lowering and muting the device's volume. */
  ADJUST_DEVICE_VOLUME,
  SET_VIDEO_OUTPUT,
  SET_TRACK_SELECTION_PARAMETERS
}
