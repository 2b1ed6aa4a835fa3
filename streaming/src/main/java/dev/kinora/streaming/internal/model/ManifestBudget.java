package dev.kinora.streaming.internal.model;

import dev.kinora.ErrorCode;
import dev.kinora.Limits;
import dev.kinora.data.LoadException;
import java.net.URI;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.function.Function;

/**
 * Bounds what one manifest may cost to read. Its size alone does not: a few bytes can stand for
 * large objects, and inheritance, templates and variables multiply them. A reader says what it is
 * about to take, as an estimate that errs on the high side. One thread uses it at a time.
 */
public final class ManifestBudget {
  /** The longest attribute, tag or expanded template. It leaves room for a {@code data:} URI. */
  public static final int MAX_VALUE_CHARS = 1 << 20;

  public static final int MAX_ATTRIBUTES = 256;
  public static final int MAX_RENDITIONS = 4096;
  public static final int MAX_PERIODS = 10_000;

  private static final int MAX_WARNINGS = 100;
  private static final long LEAST_BYTES = 16 << 20;

  /** Decoding what is not ASCII takes this many times its size, of which two stay in use. */
  private static final int DECODING_FACTOR = 6;

  private final URI uri;
  private final long maxExpansion;
  private long maxHeld;
  private long held;
  private long expansion;
  private int warnings;
  private boolean isLive;

  /** What was held when a live manifest had been parsed, or -1. */
  private long heldByText = -1;

  /** Allows eight times the limit on a manifest's size, or half the heap if that is less. */
  public ManifestBudget(URI uri, Limits limits) {
    this.uri = uri;
    maxExpansion = Math.max(LEAST_BYTES, 4L * limits.maxManifestBytes);
    maxHeld =
        Math.min(
            Math.max(LEAST_BYTES, 8L * limits.maxManifestBytes),
            Runtime.getRuntime().maxMemory() / 2);
  }

  /** Returns the budget of a later version of a live manifest. */
  public static ManifestBudget forReload(URI uri, Limits limits) {
    ManifestBudget budget = new ManifestBudget(uri, limits);
    budget.halve();
    return budget;
  }

  public boolean isLive() {
    return isLive;
  }

  /**
   * Says that a live manifest has been parsed, and is about to be read. It may be read again, which
   * replaces the last reading.
   */
  public void beginLiveReading() throws LoadException {
    halve();
    heldByText = heldByText < 0 ? held : heldByText;
    held = 0;
    expansion = 0;
    hold(heldByText);
  }

  /** Decodes a manifest, if there is room for its text. Plain ASCII needs no decoder. */
  public String decode(byte[] bytes, Function<byte[], String> decoder) throws LoadException {
    if (isPlainAscii(bytes)) {
      hold(bytes.length);
      return new String(bytes, StandardCharsets.ISO_8859_1);
    }
    hold((long) DECODING_FACTOR * bytes.length);
    held -= (DECODING_FACTOR - 2L) * bytes.length;
    return decoder.apply(bytes);
  }

  /** Takes memory. */
  public void hold(long bytes) throws LoadException {
    held += bytes;
    if (held > maxHeld) {
      throw exceeded(
          "reading it would exceed the limit of "
              + (maxHeld >> 20)
              + " MiB of memory for "
              + (isLive ? "a live manifest" : "a manifest"));
    }
  }

  /** Takes the memory of a URL, which keeps its text and its parts. */
  public URI hold(URI url) throws LoadException {
    hold(256 + 3L * url.toString().length());
    return url;
  }

  /** Takes the time to go over some characters again, as whatever inherits them does. */
  public void expand(long chars) throws LoadException {
    expansion += chars;
    if (expansion > maxExpansion) {
      throw exceeded(
          "with all that it inherits and repeats, it exceeds the limit of "
              + (maxExpansion >> 20)
              + " MiB");
    }
  }

  /** Takes the time that making a URL took. */
  public void expand(URI url) throws LoadException {
    expand(512 + 8L * url.toString().length());
  }

  /** Throws if there are more of something than there may be. */
  public void checkCount(long count, long most, String things) throws LoadException {
    if (count > most) {
      throw exceeded("it exceeds the limit of " + most + " " + things);
    }
  }

  /** Returns whether one more warning may be given. Each takes memory until it has been heard. */
  public boolean takesWarning() {
    return warnings++ < MAX_WARNINGS;
  }

  /** Looks, eight bytes at a time, for a high bit, a zero of UTF-16 or an escape of ISO 2022. */
  private static boolean isPlainAscii(byte[] bytes) {
    long ones = 0x0101010101010101L;
    ByteBuffer words = ByteBuffer.wrap(bytes);
    long signs = 0;
    for (int at = 0; at < bytes.length; at += Long.BYTES) {
      long word =
          bytes.length < Long.BYTES ? 0 : words.getLong(Math.min(at, bytes.length - Long.BYTES));
      signs |= word | (word - ones) | ((word ^ (0x1B * ones)) - ones);
    }
    return (signs & (0x80 * ones)) == 0;
  }

  /** While a live manifest is loaded again, there are two of it. */
  private void halve() {
    maxHeld /= isLive ? 1 : 2;
    isLive = true;
  }

  private LoadException exceeded(String reason) {
    return new LoadException(ErrorCode.LIMIT, uri, reason);
  }
}
