package dev.kinora;

/** Which loudness tag evens out the items of a playlist. Where it is missing, the other is used. */
public enum ReplayGainMode {
  /** Tags are ignored. */
  OFF,
  /** Every track is as loud as the next. */
  TRACK,
  /** Every album is, and its tracks keep their differences. */
  ALBUM
}
