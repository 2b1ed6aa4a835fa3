package dev.kinora;

/** Why play-when-ready changed. */
public enum PlayWhenReadyChangeReason {
  /** The application called {@link Player#setPlayWhenReady}, or play or pause. */
  USER_REQUEST,
  /** Another player took the audio focus for good. */
  AUDIO_FOCUS_LOSS,
  /** The sound device went away, and the player was built to pause when it does. */
  OUTPUT_LOST,
  /** Something other than this player's API changed it, such as a remote control. */
  REMOTE,
  /** An item ended, and the player was set to pause when one does. */
  END_OF_MEDIA_ITEM
}
