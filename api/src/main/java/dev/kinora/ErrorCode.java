package dev.kinora;

/** The kind of a failure. The names are stable; later releases may add more. */
public enum ErrorCode {
  /** A file or a connection could not be opened or read. */
  IO,
  /** A server answered with a status that is not success. */
  HTTP_STATUS,
  /** The content is empty, truncated or malformed. */
  PARSING,
  /** The content is not media, or uses a format or scheme that the player cannot handle. */
  UNSUPPORTED,
  /** A decoder failed. */
  DECODING,
  /** The content is encrypted and its keys are missing or wrong. */
  KEYS,
  /** The content exceeds one of the {@link Limits}. */
  LIMIT,
  /** The position has fallen out of a live stream's window. */
  BEHIND_LIVE_WINDOW,
  /** Playback can make no progress. */
  STUCK,
  /** A sound device or a video output is missing or has failed. */
  OUTPUT,
  /** A fault in the player, or in a part that the application gave it. */
  INTERNAL
}
