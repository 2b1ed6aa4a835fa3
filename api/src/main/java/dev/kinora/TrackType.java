package dev.kinora;

/** What a track holds. */
public enum TrackType {
  VIDEO,
  AUDIO,
  TEXT,
  METADATA;

  /**
   * Returns whether samples follow each other without a break, as opposed to coming now and then.
   */
  public boolean isContinuous() {
    return this == VIDEO || this == AUDIO;
  }
}
