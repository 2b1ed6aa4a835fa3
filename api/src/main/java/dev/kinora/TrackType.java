package dev.kinora;

/** What a track holds. */
public enum TrackType {
  VIDEO,
  AUDIO,
  TEXT,
  METADATA
}
