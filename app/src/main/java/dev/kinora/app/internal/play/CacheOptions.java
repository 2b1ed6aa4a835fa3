package dev.kinora.app.internal.play;

import dev.kinora.app.internal.cli.Terminal;
import dev.kinora.data.DataSource;
import dev.kinora.offline.DiskCache;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options of the disk cache. Without them SQLite is never loaded. */
final class CacheOptions {
  @Option(
      names = "--cache",
      order = 32,
      paramLabel = "DIR",
      description = "Keep media from the network in this folder, and play it from there.")
  @Nullable Path folder;

  @Option(
      names = "--cache-size",
      order = 33,
      paramLabel = "MIB",
      description = "Let the cache take up this many MiB; 1024 by default.")
  @Nullable Integer sizeMib;

  /** The cache, if one was asked for. */
  record Opened(@Nullable DiskCache cache) implements AutoCloseable {
    DataSource over(DataSource source) {
      return cache == null ? source : cache.over(source);
    }

    @Override
    public void close() {
      if (cache != null) {
        cache.close();
      }
    }
  }

  Opened open(Terminal terminal) {
    if (folder == null) {
      return new Opened(null);
    }
    DiskCache.Builder cache =
        DiskCache.builder(folder).setWarningListener(warning -> terminal.warn(warning, null));
    if (sizeMib != null) {
      cache.setMaxBytes((long) sizeMib << 20);
    }
    return new Opened(cache.build());
  }
}
