package dev.kinora;

/** Why the current item changed or began again. */
public enum MediaItemTransitionReason {
  /** The item ended and began again. */
  REPEAT,
  /** The item before it ended, or failed and was passed over. */
  AUTO,
  /** A seek went to it. */
  SEEK,
  /** The playlist was set or got its first item, or the item that was current left it. */
  PLAYLIST_CHANGED
}
