package dev.kinora.analytics;

/**
 * Whether a running decoder goes on with a new format.
 *
 * @param reason why, as a short phrase
 */
public record DecoderReuse(boolean reused, String reason) {
  /** Keeps the decoder. */
  public static DecoderReuse yes(String reason) {
    return new DecoderReuse(true, reason);
  }

  /** Has the decoder drained, and another created. */
  public static DecoderReuse no(String reason) {
    return new DecoderReuse(false, reason);
  }
}
