package dev.kinora.streaming;

/**
 * How Common Media Client Data (CTA-5004), which tells a server about the player's buffer, is sent.
 */
public enum CmcdMode {
  /** In the request headers {@code CMCD-Object}, {@code CMCD-Request} and {@code CMCD-Session}. */
  HEADERS,
  /** In a {@code CMCD} parameter of the URL. */
  QUERY
}
