package dev.kinora.offline.internal.download;

import dev.kinora.ErrorCode;
import dev.kinora.data.LoadException;
import dev.kinora.internal.OwnerOnly;
import dev.kinora.offline.DownloadQueue;
import dev.kinora.offline.DownloadRequest;
import dev.kinora.streaming.internal.stored.Fields;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collection;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The file that lists a queue's downloads, and the lock that keeps the queue to one owner. */
public final class QueueFile implements Closeable {
  private static final int VERSION = 1;
  private static final String NAME = "kinora-queue.json";

  private final Path root;
  private final FolderLock lock;

  /**
   * One download of the queue.
   *
   * @param number names its folder
   * @param request null once it is not needed for resuming, since it may hold secrets
   */
  public record Row(
      String id,
      int number,
      DownloadQueue.State state,
      @Nullable DownloadRequest request,
      @Nullable String failure) {
    public Row in(DownloadQueue.State newState, @Nullable String reason) {
      boolean resumes =
          newState != DownloadQueue.State.COMPLETED && newState != DownloadQueue.State.REMOVING;
      return new Row(id, number, newState, resumes ? request : null, reason);
    }
  }

  public QueueFile(Path root) throws IOException {
    this.root = root;
    lock = FolderLock.take(root, "kinora-queue.lock");
  }

  public Path folderOf(int number) {
    return root.resolve(Integer.toString(number));
  }

  public List<Row> read() throws IOException {
    Path file = root.resolve(NAME);
    if (!Files.exists(file)) {
      return List.of();
    }
    try {
      Fields in = Fields.parse(Files.readAllBytes(file));
      if (in.number("version") != VERSION) {
        throw new LoadException(
            ErrorCode.UNSUPPORTED,
            file.toUri(),
            "the queue has format version "
                + in.number("version")
                + ", and this Kinora reads only "
                + VERSION);
      }
      return in.map(
          "downloads",
          row ->
              new Row(
                  row.text("id"),
                  (int) row.number("folder"),
                  DownloadQueue.State.valueOf(row.text("state")),
                  row.has("request")
                      ? RequestFields.read(row.object("request"), row.text("id"))
                      : null,
                  row.textOrNull("failure")));
    } catch (IllegalArgumentException e) {
      throw new LoadException(
          ErrorCode.PARSING, file.toUri(), "the queue is damaged: " + e.getMessage(), e);
    }
  }

  public void write(Collection<Row> rows) throws IOException {
    Path draft = root.resolve(NAME + DownloadFolder.PART);
    Files.deleteIfExists(draft);
    OwnerOnly.createFile(draft);
    Fields out =
        new Fields()
            .put("version", VERSION)
            .put("downloads", rows.stream().map(QueueFile::write).toList());
    GrowingFile.replace(root.resolve(NAME), draft, out.toBytes());
  }

  @Override
  public void close() throws IOException {
    lock.close();
  }

  private static Fields write(Row row) {
    return new Fields()
        .put("id", row.id)
        .put("folder", row.number)
        .put("state", row.state)
        .put("failure", row.failure)
        .put("request", row.request == null ? null : RequestFields.write(row.request));
  }
}
