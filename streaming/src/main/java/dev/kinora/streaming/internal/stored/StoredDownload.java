package dev.kinora.streaming.internal.stored;

import dev.kinora.DrmConfiguration;
import dev.kinora.ErrorCode;
import dev.kinora.Format;
import dev.kinora.data.LoadException;
import dev.kinora.internal.DownloadIndex;
import dev.kinora.streaming.internal.model.Presentation;
import dev.kinora.time.Times;
import java.net.URI;
import java.time.DateTimeException;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * The index of a download's folder. It names the files beside it, and no URL.
 *
 * @param request a digest of what was asked for
 * @param lengthUs how much was asked for, or {@link Times#UNSET} for all
 * @param content null until something is known of it
 */
public record StoredDownload(
    String request,
    long lengthUs,
    boolean finished,
    @Nullable Content content,
    List<Subtitle> subtitles) {
  public static final int VERSION = 1;
  public static final String INDEX_NAME = DownloadIndex.NAME;
  public static final String MEDIA_FOLDER = "media";

  /** The most bytes of an index that are read. */
  public static final int MAX_BYTES = 256 << 20;

  private static final Pattern NAME = Pattern.compile("\\d{1,9}(\\.[a-z0-9]{1,5})?");

  /** What has been saved. */
  public sealed interface Content {}

  /** One file. Of an endless one, it says how much had been recorded when the index was written. */
  public record SavedFile(URI uri, long recordedUs, long recordedBytes) implements Content {}

  /**
   * Segments.
   *
   * @param source a digest of where they came from, which tells whether the stream has changed
   * @param wasLive whether they were recorded as they were made
   * @param keys what the manifest's licence server gave: keys by their ids, both in hex
   */
  public record SavedStream(
      Presentation presentation, String source, boolean wasLive, Map<String, String> keys)
      implements Content {}

  /** A subtitle file that came beside the media. */
  public record Subtitle(URI uri, Format format) {}

  public static boolean isIndex(URI uri) {
    return String.valueOf(uri.getRawPath()).endsWith("/" + INDEX_NAME);
  }

  /** Returns where a saved file is, and refuses any name that a download would not have made. */
  public static URI uriOf(URI index, String name) {
    if (!NAME.matcher(name).matches()) {
      throw new IllegalArgumentException("it names a file that is not its own");
    }
    return index.resolve(MEDIA_FOLDER + "/" + name);
  }

  /** Returns whether a resource is one of a download's saved files. */
  public static boolean holds(URI index, URI uri) {
    String name = nameOf(uri);
    return NAME.matcher(name).matches() && uriOf(index, name).equals(uri);
  }

  public static String nameOf(URI uri) {
    String path = String.valueOf(uri.getRawPath());
    return path.substring(path.lastIndexOf('/') + 1);
  }

  public static StoredDownload read(byte[] bytes, URI index) throws LoadException {
    try {
      Fields in = Fields.parse(bytes);
      if (in.number("version") != VERSION) {
        throw new LoadException(
            ErrorCode.UNSUPPORTED,
            index,
            "the download has format version "
                + in.number("version")
                + ", and this Kinora reads only "
                + VERSION);
      }
      return new StoredDownload(
          in.text("request"),
          in.number("lengthUs", Times.UNSET),
          in.flag("finished"),
          readContent(in, index),
          in.map(
              "subtitles",
              file ->
                  new Subtitle(
                      uriOf(index, file.text("file")), FormatFields.read(file.object("format")))));
    } catch (IllegalArgumentException | DateTimeException e) {
      throw new LoadException(
          ErrorCode.PARSING, index, "the download's index is damaged: " + e.getMessage(), e);
    }
  }

  public byte[] toBytes() {
    Fields out =
        new Fields()
            .put("version", VERSION)
            .put("finished", finished)
            .put("request", request)
            .putUnless("lengthUs", lengthUs, Times.UNSET)
            .put(
                "subtitles",
                subtitles.stream()
                    .map(
                        file ->
                            new Fields()
                                .put("file", nameOf(file.uri))
                                .put("format", FormatFields.write(file.format)))
                    .toList());
    if (content instanceof SavedFile file) {
      out.put("file", nameOf(file.uri))
          .putUnless("recordedUs", file.recordedUs, 0)
          .putUnless("recordedBytes", file.recordedBytes, 0);
    } else if (content instanceof SavedStream stream) {
      out.put("source", stream.source)
          .put("wasLive", stream.wasLive)
          .put("keys", new Fields().putAll(new TreeMap<>(stream.keys)))
          .put("stream", PresentationFields.write(stream.presentation));
    }
    return out.toBytes();
  }

  private static @Nullable Content readContent(Fields in, URI index) {
    if (in.has("file")) {
      return new SavedFile(
          uriOf(index, in.text("file")), in.number("recordedUs", 0), in.number("recordedBytes", 0));
    } else if (!in.has("stream")) {
      return null;
    }
    Map<String, String> keys = in.object("keys").texts();
    keys.forEach(new DrmConfiguration.Builder()::addKey);
    return new SavedStream(
        PresentationFields.read(in.object("stream"), index),
        in.text("source"),
        in.flag("wasLive"),
        keys);
  }
}
