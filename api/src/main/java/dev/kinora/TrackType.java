package dev.kinora;

/** What a track holds. */
public enum TrackType {
  /** Pictures, moving or still. */
  VIDEO,
  /** Sound. */
  AUDIO,
  /** Subtitles and captions, also those that are images. */
  TEXT,
  /** Timed tags and events. */
  METADATA;

  /**
   * Returns whether samples follow each other without a break, as opposed to coming now and then.
   */
  public boolean isContinuous() {
    return this == VIDEO || this == AUDIO;
  }
}
