package dev.kinora.offline;

import dev.kinora.ErrorCode;
import dev.kinora.MediaItem;
import dev.kinora.PlaybackException;
import dev.kinora.data.Cancellation;
import dev.kinora.data.LoadException;
import dev.kinora.offline.internal.download.QueueFile;
import dev.kinora.streaming.internal.source.OpenStream;
import dev.kinora.time.Clock;
import java.io.Closeable;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Downloads that run one after another in the background, and go on when the queue is opened again.
 * Any thread may call it. Only one queue at a time can have a folder open.
 */
public final class DownloadQueue implements Closeable {
  /** Where a download stands. */
  public enum State {
    /** It waits for its turn. */
    QUEUED,
    /** It is running. */
    DOWNLOADING,
    /** It waits for {@link DownloadQueue#resume}. */
    PAUSED,
    /** All is saved, and it can be played. */
    COMPLETED,
    /** It has stopped at an error, and can be resumed. */
    FAILED,
    /** It is being deleted. */
    REMOVING
  }

  /**
   * A download as it stood at one moment.
   *
   * @param progress as last reported since the queue was opened
   * @param failure why it has failed, or null
   */
  public record Entry(
      String id, State state, Path folder, DownloadProgress progress, @Nullable String failure) {
    /** Returns what plays the download once it is completed. */
    public MediaItem toMediaItem() {
      return new MediaItem.Builder().setMediaId(id).setUri(folder.toUri()).build();
    }
  }

  /** Hears of changes, on the thread that makes them. It must not block. */
  @FunctionalInterface
  public interface Listener {
    /** Reports a new state or new progress. */
    void onChanged(Entry entry);

    /** Says that a download has been deleted, and has left the queue. */
    default void onRemoved(String id) {}

    /** Reports something that a download leaves out or passes over. */
    default void onWarning(String id, PlaybackException warning) {}
  }

  private final QueueFile file;
  private final Downloader downloader;
  private final Listener listener;
  private final Thread worker;
  private final Set<String> beingRemoved = ConcurrentHashMap.newKeySet();
  private final Map<String, DownloadProgress> progress = new ConcurrentHashMap<>();

  /** It is replaced under this object's lock, once the file has the same. */
  private volatile Map<String, QueueFile.Row> rows = new LinkedHashMap<>();

  private volatile boolean closed;
  private @Nullable String runningId;
  private Cancellation running = new Cancellation();

  private DownloadQueue(QueueFile file, Downloader downloader, Listener listener)
      throws IOException {
    this.file = file;
    this.downloader = downloader;
    this.listener = listener;
    for (QueueFile.Row row : file.read()) {
      rows.put(row.id(), row.state() == State.DOWNLOADING ? row.in(State.QUEUED, null) : row);
    }
    worker = downloader.clock().newThread("kinora-download-queue", this::work);
  }

  /** Opens the queue in a folder, which is created if it is missing, and starts what is waiting. */
  public static DownloadQueue open(Path folder, Downloader downloader, Listener listener)
      throws IOException {
    QueueFile file = new QueueFile(folder.toAbsolutePath());
    try {
      DownloadQueue queue = new DownloadQueue(file, downloader, listener);
      queue.worker.start();
      return queue;
    } catch (IOException e) {
      file.close();
      throw e;
    }
  }

  /**
   * Queues a download. For an id that is there already, the request replaces the old one and what
   * has been saved is kept: that is how to renew a signed URL.
   */
  public void add(String id, DownloadRequest request) throws IOException {
    if (id.isEmpty() || !OpenStream.isNamedByUri(request.item())) {
      throw new IllegalArgumentException(
          "A queued download needs an id, and an item that its URI describes");
    }
    DownloadRequest named =
        new DownloadRequest(
            request.item().buildUpon().setMediaId(id).build(), request.tracks(), request.length());
    change(
        id,
        old ->
            new QueueFile.Row(
                id, old == null ? freeNumber() : old.number(), State.QUEUED, named, null));
  }

  /** Stops a download that is waiting or running, and keeps what it has saved. */
  public void pause(String id) throws IOException {
    move(id, EnumSet.of(State.QUEUED, State.DOWNLOADING), State.PAUSED);
  }

  /** Queues a download that is paused or has failed. */
  public void resume(String id) throws IOException {
    move(id, EnumSet.of(State.PAUSED, State.FAILED), State.QUEUED);
  }

  /** Deletes a download: within this call, or if it is running as soon as it has stopped. */
  public void remove(String id) throws IOException {
    boolean isIdle;
    synchronized (this) {
      isIdle = !id.equals(runningId) && beingRemoved.add(id);
    }
    try {
      move(id, EnumSet.allOf(State.class), State.REMOVING);
      QueueFile.Row row = rows.get(id);
      if (isIdle && row != null && row.state() == State.REMOVING) {
        settle(row, carryOut(row));
      }
    } finally {
      if (isIdle) {
        beingRemoved.remove(id);
        downloader.clock().unpark(worker);
      }
    }
  }

  /** Returns the downloads in the order in which they were added. */
  public List<Entry> getEntries() {
    return rows.values().stream().map(this::entryOf).toList();
  }

  /** Returns the download with an id, or null. */
  public @Nullable Entry getEntry(String id) {
    QueueFile.Row row = rows.get(id);
    return row == null ? null : entryOf(row);
  }

  /** Stops downloading and waits for that. It must not be called by the listener. */
  @Override
  public void close() throws IOException {
    synchronized (this) {
      if (closed) {
        return;
      }
      closed = true;
      running.cancel();
    }
    downloader.clock().unpark(worker);
    try {
      worker.join();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
    file.close();
  }

  private void move(String id, Set<State> from, State to) throws IOException {
    change(id, old -> old != null && from.contains(old.state()) ? old.in(to, null) : old);
  }

  private void change(String id, UnaryOperator<QueueFile.@Nullable Row> edit) throws IOException {
    QueueFile.Row row;
    synchronized (this) {
      if (closed) {
        throw new IllegalStateException("The queue is closed");
      }
      row = edit.apply(rows.get(id));
      if (row == null || row.equals(rows.get(id))) {
        return;
      }
      Map<String, QueueFile.Row> newer = with(id, row);
      file.write(newer.values());
      rows = newer;
      if (id.equals(runningId)) {
        running.cancel();
      }
    }
    listener.onChanged(entryOf(row));
    downloader.clock().unpark(worker);
  }

  private void work() {
    while (!closed) {
      QueueFile.Row row = take();
      if (row == null) {
        downloader.clock().parkUntil(Clock.NEVER);
      } else {
        settle(row, carryOut(row));
      }
    }
  }

  private synchronized QueueFile.@Nullable Row take() {
    QueueFile.Row row =
        Stream.of(State.REMOVING, State.QUEUED)
            .flatMap(state -> rows.values().stream().filter(each -> each.state() == state))
            .filter(each -> !beingRemoved.contains(each.id()))
            .findFirst()
            .orElse(null);
    if (row == null || closed) {
      return null;
    }
    row = row.state() == State.QUEUED ? row.in(State.DOWNLOADING, null) : row;
    rows = with(row.id(), row);
    runningId = row.id();
    running = new Cancellation();
    return row;
  }

  /** Returns what has become of a row, or null if it is gone. */
  private QueueFile.@Nullable Row carryOut(QueueFile.Row row) {
    DownloadRequest request = row.request();
    try {
      if (row.state() == State.REMOVING) {
        Downloader.remove(file.folderOf(row.number()));
        return null;
      } else if (request == null) {
        return row.in(State.FAILED, "its request is no longer known; add it again");
      }
      listener.onChanged(entryOf(row));
      downloader.download(request, file.folderOf(row.number()), relayFor(row.id()), running);
      return row.in(State.COMPLETED, null);
    } catch (IOException | RuntimeException e) {
      return closed && e instanceof InterruptedIOException
          ? row
          : row.in(
              State.FAILED,
              LoadException.from(e, file.folderOf(row.number()).toUri()).getMessage());
    }
  }

  private void settle(QueueFile.Row taken, QueueFile.@Nullable Row outcome) {
    IOException unwritten = null;
    synchronized (this) {
      runningId = taken.id().equals(runningId) ? null : runningId;
      if (!taken.equals(rows.get(taken.id())) || taken.equals(outcome)) {
        // A call has overruled it, or the queue is closing.
        return;
      }
      rows = with(taken.id(), outcome);
      try {
        file.write(rows.values());
      } catch (IOException e) {
        unwritten = e;
      }
    }
    if (unwritten != null) {
      // The next opening finds the old state, does the same work again, and finds it done.
      listener.onWarning(
          taken.id(),
          new PlaybackException(ErrorCode.IO, String.valueOf(unwritten.getMessage()), unwritten));
    }
    if (outcome == null) {
      progress.remove(taken.id());
      listener.onRemoved(taken.id());
    } else {
      listener.onChanged(entryOf(outcome));
    }
  }

  private Downloader.Listener relayFor(String id) {
    return new Downloader.Listener() {
      @Override
      public void onProgress(DownloadProgress newest) {
        progress.put(id, newest);
        Entry entry = getEntry(id);
        if (entry != null) {
          listener.onChanged(entry);
        }
      }

      @Override
      public void onWarning(PlaybackException warning) {
        listener.onWarning(id, warning);
      }
    };
  }

  private Map<String, QueueFile.Row> with(String id, QueueFile.@Nullable Row row) {
    Map<String, QueueFile.Row> newer = new LinkedHashMap<>(rows);
    newer.compute(id, (same, old) -> row);
    return newer;
  }

  private int freeNumber() {
    int number = 1 + rows.values().stream().mapToInt(QueueFile.Row::number).max().orElse(0);
    while (Files.exists(file.folderOf(number))) {
      number++;
    }
    return number;
  }

  private Entry entryOf(QueueFile.Row row) {
    return new Entry(
        row.id(),
        row.state(),
        file.folderOf(row.number()),
        progress.getOrDefault(row.id(), DownloadProgress.UNKNOWN),
        row.failure());
  }
}
