package dev.kinora.engine.internal;

/** How playback came to the place in an item at which it begins. */
enum Arrival {
  /** At the item's default position. */
  DEFAULT,
  /** At a position that the application chose. */
  CHOSEN,
  /** Where it was when it was stopped or failed. */
  RESUMED
}
