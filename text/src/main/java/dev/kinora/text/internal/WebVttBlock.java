package dev.kinora.text.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.util.Locale;

/**
 * Turns a WebVTT block into a document of one cue, timed like its sample. The block has a line for
 * the cue's identifier, a line for its settings, and then its text.
 */
public final class WebVttBlock {
  private WebVttBlock() {}

  public static ByteBuffer toDocument(ByteBuffer block, long timeUs, long durationUs) {
    String[] parts = UTF_8.decode(block).toString().split("\r\n|\r|\n", 3);
    StringBuilder document = new StringBuilder("WEBVTT\n\n");
    if (parts.length == 3) {
      document.append(parts[0].isEmpty() ? "" : parts[0] + "\n");
      document.append(timestamp(timeUs)).append(" --> ").append(timestamp(timeUs + durationUs));
      document.append(parts[1].isEmpty() ? "" : " " + parts[1]);
      document.append('\n').append(parts[2]).append('\n');
    }
    return ByteBuffer.wrap(document.toString().getBytes(UTF_8));
  }

  private static String timestamp(long timeUs) {
    long ms = Math.max(0, timeUs / 1000);
    return String.format(
        Locale.ROOT,
        "%02d:%02d:%02d.%03d",
        ms / 3_600_000,
        ms / 60_000 % 60,
        ms / 1000 % 60,
        ms % 1000);
  }
}
