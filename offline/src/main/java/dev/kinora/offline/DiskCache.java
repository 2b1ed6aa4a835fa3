package dev.kinora.offline;

import static dev.kinora.internal.Checks.checkArgument;
import static java.util.Objects.requireNonNull;

import dev.kinora.data.DataSource;
import dev.kinora.offline.internal.cache.CachingSource;
import dev.kinora.offline.internal.cache.Database;
import dev.kinora.offline.internal.cache.SpanStore;
import dev.kinora.time.Clock;
import java.nio.file.Path;
import java.util.function.Consumer;

/**
 * Keeps media in a folder, so that it is fetched once. Any number of players, threads and processes
 * may share the folder.
 *
 * <p>Trouble with the disk never fails a read. What is damaged is fetched again, and a disk that
 * cannot be written ends caching with one warning.
 */
public final class DiskCache implements AutoCloseable {
  /** The smallest cap that leaves room for a few spans. */
  public static final long MIN_BYTES = 1 << 20;

  private final SpanStore store;
  private final CacheKeys keys;
  private final Clock clock;

  private DiskCache(Builder builder) {
    store = new SpanStore(new Database(builder.folder, builder.warnings), builder.maxBytes);
    keys = builder.keys;
    clock = builder.clock;
  }

  /** Starts a cache in a folder, which is made when it is first needed. */
  public static Builder builder(Path folder) {
    return new Builder(folder);
  }

  /** Returns a source that asks another only for what this cache does not hold. */
  public DataSource over(DataSource upstream) {
    return new CachingSource(upstream, store, keys, clock);
  }

  /** Returns the bytes that the cache takes up, its index included. This reads the disk. */
  public long sizeBytes() {
    return store.sizeBytes();
  }

  /** Removes everything. Streams that are open go on from their source. */
  public void clear() {
    store.clear();
  }

  /** Closes the files. The cache's sources go on working, without it. */
  @Override
  public void close() {
    store.close();
  }

  /** Builds a {@link DiskCache}. */
  public static final class Builder {
    private final Path folder;
    private long maxBytes = 1L << 30;
    private CacheKeys keys = CacheKeys.DEFAULT;
    private Clock clock = Clock.system();
    private Consumer<String> warnings =
        warning ->
            System.getLogger(DiskCache.class.getName()).log(System.Logger.Level.WARNING, warning);

    private Builder(Path folder) {
      this.folder = folder.toAbsolutePath();
    }

    /** Sets the size beyond which what was used longest ago is removed; 1 GiB by default. */
    public Builder setMaxBytes(long maxBytes) {
      checkArgument(maxBytes >= MIN_BYTES, "The size must be at least 1 MiB", maxBytes);
      this.maxBytes = maxBytes;
      return this;
    }

    /** Sets which requests count as the same; {@link CacheKeys#DEFAULT} by default. */
    public Builder setKeys(CacheKeys keys) {
      this.keys = requireNonNull(keys);
      return this;
    }

    /** Sets the clock by which entries expire. */
    public Builder setClock(Clock clock) {
      this.clock = requireNonNull(clock);
      return this;
    }

    /**
     * Sets who hears, once and on any thread, that caching has ended; by default the system log.
     */
    public Builder setWarningListener(Consumer<String> listener) {
      warnings = requireNonNull(listener);
      return this;
    }

    /** Returns the {@link DiskCache} that has been described. */
    public DiskCache build() {
      return new DiskCache(this);
    }
  }
}
