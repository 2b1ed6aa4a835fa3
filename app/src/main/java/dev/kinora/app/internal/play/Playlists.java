package dev.kinora.app.internal.play;

import dev.kinora.ErrorCode;
import dev.kinora.Limits;
import dev.kinora.MediaItem;
import dev.kinora.MediaMetadata;
import dev.kinora.PlaybackException;
import dev.kinora.app.internal.cli.Failures;
import dev.kinora.data.Cancellation;
import dev.kinora.data.DataSource;
import dev.kinora.data.DataSpec;
import dev.kinora.data.DataStream;
import dev.kinora.data.LoadException;
import dev.kinora.data.Uris;
import dev.kinora.internal.DownloadIndex;
import dev.kinora.internal.ItemRequests;
import dev.kinora.internal.Unforeseen;
import dev.kinora.offline.Downloader;
import dev.kinora.text.TextEncoding;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Turns a folder, or an M3U or PLS list, into the items that it stands for. */
final class Playlists {
  // These are for a list and all the lists within it together.
  private static final int MAX_BYTES = 16 << 20;
  private static final int MAX_LINES = 250_000;
  private static final int MAX_LISTS = 1000;

  private static final int MAX_NESTING = 8;

  private static final Pattern LIST_NAME = Pattern.compile("(?i).*\\.(m3u8?|pls)");

  /** Inside a folder the name has to decide, since opening every file to look would take long. */
  private static final Pattern MEDIA_NAME =
      Pattern.compile(
          "(?i)[^.].*\\.(3g[p2]|aac|e?ac3|aif[cf]?|amr|ape|asf|au|avi|caf|dsf|dts|dv|ec3|flac|flv|gif|ivf|m2?ts|m4[abv]"
              + "|mk[av]|mov|mp[234g]|mpeg|mxf|og[agv]|opus|ps|ts|tta|vob|w64|wav|webm|wm[av]|wv|y4m)");

  private static final Pattern IMAGE_NAME = Pattern.compile("(?i)[^.].*\\.(bmp|jpe?g|png|webp)");
  private static final Pattern DIGITS = Pattern.compile("\\d+");

  private final DataSource data;
  private final Consumer<String> warnings;
  private long bytesRead;
  private long linesRead;
  private long listsRead;

  Playlists(DataSource data, Consumer<String> warnings) {
    this.data = data;
    this.warnings = warnings;
  }

  /** Returns the items of a folder or a list, and any other item as it is. */
  List<MediaItem> expand(MediaItem item) throws PlaybackException {
    List<MediaItem> items = new ArrayList<>();
    bytesRead = 0;
    linesRead = 0;
    listsRead = 0;
    try {
      expand(item, new ArrayDeque<>(), items);
    } catch (LoadException e) {
      throw new PlaybackException(e.errorCode, e.getMessage(), e);
    } catch (IOException e) {
      throw new PlaybackException(
          ErrorCode.IO,
          Uris.describe(item.localConfiguration.uri) + ": " + Unforeseen.reason(e),
          e);
    }
    if (items.isEmpty()) {
      throw Failures.unsuitable(item, "there is nothing to play in it");
    }
    return items;
  }

  private void expand(MediaItem item, Deque<URI> within, List<MediaItem> items) throws IOException {
    URI uri = item.localConfiguration.uri;
    Path folder = folderAt(uri);
    if (folder != null && !Downloader.isDownload(folder)) {
      filesIn(folder).forEach(file -> items.add(entry(item, file.toUri(), null)));
    } else if (folder != null
        || uri.getPath() == null
        || !LIST_NAME.matcher(uri.getPath()).matches()) {
      items.add(item);
    } else if (within.contains(uri.normalize()) || within.size() == MAX_NESTING) {
      warnings.accept(
          Uris.describe(uri) + ": left out, as lists within lists lead back to it or go too deep");
    } else {
      within.push(uri.normalize());
      expandList(item, within, items);
      within.pop();
    }
  }

  private void expandList(MediaItem list, Deque<URI> within, List<MediaItem> items)
      throws IOException {
    DataSpec spec = ItemRequests.of(list).own();
    URI base;
    String text;
    int size;
    try (DataStream stream = data.open(spec, new Cancellation())) {
      base = stream.uri();
      byte[] bytes = stream.readAll(Limits.DEFAULT.maxManifestBytes, "a list or a manifest");
      size = bytes.length;
      // Only HLS may be longer, and its start shows that it is HLS.
      text = TextEncoding.decode(size > MAX_BYTES ? Arrays.copyOf(bytes, MAX_BYTES / 16) : bytes);
    }
    if (ListText.isHls(text)) {
      items.add(list);
      return;
    } else if (!ListText.isList(text)) {
      throw new LoadException(ErrorCode.UNSUPPORTED, spec.uri, "it is not an M3U or PLS list");
    }
    bytesRead += size;
    linesRead += text.lines().count();
    listsRead++;
    checkLimit(bytesRead, MAX_BYTES, "bytes", spec.uri);
    checkLimit(linesRead, MAX_LINES, "lines", spec.uri);
    checkLimit(listsRead, MAX_LISTS, "lists", spec.uri);
    for (ListText.Entry entry : ListText.entries(text)) {
      try {
        expand(entry(list, ListText.resolve(base, entry.location()), entry.title()), within, items);
      } catch (IllegalArgumentException e) {
        warnings.accept(
            Uris.describe(spec.uri) + ": line " + entry.line() + " is left out: " + e.getMessage());
      }
    }
  }

  private static void checkLimit(long count, int most, String things, URI uri)
      throws LoadException {
    if (count > most) {
      throw new LoadException(
          ErrorCode.LIMIT,
          uri,
          "it exceeds the limit of " + most + " " + things + " for a list and those within it");
    }
  }

  /** Headers given for a list on the network go only to that list's own server. */
  private static MediaItem entry(MediaItem parent, URI uri, @Nullable String title) {
    return parent
        .buildUpon()
        .setUri(uri)
        .setHeaders(ItemRequests.ofManifest(parent, false).to(uri).headers)
        .setMediaMetadata(new MediaMetadata.Builder().setDisplayTitle(title).build())
        .build();
  }

  private static @Nullable Path folderAt(URI uri) {
    try {
      return "file".equalsIgnoreCase(uri.getScheme()) && Files.isDirectory(Path.of(uri))
          ? Path.of(uri)
          : null;
    } catch (IllegalArgumentException e) {
      return null;
    }
  }

  /** Pictures count only where there is nothing else, so that an album's cover is not played. */
  private static List<Path> filesIn(Path folder) throws IOException {
    List<Path> files;
    try (Stream<Path> tree = Files.walk(folder.toRealPath())) {
      files =
          tree.filter(Files::isRegularFile)
              .sorted(Comparator.comparing(Playlists::naturalKey).thenComparing(Path::toString))
              .toList();
    } catch (UncheckedIOException e) {
      throw e.getCause();
    }
    // A download within the folder is one item.
    List<Path> downloads =
        files.stream()
            .filter(file -> file.endsWith(DownloadIndex.NAME))
            .map(Path::getParent)
            .toList();
    List<Path> media =
        files.stream()
            .flatMap(
                file ->
                    downloads.stream().anyMatch(file::startsWith)
                        ? downloads.stream()
                            .filter(download -> file.equals(download.resolve(DownloadIndex.NAME)))
                        : named(List.of(file), MEDIA_NAME).stream())
            .toList();
    return media.isEmpty() ? named(files, IMAGE_NAME) : media;
  }

  private static List<Path> named(List<Path> files, Pattern name) {
    return files.stream()
        .filter(file -> name.matcher(String.valueOf(file.getFileName())).matches())
        .toList();
  }

  /** Pads numbers, so that track 2 comes before track 10. */
  private static String naturalKey(Path file) {
    return DIGITS
        .matcher(file.toString().toLowerCase(Locale.ROOT))
        .replaceAll(
            number -> "0".repeat(Math.max(0, 20 - number.group().length())) + number.group());
  }
}
