package dev.kinora;

/** Why the current item changed or began again. */
public enum MediaItemTransitionReason {
  REPEAT,
  AUTO,
  SEEK,
  PLAYLIST_CHANGED
}
