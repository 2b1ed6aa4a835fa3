package dev.kinora;

/** Why the timeline changed. */
public enum TimelineChangeReason {
  /** Items were added, moved, replaced, removed or shuffled. */
  PLAYLIST_CHANGED,
  /** More became known about an item, such as its duration. */
  SOURCE_UPDATE
}
