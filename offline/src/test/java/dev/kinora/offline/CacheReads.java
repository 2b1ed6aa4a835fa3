package dev.kinora.offline;

import dev.kinora.data.Cancellation;
import dev.kinora.data.DataSource;
import dev.kinora.data.DataSpec;
import dev.kinora.data.DataStream;
import dev.kinora.io.DefaultDataSource;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Random;

/** Reading for the cache's tests, and a second process that does nothing else. */
final class CacheReads {
  private CacheReads() {}

  static byte[] noise(int size, long seed) {
    byte[] bytes = new byte[size];
    new Random(seed).nextBytes(bytes);
    return bytes;
  }

  static byte[] read(DataSource source, DataSpec spec) throws IOException {
    try (DataStream stream = source.open(spec, new Cancellation())) {
      return stream.readAll(Integer.MAX_VALUE, "a test");
    }
  }

  static byte[] read(DataSource source, URI uri) throws IOException {
    return read(source, DataSpec.of(uri));
  }

  /** Reads a URL through a folder under ever new queries, and prints a line after each. */
  public static void main(String[] args) throws IOException {
    try (DiskCache cache =
        DiskCache.builder(Path.of(args[0])).setWarningListener(System.out::println).build()) {
      DataSource source = cache.over(DefaultDataSource.builder().build());
      for (int i = 0; i < 200; i++) {
        System.out.println(Arrays.hashCode(read(source, URI.create(args[1] + "?" + i))));
      }
    }
  }
}
