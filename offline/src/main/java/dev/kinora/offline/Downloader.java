package dev.kinora.offline;

import dev.kinora.Limits;
import dev.kinora.PlaybackException;
import dev.kinora.data.Cancellation;
import dev.kinora.data.DataSource;
import dev.kinora.data.LoadException;
import dev.kinora.io.DefaultDataSource;
import dev.kinora.offline.internal.download.DownloadFolder;
import dev.kinora.offline.internal.download.DownloadRun;
import dev.kinora.streaming.internal.source.OpenStream;
import dev.kinora.streaming.internal.stored.StoredDownload;
import dev.kinora.time.Clock;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/**
 * Saves a file or a stream into a folder, which then plays like any item: {@code
 * MediaItem.fromUri(folder.toUri())}. One instance serves any number of threads.
 */
public final class Downloader {
  private final OpenStream.Setup setup;
  private final int parallelRequests;

  /** Hears from a download, on its threads. It must not block. */
  @FunctionalInterface
  public interface Listener {
    /** Is called a few times a second while bytes come, and at the end. */
    void onProgress(DownloadProgress progress);

    /** Reports something that is left out or passed over. */
    default void onWarning(PlaybackException warning) {}
  }

  private Downloader(Builder builder) {
    DataSource data =
        builder.dataSource != null
            ? builder.dataSource
            : DefaultDataSource.builder().setClock(builder.clock).build();
    setup = new OpenStream.Setup(data, builder.clock, builder.limits, builder.crossOriginHeaders);
    parallelRequests = builder.parallelRequests;
  }

  /** Returns a builder that starts from the defaults. */
  public static Builder builder() {
    return new Builder();
  }

  /**
   * Downloads until all is saved. What an earlier call with the same request has saved is kept,
   * however that call ended.
   *
   * @param folder one that is missing, is empty or holds this download
   * @param cancellation pauses the download, and this call then throws {@link
   *     InterruptedIOException}
   * @throws LoadException if the media cannot be had, or the folder holds something else, is in use
   *     or cannot be written
   */
  public void download(
      DownloadRequest request, Path folder, Listener listener, Cancellation cancellation)
      throws IOException {
    DownloadRun.run(request, folder, setup, parallelRequests, listener, cancellation);
  }

  /**
   * Deletes a download, finished or not, with its folder. A folder that is missing is no error.
   *
   * @throws LoadException if the folder holds anything else or is in use; nothing is then deleted
   */
  public static void remove(Path folder) throws IOException {
    DownloadFolder.remove(folder);
  }

  /** Returns whether a folder holds a download, finished or not. */
  public static boolean isDownload(Path folder) {
    return Files.isRegularFile(folder.resolve(StoredDownload.INDEX_NAME));
  }

  Clock clock() {
    return setup.clock();
  }

  /** Builds a {@link Downloader}. */
  public static final class Builder {
    private @Nullable DataSource dataSource;
    private Clock clock = Clock.system();
    private Limits limits = Limits.DEFAULT;
    private boolean crossOriginHeaders;
    private int parallelRequests = 4;

    private Builder() {}

    /** Sets where bytes come from. Its retry policy is the download's. */
    public Builder setDataSource(DataSource dataSource) {
      this.dataSource = dataSource;
      return this;
    }

    /** Sets the clock on which a download waits and measures its speed; real time by default. */
    public Builder setClock(Clock clock) {
      this.clock = clock;
      return this;
    }

    /** Sets the limits on manifests and segments. */
    public Builder setLimits(Limits limits) {
      this.limits = limits;
      return this;
    }

    /**
     * Sets whether an item's headers also go to other servers that its manifest names; by default
     * not.
     */
    public Builder setAllowCrossOriginHeaders(boolean allow) {
      crossOriginHeaders = allow;
      return this;
    }

    /** Sets how many segments of one download are fetched at once, from 1 to 32; by default 4. */
    public Builder setParallelRequests(int count) {
      if (count < 1 || count > 32) {
        throw new IllegalArgumentException("The number of requests must be from 1 to 32: " + count);
      }
      parallelRequests = count;
      return this;
    }

    /** Returns the {@link Downloader} that has been described. */
    public Downloader build() {
      return new Downloader(this);
    }
  }
}
