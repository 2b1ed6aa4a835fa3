package dev.kinora.io;

import static dev.kinora.io.Streams.assertCancellableIn;
import static dev.kinora.io.Streams.drain;
import static dev.kinora.io.Streams.failure;
import static dev.kinora.io.Streams.noise;
import static dev.kinora.io.Streams.open;
import static dev.kinora.io.Streams.read;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeFalse;

import dev.kinora.data.Cancellation;
import dev.kinora.data.DataSource;
import dev.kinora.data.DataSpec;
import dev.kinora.data.DataStream;
import dev.kinora.data.Uris;
import dev.kinora.testkit.LoopbackOrigin;
import java.io.IOException;
import java.net.URI;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.concurrent.FutureTask;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

class FileSourceTest {
  private final DataSource source = DefaultDataSource.builder().build();
  @TempDir Path folder;

  @Test
  void aMissingFileIsNamedWithAPlainReason() {
    URI uri = folder.resolve("gone.mp4").toUri();
    assertThat(failure(source, uri)).hasMessage(Uris.describe(uri) + ": no such file");
  }

  @Test
  void aFolderIsRefused() {
    assertThat(failure(source, folder.toUri())).hasMessageEndingWith(": is a folder");
  }

  @Test
  void anUnreadableFileIsRefused() throws IOException {
    Path file = Files.write(folder.resolve("private"), noise(10));
    file.toFile().setReadable(false, false);
    assumeFalse(Files.isReadable(file), "this user can read any file");
    assertThat(failure(source, file.toUri())).hasMessageEndingWith(": permission denied");
  }

  @Test
  void readsNamesWithSpacesAndAccentsInEveryFormOfUri() throws IOException {
    String base = folder.toUri().getRawPath();
    Files.write(Path.of(URI.create("file://" + base + "e%CC%81t%C3%A9%20%231.mp4")), noise(10));
    for (String prefix : List.of("file:", "file://", "FILE://localhost")) {
      assertThat(read(source, URI.create(prefix + base + "e\u0301té%20%231.mp4#t=1")))
          .isEqualTo(noise(10));
    }
  }

  @Test
  void readsPastFourGigabytes() throws IOException {
    long position = 5L << 30;
    Path file = folder.resolve("huge");
    try (FileChannel channel =
        FileChannel.open(
            file,
            StandardOpenOption.CREATE_NEW,
            StandardOpenOption.WRITE,
            StandardOpenOption.SPARSE)) {
      channel.write(ByteBuffer.wrap(noise(100)), position);
    }
    try (LoopbackOrigin origin = LoopbackOrigin.start()) {
      for (URI uri : List.of(file.toUri(), origin.serve("/huge", file))) {
        try (DataStream stream = source.open(DataSpec.of(uri).skip(position), new Cancellation())) {
          assertThat(stream.resourceLength()).isEqualTo(position + 100);
          assertThat(drain(stream)).isEqualTo(noise(100));
        }
      }
    }
  }

  @Test
  void aFileThatShrinksIsCutShortNotEnded() throws IOException {
    Path file = Files.write(folder.resolve("file"), noise(100));
    try (DataStream stream = open(source, file.toUri())) {
      Files.write(file, noise(50));
      assertThatThrownBy(() -> drain(stream)).hasMessageEndingWith(": the file ended early");
    }
  }

  @Test
  void anInterruptDoesNotCloseAFile() throws IOException {
    try (DataStream stream = open(source, Files.write(folder.resolve("f"), noise(9000)).toUri())) {
      Thread.currentThread().interrupt();
      try {
        assertThat(drain(stream)).isEqualTo(noise(9000));
      } finally {
        assertThat(Thread.interrupted()).isTrue();
      }
    }
  }

  @Test
  @EnabledOnOs({OS.LINUX, OS.MAC})
  void aPipeIsReadToItsEndAndCannotSeek() throws Exception {
    Path pipe = newPipe();
    FutureTask<Path> writer = new FutureTask<>(() -> Files.write(pipe, noise(200_000)));
    new Thread(writer).start();
    try (DataStream stream = open(source, pipe.toUri())) {
      assertThat(stream.isSeekable()).isFalse();
      assertThat(stream.resourceLength()).isEqualTo(DataSpec.LENGTH_UNSET);
      assertThat(drain(stream)).isEqualTo(noise(200_000));
    }
    writer.get();
    assertThat(failure(source, DataSpec.of(pipe.toUri()).skip(1)))
        .hasMessageEndingWith(": cannot seek in this stream");
  }

  @Test
  @EnabledOnOs({OS.LINUX, OS.MAC})
  void cancellationEndsTheWaitForAPipesWriter() throws Exception {
    Path pipe = newPipe();
    Cancellation cancellation = new Cancellation();
    assertCancellableIn(
        "CompletableFuture.get",
        cancellation,
        () -> source.open(DataSpec.of(pipe.toUri()), cancellation));
    // Lets the abandoned open finish.
    Files.newOutputStream(pipe).close();
  }

  @Test
  @EnabledOnOs({OS.LINUX, OS.MAC})
  void cancellationEndsTheReadOfASilentPipe() throws Exception {
    Path pipe = newPipe();
    Cancellation cancellation = new Cancellation();
    try (FileChannel unused =
            FileChannel.open(pipe, StandardOpenOption.READ, StandardOpenOption.WRITE);
        DataStream stream = source.open(DataSpec.of(pipe.toUri()), cancellation)) {
      assertCancellableIn("IOUtil.read", cancellation, () -> drain(stream));
    }
  }

  private Path newPipe() throws Exception {
    Path pipe = folder.resolve("pipe");
    assertThat(new ProcessBuilder("mkfifo", pipe.toString()).start().waitFor()).isZero();
    return pipe;
  }
}
