package dev.kinora.offline;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.kinora.MediaItem;
import dev.kinora.data.Cancellation;
import dev.kinora.data.DataSource;
import dev.kinora.data.ForwardingDataStream;
import dev.kinora.io.DefaultDataSource;
import dev.kinora.testkit.LoopbackOrigin;
import java.io.DataInputStream;
import java.io.File;
import java.io.IOException;
import java.net.URI;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Kills a process that downloads. {@code -Dkinora.kills=50} tries more moments. */
class KilledDownloadTest {
  private static final int READ_BYTES = 16 << 10;
  private static final int PARALLEL = 4;

  @TempDir Path temp;

  static IntStream seeds() {
    return IntStream.range(0, Integer.getInteger("kinora.kills", 4));
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void itResumesToTheSameFilesAndFetchesAgainOnlyWhatWasInFlight(int seed) throws Exception {
    Random random = new Random(31L * seed + 7);
    boolean isFile = seed % 2 == 0;
    byte[] media = new byte[isFile ? 8 << 20 : 1 << 20];
    random.nextBytes(media);
    media[0] = 0;
    StringBuilder playlist = new StringBuilder("#EXTM3U\n#EXT-X-TARGETDURATION:2\n");
    for (int at = 0; at < media.length; at += 32 << 10) {
      playlist.append("#EXTINF:2,\n#EXT-X-BYTERANGE:32768@" + at + "\nall.bin\n");
    }
    playlist.append("#EXT-X-ENDLIST\n");
    try (LoopbackOrigin origin = LoopbackOrigin.start()) {
      URI file = origin.serve("/all.bin", media);
      URI uri = isFile ? file : origin.serve("/list.m3u8", playlist.toString().getBytes(UTF_8));
      AtomicLong clean = new AtomicLong();
      download(uri, temp.resolve("clean"), clean::addAndGet);
      Path folder = temp.resolve("killed");

      AtomicLong fetched =
          new AtomicLong(
              killAfter(
                  1 + random.nextInt(media.length / READ_BYTES),
                  random.nextInt(500_000),
                  uri,
                  folder));
      download(uri, folder, fetched::addAndGet);

      assertThat(contents(folder)).isEqualTo(contents(temp.resolve("clean")));
      assertThat(fetched.get() - clean.get())
          .isLessThanOrEqualTo(
              isFile ? READ_BYTES + 1 : playlist.length() + PARALLEL * (READ_BYTES + 1));
    }
  }

  /** Returns how many bytes the process had received. */
  private static long killAfter(int reads, int nanos, URI uri, Path folder) throws Exception {
    Process child =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-XX:TieredStopAtLevel=1",
                "-XX:+UseSerialGC",
                "-XX:-UsePerfData",
                "-cp",
                System.getProperty("java.class.path")
                    + File.pathSeparator
                    + System.getProperty("jdk.module.path", ""),
                Child.class.getName(),
                uri.toString(),
                folder.toString())
            .redirectError(ProcessBuilder.Redirect.DISCARD)
            .start();
    long bytes = 0;
    try (DataInputStream reports = new DataInputStream(child.getInputStream())) {
      child.getOutputStream().write(new byte[reads - 1]);
      child.getOutputStream().flush();
      for (int i = 0; i < reads; i++) {
        bytes += reports.readInt();
      }
      assertThatThrownBy(() -> download(uri, folder, count -> {}))
          .hasMessageContaining("another download is writing");
      // It is let go, so that the signal finds it in the middle of its work.
      child.getOutputStream().write(new byte[8]);
      child.getOutputStream().flush();
      LockSupport.parkNanos(nanos);
      child.toHandle().destroyForcibly();
      child.waitFor();
      while (reports.available() >= Integer.BYTES) {
        bytes += reports.readInt();
      }
    } finally {
      child.destroyForcibly();
    }
    return bytes;
  }

  private static Map<Path, Integer> contents(Path folder) throws IOException {
    Map<Path, Integer> hashes = new TreeMap<>();
    try (Stream<Path> files = Files.walk(folder)) {
      for (Path file : files.filter(Files::isRegularFile).toList()) {
        hashes.put(folder.relativize(file), Arrays.hashCode(Files.readAllBytes(file)));
      }
    }
    return hashes;
  }

  private interface Counter {
    void received(int bytes) throws IOException;
  }

  private static void download(URI uri, Path folder, Counter counter) throws IOException {
    DataSource network = DefaultDataSource.builder().build();
    DataSource counted =
        (spec, cancellation) ->
            new ForwardingDataStream(network.open(spec, cancellation)) {
              @Override
              public int read(byte[] buffer, int offset, int length) throws IOException {
                int count = super.read(buffer, offset, Math.min(length, READ_BYTES));
                counter.received(Math.max(0, count));
                return count;
              }
            };
    Downloader.builder()
        .setDataSource(counted)
        .setParallelRequests(PARALLEL)
        .build()
        .download(
            DownloadRequest.of(MediaItem.fromUri(uri)), folder, progress -> {}, new Cancellation());
  }

  /** Reports each read, and goes on when its input allows. */
  static final class Child {
    private Child() {}

    public static void main(String[] args) throws IOException {
      download(
          URI.create(args[0]),
          Path.of(args[1]),
          bytes -> {
            System.out.write(ByteBuffer.allocate(Integer.BYTES).putInt(bytes).array());
            System.out.flush();
            if (System.in.read() < 0) {
              throw new IOException("the test has ended");
            }
          });
    }
  }
}
