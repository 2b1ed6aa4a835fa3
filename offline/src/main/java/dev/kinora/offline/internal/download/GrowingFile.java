package dev.kinora.offline.internal.download;

import java.io.Closeable;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Objects;

/**
 * A file that is written at its end, and gets its real name only once it is whole and on the disk.
 */
final class GrowingFile implements Closeable {
  private final Path path;

  /** Unlike a channel, it is not closed by an interrupt. */
  private final RandomAccessFile file;

  /** Opens a file, keeping its first bytes. */
  GrowingFile(Path path, long kept) throws StorageException {
    this.path = path;
    try {
      file = new RandomAccessFile(path.toFile(), "rw");
      file.setLength(Math.min(kept, file.length()));
      file.seek(file.length());
    } catch (IOException e) {
      throw failure(e);
    }
  }

  /** Replaces a file in one step, by way of a draft. */
  static void replace(Path target, Path draft, byte[] bytes) throws IOException {
    try (GrowingFile out = new GrowingFile(draft, 0)) {
      out.write(bytes, 0, bytes.length);
      out.finishAs(target);
    }
  }

  void write(byte[] bytes, int offset, int count) throws StorageException {
    try {
      file.write(bytes, offset, count);
    } catch (IOException e) {
      throw failure(e);
    }
  }

  /** Waits until all is on the disk, and returns how much that is. */
  long sync() throws StorageException {
    try {
      file.getFD().sync();
      return file.length();
    } catch (IOException e) {
      throw failure(e);
    }
  }

  void finishAs(Path target) throws StorageException {
    sync();
    try {
      file.close();
      Files.move(path, target, StandardCopyOption.ATOMIC_MOVE);
    } catch (IOException e) {
      throw failure(e);
    }
  }

  @Override
  public void close() throws IOException {
    file.close();
  }

  private StorageException failure(IOException cause) {
    return new StorageException(Objects.requireNonNull(path.toAbsolutePath().getParent()), cause);
  }
}
