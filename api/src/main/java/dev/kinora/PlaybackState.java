package dev.kinora;

/** How far a player has come with its playlist. */
public enum PlaybackState {
  /** New, stopped or failed. It holds no resources until {@link Player#prepare}. */
  IDLE,
  /** It cannot play from the present position yet. */
  BUFFERING,
  /** It can play, and does so if {@link Player#getPlayWhenReady} is set. */
  READY,
  /** It has played everything. */
  ENDED
}
