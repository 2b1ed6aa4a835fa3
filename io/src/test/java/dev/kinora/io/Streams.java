package dev.kinora.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.kinora.data.Cancellation;
import dev.kinora.data.DataSource;
import dev.kinora.data.DataSpec;
import dev.kinora.data.DataStream;
import dev.kinora.data.LoadException;
import dev.kinora.testkit.Fault;
import dev.kinora.testkit.OriginRequest;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.net.URI;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.zip.GZIPOutputStream;

/** Short ways to make content, serve it and read it back. */
final class Streams {
  private Streams() {}

  static byte[] noise(int length) {
    byte[] bytes = new byte[length];
    new Random(length).nextBytes(bytes);
    return bytes;
  }

  static byte[] gzip(byte[] bytes) throws IOException {
    ByteArrayOutputStream result = new ByteArrayOutputStream();
    try (GZIPOutputStream out = new GZIPOutputStream(result)) {
      out.write(bytes);
    }
    return result.toByteArray();
  }

  static DataStream open(DataSource source, URI uri) throws IOException {
    return source.open(DataSpec.of(uri), new Cancellation());
  }

  static byte[] read(DataSource source, URI uri) throws IOException {
    return read(source, DataSpec.of(uri));
  }

  static byte[] read(DataSource source, DataSpec spec) throws IOException {
    try (DataStream stream = source.open(spec, new Cancellation())) {
      return drain(stream);
    }
  }

  static byte[] drain(DataStream stream) throws IOException {
    ByteArrayOutputStream result = new ByteArrayOutputStream();
    byte[] buffer = new byte[4096];
    for (int count; (count = stream.read(buffer, 0, buffer.length)) != -1; ) {
      result.write(buffer, 0, count);
    }
    return result.toByteArray();
  }

  static LoadException failure(DataSource source, URI uri) {
    return failure(source, DataSpec.of(uri));
  }

  static LoadException failure(DataSource source, DataSpec spec) {
    return assertThrows(LoadException.class, () -> read(source, spec));
  }

  /** Makes a server answer any range with no more than its first bytes. */
  static Fault partsOfAtMost(int bytes) {
    return (request, healthy) -> {
      String[] range = request.header("Range").substring("bytes=".length()).split("-", -1);
      long first = Long.parseLong(range[0]);
      long last = range[1].isEmpty() ? Long.MAX_VALUE : Long.parseLong(range[1]);
      Map<String, String> headers = new HashMap<>(request.headers());
      headers.put("range", "bytes=" + first + "-" + Math.min(last, first + bytes - 1));
      return healthy.respond(new OriginRequest("GET", request.path(), "", headers, 0));
    };
  }

  /** Starts a call that blocks, cancels it once it has entered the method, and expects its end. */
  static void assertCancellableIn(String method, Cancellation cancellation, Callable<?> call) {
    FutureTask<?> task = new FutureTask<>(call);
    Thread thread = new Thread(task);
    thread.setDaemon(true);
    thread.start();
    while (!task.isDone()
        && Arrays.stream(thread.getStackTrace())
            .noneMatch(
                frame -> (frame.getClassName() + "." + frame.getMethodName()).contains(method))) {
      Thread.onSpinWait();
    }
    cancellation.cancel();
    assertThat(assertThrows(ExecutionException.class, task::get).getCause())
        .isExactlyInstanceOf(InterruptedIOException.class);
  }
}
