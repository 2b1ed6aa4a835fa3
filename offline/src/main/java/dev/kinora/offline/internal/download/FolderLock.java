package dev.kinora.offline.internal.download;

import dev.kinora.ErrorCode;
import dev.kinora.data.LoadException;
import java.io.Closeable;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/**
 * Keeps other threads and processes out of a folder. The system lets go of it when a process dies.
 */
final class FolderLock implements Closeable {
  /**
   * POSIX drops a process's lock when any channel to the file is closed, so no second is opened.
   */
  private static final Set<Path> HELD = ConcurrentHashMap.newKeySet();

  private final Path file;
  private final FileChannel channel;

  private FolderLock(Path file, FileChannel channel) {
    this.file = file;
    this.channel = channel;
  }

  /** Creates the folder if it is missing, and locks it by a file of a name. */
  static FolderLock take(Path folder, String name) throws IOException {
    FolderLock lock;
    try {
      Path existing = Files.isDirectory(folder) ? folder : Files.createDirectories(folder);
      lock = tryLock(existing.toRealPath().resolve(name));
    } catch (IOException e) {
      throw new StorageException(folder, e);
    }
    if (lock == null) {
      throw new LoadException(ErrorCode.IO, folder.toUri(), "another download is writing there");
    }
    return lock;
  }

  private static @Nullable FolderLock tryLock(Path file) throws IOException {
    if (!HELD.add(file)) {
      return null;
    }
    FileChannel channel = null;
    boolean locked = false;
    try {
      channel =
          FileChannel.open(
              file, StandardOpenOption.CREATE, StandardOpenOption.WRITE, LinkOption.NOFOLLOW_LINKS);
      locked = channel.tryLock() != null;
      return locked ? new FolderLock(file, channel) : null;
    } finally {
      if (!locked) {
        if (channel != null) {
          channel.close();
        }
        HELD.remove(file);
      }
    }
  }

  @Override
  public void close() throws IOException {
    if (!channel.isOpen()) {
      return;
    }
    try {
      channel.close();
    } finally {
      HELD.remove(file);
    }
  }
}
