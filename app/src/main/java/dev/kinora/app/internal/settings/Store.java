package dev.kinora.app.internal.settings;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.kinora.internal.OwnerOnly;
import dev.kinora.internal.Unforeseen;
import dev.kinora.text.TextEncoding;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.channels.FileLock;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Queue;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.stream.Stream;

/**
 * A {@link Sheet} on disk that several apps may use at once. A change is applied to what the file
 * holds at that moment, under a lock, and the result replaces the file in one step. Trouble is a
 * warning, and never costs the file's content.
 */
final class Store implements AutoCloseable {
  private static final int MAX_BYTES = 1 << 20;
  private static final long CLOSE_SECONDS = 3;

  /** A file lock belongs to the whole process, so it does not keep two threads apart. */
  private static final Object WRITING = new Object();

  private final Path file;
  private final Consumer<String> warnings;
  private final Set<String> said = ConcurrentHashMap.newKeySet();
  private final Queue<Consumer<Map<String, String>>> edits = new ConcurrentLinkedQueue<>();
  private final ExecutorService writer =
      new ThreadPoolExecutor(
          0,
          1,
          1,
          TimeUnit.SECONDS,
          new LinkedBlockingQueue<>(),
          work -> {
            Thread thread = new Thread(work, "kinora-settings");
            thread.setDaemon(true);
            return thread;
          },
          new ThreadPoolExecutor.DiscardPolicy());

  Store(Path file, Consumer<String> warnings) {
    this.file = file;
    this.warnings = warnings;
  }

  /** Returns the values, or none if the file cannot be used. */
  Map<String, String> read() {
    try {
      Sheet sheet = load();
      String damage = sheet.damage();
      if (sheet.isNewer()) {
        warn("it is from a newer Kinora, so it is neither used nor changed");
      } else if (damage != null) {
        warn(damage + ", so it is not used");
      } else {
        return sheet.values();
      }
    } catch (IOException e) {
      warn("cannot be read: " + Unforeseen.reason(e));
    }
    return Map.of();
  }

  /** Changes the file soon, on another thread. Changes in quick succession share one write. */
  void update(Consumer<Map<String, String>> edit) {
    edits.add(edit);
    writer.execute(this::flush);
  }

  void warn(String problem) {
    if (said.add(problem)) {
      warnings.accept(file + ": " + problem);
    }
  }

  /** Waits for the writes, though not for an app that has been suspended while it has the lock. */
  @Override
  public void close() {
    writer.shutdown();
    try {
      if (!writer.awaitTermination(CLOSE_SECONDS, TimeUnit.SECONDS)) {
        warn("not saved, as it is busy");
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  private void flush() {
    List<Consumer<Map<String, String>>> batch =
        Stream.generate(edits::poll).takeWhile(Objects::nonNull).toList();
    if (batch.isEmpty()) {
      return;
    }
    try {
      OwnerOnly.createFolder(requireNonNull(file.toAbsolutePath().getParent()));
      synchronized (WRITING) {
        try (FileChannel guard =
                FileChannel.open(
                    beside(file, ".lock"), StandardOpenOption.CREATE, StandardOpenOption.WRITE);
            FileLock unused = guard.lock()) {
          apply(batch);
        }
      }
    } catch (IOException e) {
      warn("cannot be saved: " + Unforeseen.reason(e));
    }
  }

  private void apply(List<Consumer<Map<String, String>>> batch) throws IOException {
    Sheet sheet = load();
    if (sheet.isNewer()) {
      return;
    } else if (sheet.damage() != null) {
      setAside();
      sheet = Sheet.EMPTY;
    }
    Map<String, String> values = sheet.values();
    batch.forEach(edit -> edit.accept(values));
    // A file that is a link, as into a folder of dotfiles, stays one.
    Path target = Files.exists(file) ? file.toRealPath() : file;
    Path draft = beside(target, ".new");
    Files.write(
        draft,
        sheet.with(values).text().getBytes(UTF_8),
        StandardOpenOption.CREATE,
        StandardOpenOption.TRUNCATE_EXISTING,
        StandardOpenOption.SYNC);
    Files.move(draft, target, StandardCopyOption.ATOMIC_MOVE);
  }

  private void setAside() throws IOException {
    Path copy = beside(file, ".damaged");
    for (int n = 2; Files.exists(copy, LinkOption.NOFOLLOW_LINKS); n++) {
      copy = beside(file, ".damaged-" + n);
    }
    Files.copy(file, copy);
    warn("it was damaged, and has been kept as " + copy.getFileName());
  }

  private Sheet load() throws IOException {
    if (Files.notExists(file)) {
      return Sheet.EMPTY;
    } else if (!Files.isRegularFile(file) || Files.size(file) > MAX_BYTES) {
      throw new IOException("it is not a readable file of at most 1 MiB");
    }
    return Sheet.of(TextEncoding.decode(Files.readAllBytes(file)));
  }

  private static Path beside(Path file, String ending) {
    return file.resolveSibling(file.getFileName() + ending);
  }
}
