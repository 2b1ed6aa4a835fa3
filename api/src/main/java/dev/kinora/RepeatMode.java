package dev.kinora;

/** What follows the end of an item. */
public enum RepeatMode {
  /** The next item, or the end after the last. */
  OFF,
  /** The same item. Seeking to the next or previous item still moves. */
  ONE,
  /** The next item, or the first after the last. */
  ALL
}
