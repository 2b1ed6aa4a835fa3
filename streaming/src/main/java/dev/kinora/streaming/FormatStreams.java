package dev.kinora.streaming;

import static dev.kinora.internal.Checks.checkArgument;

import dev.kinora.MediaItem;
import dev.kinora.data.LoadException;
import dev.kinora.streaming.internal.manifestless.ListParser;
import dev.kinora.streaming.internal.manifestless.ListedStream;
import java.io.IOException;
import java.net.URI;
import java.util.List;
import java.util.Set;

/**
 * A live stream that has no manifest, as the list of its formats.
 *
 * <pre>{@code
 * FormatStreams list = new FormatStreams(2000, List.of(video, audio, captions));
 * player.setMediaItem(list.toMediaItem(() -> service.freshList()));
 * }</pre>
 *
 * <p>An item whose URI ends in {@code .streams.json} needs none of this: the list is read from
 * there, and read again when its URLs expire.
 *
 * @param targetDurationMs about how long a segment lasts
 * @param formats at least one, each with an itag of its own
 * @param captionItags the formats that are captions whatever their MIME type
 */
public record FormatStreams(
    long targetDurationMs, List<FormatStream> formats, Set<Integer> captionItags) {
  /** The itag that captions usually have. */
  public static final int DEFAULT_CAPTION_ITAG = 386;

  private static final long MAX_TARGET_DURATION_MS = 3_600_000;

  /** Gives a fresh list when the server says that a URL has expired. */
  @FunctionalInterface
  public interface Renewal {
    /**
     * Returns the list as it is now; only its URLs are used. It is called on one loader thread at a
     * time, at most once a second, and may block.
     */
    FormatStreams renew() throws IOException;
  }

  public FormatStreams {
    formats = List.copyOf(formats);
    captionItags = Set.copyOf(captionItags);
    checkArgument(
        targetDurationMs > 0 && targetDurationMs <= MAX_TARGET_DURATION_MS,
        "The target duration must be from 1 ms to an hour",
        targetDurationMs);
    checkArgument(!formats.isEmpty(), "There must be a format", formats);
    checkArgument(
        formats.stream().map(FormatStream::itag).distinct().count() == formats.size(),
        "Each format must have an itag of its own",
        formats);
  }

  /** Creates a list in which {@link #DEFAULT_CAPTION_ITAG} is the only itag of captions. */
  public FormatStreams(long targetDurationMs, List<FormatStream> formats) {
    this(targetDurationMs, formats, Set.of(DEFAULT_CAPTION_ITAG));
  }

  /**
   * Reads the content of a {@code .streams.json} file.
   *
   * @param uri where it came from. Its URLs are relative to that, and may name local files only if
   *     that is one
   * @throws LoadException naming the line and the member that is wrong
   */
  public static FormatStreams parse(byte[] json, URI uri) throws LoadException {
    return ListParser.parse(json, uri);
  }

  /**
   * Returns an item that plays the stream. The item's tag carries the list, so an item that is
   * built upon it must keep that tag.
   */
  public MediaItem toMediaItem(Renewal renewal) {
    String first = formats.get(0).url().toString();
    return new MediaItem.Builder()
        .setUri(URI.create(first.replaceFirst("[?#].*", "")))
        .setTag(new ListedStream(this, renewal))
        .build();
  }
}
