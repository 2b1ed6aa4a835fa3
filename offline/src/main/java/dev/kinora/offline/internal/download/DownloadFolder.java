package dev.kinora.offline.internal.download;

import dev.kinora.ErrorCode;
import dev.kinora.data.LoadException;
import dev.kinora.streaming.internal.stored.StoredDownload;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A download's folder, held for writing. It is only ever one that holds nothing else. */
public final class DownloadFolder implements Closeable {
  static final String PART = ".part";

  private static final String LOCK_NAME = "kinora-download.lock";
  private static final String DRAFT_NAME = StoredDownload.INDEX_NAME + PART;
  private static final Set<String> OWN_FILES =
      Set.of(StoredDownload.INDEX_NAME, DRAFT_NAME, LOCK_NAME);

  /** What a file manager leaves in any folder that it shows. */
  private static final Set<String> LITTER =
      Set.of(".DS_Store", "Thumbs.db", "desktop.ini", ".directory");

  private static final Pattern MEDIA_NAME =
      Pattern.compile("(\\d{1,9})(\\.[a-z0-9]{1,5})?(\\.\\p{XDigit}+\\.part)?");

  final Path path;
  final URI indexUri;
  private final Path media;
  private final FolderLock lock;
  private final boolean isNew;

  private DownloadFolder(Path path, FolderLock lock, boolean isNew) {
    this.path = path;
    this.lock = lock;
    this.isNew = isNew;
    media = path.resolve(StoredDownload.MEDIA_FOLDER);
    indexUri = path.resolve(StoredDownload.INDEX_NAME).toUri();
  }

  static DownloadFolder claim(Path folder) throws IOException {
    Path path = folder.toAbsolutePath();
    boolean isNew = !Files.exists(path, LinkOption.NOFOLLOW_LINKS);
    if (!isNew) {
      checkHoldsNothingElse(path);
    }
    FolderLock lock = FolderLock.take(path, LOCK_NAME);
    return new DownloadFolder(path.toRealPath(), lock, isNew);
  }

  public static void remove(Path path) throws IOException {
    if (!Files.exists(path, LinkOption.NOFOLLOW_LINKS)) {
      return;
    }
    try (DownloadFolder folder = claim(path)) {
      folder.erase(true);
    }
  }

  @Nullable StoredDownload readIndex() throws IOException {
    Path index = path.resolve(StoredDownload.INDEX_NAME);
    if (!Files.exists(index)) {
      return null;
    }
    try (InputStream in = Files.newInputStream(index)) {
      return StoredDownload.read(in.readNBytes(StoredDownload.MAX_BYTES), indexUri);
    }
  }

  void writeIndex(StoredDownload index) throws IOException {
    GrowingFile.replace(
        path.resolve(StoredDownload.INDEX_NAME), path.resolve(DRAFT_NAME), index.toBytes());
    try {
      Files.createDirectories(media);
    } catch (IOException e) {
      throw new StorageException(path, e);
    }
  }

  URI uriOf(String name) {
    return StoredDownload.uriOf(indexUri, name);
  }

  Path fileAt(URI saved) {
    return media.resolve(StoredDownload.nameOf(saved));
  }

  /** Returns the name under which a file grows. The version is in hex. */
  Path partOf(URI saved, String version) {
    return media.resolve(StoredDownload.nameOf(saved) + "." + version + PART);
  }

  /** Returns the files that are not whole, by the names that they are to have. */
  Map<String, Path> parts() throws IOException {
    Map<String, Path> parts = new ConcurrentHashMap<>();
    for (Path file : list(media)) {
      if (nameOf(file).endsWith(PART)) {
        parts.put(nameOf(file).replaceFirst("\\.\\p{XDigit}+\\.part$", ""), file);
      }
    }
    return parts;
  }

  /** Returns the number after that of any file. */
  int nextNumber() throws IOException {
    return list(media).stream()
            .map(file -> MEDIA_NAME.matcher(nameOf(file)))
            .filter(Matcher::matches)
            .mapToInt(name -> Integer.parseInt(name.group(1)))
            .max()
            .orElse(0)
        + 1;
  }

  long bytes() throws IOException {
    long total = 0;
    for (Path file : list(media)) {
      total += Files.size(file);
    }
    return total;
  }

  /** Deletes the saved files, but for some. */
  void keepOnly(Predicate<URI> kept) throws IOException {
    for (Path file : list(media)) {
      if (!kept.test(file.toUri())) {
        Files.delete(file);
      }
    }
  }

  /** Leaves things as they were found, if nothing has been saved. */
  void withdrawIfEmpty() throws IOException {
    if (list(media).isEmpty()) {
      erase(isNew);
    }
  }

  @Override
  public void close() throws IOException {
    lock.close();
  }

  /** The index goes last, so that a removal which is cut short can be run again. */
  private void erase(boolean withFolder) throws IOException {
    keepOnly(file -> false);
    Files.deleteIfExists(media);
    for (String name : List.of(DRAFT_NAME, StoredDownload.INDEX_NAME, LOCK_NAME)) {
      Files.deleteIfExists(path.resolve(name));
    }
    lock.close();
    if (withFolder) {
      for (String name : LITTER) {
        Files.deleteIfExists(path.resolve(name));
      }
      Files.delete(path);
    }
  }

  private static void checkHoldsNothingElse(Path folder) throws IOException {
    if (!Files.isDirectory(folder)) {
      throw new LoadException(ErrorCode.IO, folder.toUri(), "it is not a folder");
    }
    for (Path entry : list(folder)) {
      if (nameOf(entry).equals(StoredDownload.MEDIA_FOLDER)
          && Files.isDirectory(entry, LinkOption.NOFOLLOW_LINKS)
          && Files.exists(folder.resolve(StoredDownload.INDEX_NAME))) {
        for (Path file : list(entry)) {
          checkIsOwn(folder, file, MEDIA_NAME.matcher(nameOf(file)).matches());
        }
      } else {
        checkIsOwn(folder, entry, OWN_FILES.contains(nameOf(entry)));
      }
    }
  }

  private static void checkIsOwn(Path folder, Path file, boolean hasOwnName) throws LoadException {
    // A part can be renamed by its writer while it is being looked at.
    boolean isPlain = !Files.isSymbolicLink(file) && !Files.isDirectory(file);
    if (!isPlain || !(hasOwnName || LITTER.contains(nameOf(file)))) {
      throw new LoadException(
          ErrorCode.IO,
          folder.toUri(),
          "it holds " + folder.relativize(file) + ", which is not part of a download");
    }
  }

  private static List<Path> list(Path folder) throws IOException {
    try (Stream<Path> entries = Files.isDirectory(folder) ? Files.list(folder) : Stream.empty()) {
      return entries.toList();
    } catch (IOException e) {
      throw new StorageException(folder, e);
    }
  }

  private static String nameOf(Path file) {
    return String.valueOf(file.getFileName());
  }
}
