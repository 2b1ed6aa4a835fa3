package dev.kinora.io;

import static dev.kinora.io.Streams.failure;
import static dev.kinora.io.Streams.noise;
import static dev.kinora.io.Streams.read;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeFalse;

import dev.kinora.ErrorCode;
import dev.kinora.data.DataSource;
import dev.kinora.data.LoadException;
import dev.kinora.data.Uris;
import dev.kinora.testkit.LoopbackOrigin;
import java.io.IOException;
import java.io.OutputStream;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

class DefaultDataSourceTest {
  @TempDir Path folder;

  @Test
  void anUnknownOrMissingSchemeIsUnsupported() {
    DataSource source = DefaultDataSource.builder().build();
    LoadException e = failure(source, URI.create("tape:/one"));
    assertThat(e).hasMessage("tape:/one: unsupported scheme tape");
    assertThat(e.errorCode).isEqualTo(ErrorCode.UNSUPPORTED);
    assertThat(failure(source, URI.create("film.mp4")).errorCode).isEqualTo(ErrorCode.UNSUPPORTED);
  }

  @Test
  void anApplicationCanAddAScheme() throws IOException {
    DataSource plain = DefaultDataSource.builder().build();
    DataSource tape =
        (spec, cancellation) -> plain.open(spec.withUri(URI.create("data:,x")), cancellation);
    DataSource source = DefaultDataSource.builder().setDataSource("Tape", tape).build();
    assertThat(read(source, URI.create("TAPE:/one"))).containsExactly('x');
  }

  @Test
  void standardInputIsReadWithoutLoadingOkHttp() throws Exception {
    assumeFalse(OS.WINDOWS.isCurrentOs());
    assertThat(runReader("/dev/stdin"))
        .contains("read 1000 bytes", "HttpDataSource ")
        .doesNotContain(" okhttp3.", " okio.", " kotlin.");
  }

  @Test
  void nothingKeepsTheJvmAliveAfterARequest() throws Exception {
    try (LoopbackOrigin origin = LoopbackOrigin.start()) {
      assertThat(runReader(origin.serve("/a", noise(77)).toString()))
          .contains("read 77 bytes", " okhttp3.", "other user threads: []");
    }
  }

  @Test
  void instancesShareTheirConnectionsAndThreads() throws IOException {
    try (LoopbackOrigin origin = LoopbackOrigin.start()) {
      URI uri = origin.serve("/a", noise(1000));
      Set<Thread> before = Thread.getAllStackTraces().keySet();
      for (int round = 0; round < 200; round++) {
        assertThat(read(DefaultDataSource.builder().build(), uri)).hasSize(1000);
      }
      Set<Thread> added = new HashSet<>(Thread.getAllStackTraces().keySet());
      added.removeAll(before);
      assertThat(added).hasSizeLessThan(20).allMatch(Thread::isDaemon);
      assertThat(origin.requests()).hasSize(200).allMatch(request -> request.connection() == 1);
    }
  }

  /** Returns what a new JVM prints, with the classes that it loads, when it reads a location. */
  private String runReader(String location) throws Exception {
    Path log = folder.resolve("log");
    Process process =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-verbose:class",
                "-cp",
                System.getProperty("java.class.path"),
                Reader.class.getName(),
                location)
            .redirectErrorStream(true)
            .redirectOutput(log.toFile())
            .start();
    try {
      try (OutputStream in = process.getOutputStream()) {
        in.write(noise(1000));
      }
      assertThat(process.waitFor()).isZero();
    } finally {
      process.destroy();
    }
    return Files.readString(log);
  }

  static final class Reader {
    public static void main(String[] args) throws IOException {
      DataSource http = HttpDataSource.builder().setDefaultHeaders(Map.of("A", "b")).build();
      DataSource source = DefaultDataSource.builder().setHttpDataSource(http).build();
      int length = read(source, Uris.parse(args[0])).length;
      List<Thread> others =
          Thread.getAllStackTraces().keySet().stream()
              .filter(thread -> !thread.isDaemon() && !thread.equals(Thread.currentThread()))
              .toList();
      System.out.println("read " + length + " bytes; other user threads: " + others);
    }
  }
}
