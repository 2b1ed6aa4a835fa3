package dev.kinora;

/** Why a player is not playing although it is ready and told to play. */
public enum PlaybackSuppressionReason {
  /** Nothing holds it back. */
  NONE,
  /** Another player has the audio focus for a while. */
  TRANSIENT_AUDIO_FOCUS_LOSS
}
