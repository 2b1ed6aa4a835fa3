package dev.kinora;

/** Why the position jumped. */
public enum DiscontinuityReason {
  /** One item, period or ad ended and the next began. */
  AUTO_TRANSITION,
  /** The application asked for another position. */
  SEEK,
  /** The position that a seek asked for could not be had. */
  SEEK_ADJUSTMENT,
  /** An ad or a failing item was passed over. */
  SKIP,
  /** The playing item left the playlist. */
  REMOVE,
  /** The source moved the position, as when playback falls behind a live window. */
  INTERNAL,
  /** A silence was shortened. */
  SILENCE_SKIP
}
