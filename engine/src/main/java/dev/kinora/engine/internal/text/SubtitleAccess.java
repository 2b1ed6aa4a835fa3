package dev.kinora.engine.internal.text;

import dev.kinora.ErrorCode;
import dev.kinora.Limits;
import dev.kinora.MediaItem;
import dev.kinora.data.Cancellation;
import dev.kinora.data.DataSource;
import dev.kinora.data.DataSpec;
import dev.kinora.data.DataStream;
import dev.kinora.data.LoadException;
import dev.kinora.data.Uris;
import dev.kinora.internal.ItemRequests;
import dev.kinora.text.SubtitleException;
import dev.kinora.text.SubtitleReader;
import dev.kinora.text.Subtitles;
import dev.kinora.text.internal.SubtitleLimits;
import java.io.IOException;
import java.net.URI;
import java.nio.charset.Charset;
import java.util.Arrays;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Loads subtitle documents and the images that they name.
 *
 * @param specs gives the request for a URI, with the headers that may be sent there
 */
public record SubtitleAccess(
    DataSource data, Function<URI, DataSpec> specs, Limits limits, Cancellation cancellation) {
  /** Bytes, and where they came from after any redirects. */
  public static final class Document {
    final URI uri;
    final byte[] bytes;

    public Document(URI uri, byte[] bytes) {
      this.uri = uri;
      this.bytes = bytes;
    }

    public byte[] bytes() {
      return bytes;
    }
  }

  /** Returns the access for an item's subtitles. Its headers go only to its own server. */
  public static SubtitleAccess forItem(
      MediaItem item, DataSource data, Limits limits, Cancellation cancellation) {
    return new SubtitleAccess(data, ItemRequests.of(item)::to, limits, cancellation);
  }

  /** Returns the limits that apply to subtitles, in the terms of the text module. */
  public static SubtitleLimits limitsOf(Limits limits) {
    return SubtitleLimits.of(
        limits.maxSubtitleBytes, limits.maxNesting, limits.maxPictureSide, limits.maxPicturePixels);
  }

  /** Says of a resource what a reader has said of its bytes. */
  public static LoadException failure(URI uri, SubtitleException e) {
    return new LoadException(
        e.exceedsLimit ? ErrorCode.LIMIT : ErrorCode.PARSING,
        uri,
        String.valueOf(e.getMessage()),
        e);
  }

  public Document load(URI uri) throws IOException {
    return load(uri, limitsOf(limits).maxLoadedBytes());
  }

  private Document load(URI uri, int maxBytes) throws IOException {
    SubtitleLimits own = limitsOf(limits);
    try (DataStream stream = data.open(specs.apply(uri), cancellation)) {
      own.checkSize(stream.resourceLength(), maxBytes);
      return new Document(stream.uri(), stream.readAll(maxBytes, own.subjectOf(maxBytes)));
    } catch (SubtitleException e) {
      throw failure(uri, e);
    }
  }

  /** Returns enough of a resource's start to tell whether it is subtitles. */
  public byte[] loadStart(URI uri) throws IOException {
    byte[] start = new byte[SubtitleFile.SNIFF_BYTES];
    int filled = 0;
    try (DataStream stream = data.open(specs.apply(uri), cancellation)) {
      for (int count = 0; count >= 0 && filled < start.length; filled += Math.max(0, count)) {
        count = stream.read(start, filled, start.length - filled);
      }
    }
    return Arrays.copyOf(start, filled);
  }

  /** Reads a document of text, loading any images that it names. */
  public Subtitles read(Document document, @Nullable Charset charset) throws LoadException {
    try {
      return SubtitleReader.DEFAULT
          .withCharset(charset)
          .withMaxBytes(limits.maxSubtitleBytes)
          .withMaxNesting(limits.maxNesting)
          .withMaxImageSize(limits.maxPictureSide, limits.maxPicturePixels)
          .read(document.bytes, name -> image(document.uri, name));
    } catch (SubtitleException e) {
      throw failure(document.uri, e);
    }
  }

  /** A document may name only what lies beside it or below, since it may have come from anyone. */
  private byte @Nullable [] image(URI document, String name) {
    try {
      URI image = Uris.resolve(document, name).normalize();
      boolean climbs = String.valueOf(image.getPath()).matches("(?s).*[/\\\\]\\.\\.[/\\\\].*");
      return climbs || !image.toString().startsWith(Uris.resolve(document, ".").toString())
          ? null
          : load(image, limitsOf(limits).maxTextBytes()).bytes;
    } catch (IOException | IllegalArgumentException e) {
      return null;
    }
  }
}
