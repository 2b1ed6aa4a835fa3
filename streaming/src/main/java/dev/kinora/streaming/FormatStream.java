package dev.kinora.streaming;

import static dev.kinora.internal.Checks.checkArgument;

import dev.kinora.Format;
import dev.kinora.data.Uris;
import java.net.URI;
import org.jspecify.annotations.Nullable;

/**
 * One encoding of a track of a manifestless live stream: a URL that serves numbered segments.
 *
 * @param itag what identifies it, also from one list to the next
 * @param mimeType such as {@code video/mp4; codecs="avc1.4d401f"}
 * @param bitrate in bits a second; like the width and the height, {@link Format#NO_VALUE} if
 *     unknown
 */
public record FormatStream(
    int itag,
    String mimeType,
    URI url,
    int bitrate,
    int width,
    int height,
    @Nullable String language) {
  public FormatStream {
    checkArgument(
        url.isAbsolute() && !url.isOpaque(), "The URL must be absolute", Uris.describe(url));
  }

  /** Returns a format whose bitrate, size and language are not known. */
  public static FormatStream of(int itag, String mimeType, URI url) {
    return new FormatStream(
        itag, mimeType, url, Format.NO_VALUE, Format.NO_VALUE, Format.NO_VALUE, null);
  }

  /** Returns this format with a bitrate, by which it is chosen. */
  public FormatStream withBitrate(int bitsPerSecond) {
    return new FormatStream(itag, mimeType, url, bitsPerSecond, width, height, language);
  }

  /** Returns this format with the size of its picture. */
  public FormatStream withSize(int newWidth, int newHeight) {
    return new FormatStream(itag, mimeType, url, bitrate, newWidth, newHeight, language);
  }

  /** Returns this format with a language tag, or with none. */
  public FormatStream withLanguage(@Nullable String tag) {
    return new FormatStream(itag, mimeType, url, bitrate, width, height, tag);
  }

  /** Leaves out the URL, which usually holds a token. */
  @Override
  public String toString() {
    return "itag " + itag + " (" + mimeType + ")";
  }
}
