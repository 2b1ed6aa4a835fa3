package dev.kinora.analytics;

/**
 * Whether a running decoder goes on with a new format.
 *
 * @param reason why, as a short phrase
 */
public record DecoderReuse(boolean reused, String reason) {
  public static DecoderReuse yes(String reason) {
    return new DecoderReuse(true, reason);
  }

  public static DecoderReuse no(String reason) {
    return new DecoderReuse(false, reason);
  }
}
