package dev.kinora.testkit;

import static dev.kinora.data.DataSpec.LENGTH_UNSET;

import dev.kinora.data.Cancellation;
import dev.kinora.data.DataSource;
import dev.kinora.data.DataSpec;
import dev.kinora.data.DataStream;
import dev.kinora.data.LoadException;
import dev.kinora.data.Uris;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.net.URI;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;

/**
 * The rules of {@link DataSource} and {@link DataStream} for finite resources, as checks that any
 * test framework can run. With JUnit:
 *
 * <pre>{@code
 * DataSourceContract.checks(source, this::store, missingUri).stream()
 *     .map(check -> DynamicTest.dynamicTest(check.name(), check::run));
 * }</pre>
 */
public final class DataSourceContract {
  /** Longer than the usual buffers, and no multiple of one. */
  private static final int SIZE = 70_001;

  /** Puts content where the source under test can read it. */
  @FunctionalInterface
  public interface Store {
    /** Returns the URI of a new resource with this content. */
    URI put(byte[] content) throws IOException;
  }

  /** One rule. */
  public static final class Check {
    private final String name;
    private final Action action;

    private Check(String name, Action action) {
      this.name = name;
      this.action = action;
    }

    /** Returns the rule in words, as the name of a test. */
    public String name() {
      return name;
    }

    /** Throws {@link AssertionError}, or what the source threw, if the rule is broken. */
    public void run() throws Exception {
      action.run();
    }
  }

  private interface Action {
    void run() throws Exception;
  }

  private final DataSource source;
  private final Store store;
  private final byte[] content = new byte[SIZE];

  private DataSourceContract(DataSource source, Store store) {
    this.source = source;
    this.store = store;
    new Random(1).nextBytes(content);
  }

  /**
   * Returns the checks, which are independent of each other.
   *
   * @param unreadable a URI that the source cannot open
   */
  public static List<Check> checks(DataSource source, Store store, URI unreadable) {
    DataSourceContract c = new DataSourceContract(source, store);
    return List.of(
        new Check("reads the whole resource", () -> c.range(0, LENGTH_UNSET, SIZE)),
        new Check("reads from a position", () -> c.range(40_000, LENGTH_UNSET, SIZE)),
        new Check("reads the first bytes", () -> c.range(0, 100, 100)),
        new Check("reads a range in the middle", () -> c.range(999, 50_000, 50_999)),
        new Check("reads the last byte", () -> c.range(SIZE - 1, 1, SIZE)),
        new Check("a range of no bytes is empty", () -> c.range(10, 0, 10)),
        new Check("a range at the end is empty", () -> c.range(SIZE, LENGTH_UNSET, SIZE)),
        new Check("a bounded range at the end is empty", () -> c.range(SIZE, 10, SIZE)),
        new Check("a range that reaches past the end stops", () -> c.range(SIZE - 5, 10, SIZE)),
        new Check("the longest range does not overflow", () -> c.range(5, Long.MAX_VALUE, SIZE)),
        new Check("a range that starts past the end fails", c::startPastEnd),
        new Check("reads an empty resource", c::emptyResource),
        new Check("a failure names the resource in one line", () -> c.failure(unreadable)),
        new Check("a read of no bytes returns zero", c::emptyRead),
        new Check("a read fills only its part of the buffer", c::partOfBuffer),
        new Check("describes the resource", c::description),
        new Check("cancellation ends an open", c::cancelledOpen),
        new Check("cancellation ends the reads of its own stream", c::cancelledRead),
        new Check("closes early, twice, and for good", c::closing),
        new Check("serves several threads at once", c::concurrency));
  }

  private void range(int position, long length, int expectedEnd) throws IOException {
    checkRange(newResource(), position, length, expectedEnd);
  }

  private void checkRange(DataSpec whole, int position, long length, int expectedEnd)
      throws IOException {
    try (DataStream stream = open(whole.withRange(position, length))) {
      long size = stream.resourceLength();
      expect(size == SIZE || size == LENGTH_UNSET, "The resource length is given as " + size);
      expectRest(stream, Arrays.copyOfRange(content, position, expectedEnd));
    }
  }

  private void startPastEnd() throws IOException {
    DataSpec whole = newResource();
    for (long length : new long[] {LENGTH_UNSET, 0, 1}) {
      expectThrows(LoadException.class, () -> open(whole.withRange(SIZE + 1, length)).close());
    }
  }

  private void emptyResource() throws IOException {
    try (DataStream stream = open(DataSpec.of(store.put(new byte[0])))) {
      expectRest(stream, new byte[0]);
    }
  }

  private void failure(URI uri) {
    String message =
        expectThrows(LoadException.class, () -> open(DataSpec.of(uri)).close()).getMessage();
    expect(
        message.startsWith(Uris.describe(uri) + ": ") && message.lines().count() == 1,
        "The message is " + message);
  }

  private void emptyRead() throws IOException {
    try (DataStream stream = open(newResource())) {
      expect(stream.read(new byte[1], 1, 0) == 0, "A read of no bytes did not return 0");
      expectRest(stream, content);
    }
  }

  private void partOfBuffer() throws IOException {
    try (DataStream stream = open(newResource())) {
      byte[] buffer = new byte[30];
      int count = stream.read(buffer, 10, 10);
      expect(count >= 1 && count <= 10, "A read of 10 bytes returned " + count);
      byte[] expected = new byte[30];
      System.arraycopy(content, 0, expected, 10, count);
      expect(Arrays.equals(buffer, expected), "The buffer holds " + Arrays.toString(buffer));
    }
  }

  private void description() throws IOException {
    URI uri;
    try (DataStream stream = open(newResource())) {
      uri = stream.uri();
      expect(
          stream.isSeekable() || stream.resourceLength() == LENGTH_UNSET,
          "A resource of known length is not seekable");
      for (String name : stream.headers().keySet()) {
        expect(name.equals(name.toLowerCase(Locale.ROOT)), name + " is not in lower case");
      }
      expectRest(stream, content);
      stream.takeInBandMetadata();
      expect(stream.takeInBandMetadata().isEmpty(), "Metadata was handed out twice");
    }
    checkRange(DataSpec.of(uri), 0, LENGTH_UNSET, SIZE);
  }

  private void cancelledOpen() throws IOException {
    DataSpec spec = newResource();
    Cancellation cancellation = new Cancellation();
    cancellation.cancel();
    expectThrows(InterruptedIOException.class, () -> source.open(spec, cancellation).close());
  }

  private void cancelledRead() throws IOException {
    DataSpec spec = newResource();
    Cancellation cancellation = new Cancellation();
    try (DataStream stream = source.open(spec, cancellation);
        DataStream other = open(spec)) {
      expect(stream.read(new byte[1], 0, 1) == 1, "A read of one byte did not return 1");
      cancellation.cancel();
      expectThrows(InterruptedIOException.class, () -> stream.read(new byte[1], 0, 1));
      expectRest(other, content);
    }
  }

  private void closing() throws IOException {
    DataSpec spec = newResource();
    DataStream stream = open(spec);
    stream.close();
    stream.close();
    expectThrows(IOException.class, () -> stream.read(new byte[1], 0, 1));
    checkRange(spec, 0, LENGTH_UNSET, SIZE);
  }

  private void concurrency() throws Exception {
    DataSpec whole = newResource();
    ExecutorService threads = Executors.newFixedThreadPool(4);
    try {
      List<Future<?>> results = new ArrayList<>();
      for (int i = 0; i < 16; i++) {
        int position = i * 1000;
        results.add(
            threads.submit(
                () -> {
                  checkRange(whole, position, 30_000, position + 30_000);
                  return null;
                }));
      }
      for (Future<?> result : results) {
        result.get();
      }
    } finally {
      threads.shutdownNow();
    }
  }

  private DataSpec newResource() throws IOException {
    return DataSpec.of(store.put(content.clone()));
  }

  private DataStream open(DataSpec spec) throws IOException {
    return source.open(spec, new Cancellation());
  }

  private static void expectRest(DataStream stream, byte[] expected) throws IOException {
    ByteArrayOutputStream actual = new ByteArrayOutputStream();
    byte[] buffer = new byte[4099];
    for (int count; (count = stream.read(buffer, 0, buffer.length)) != -1; ) {
      expect(count > 0, "A read returned " + count);
      actual.write(buffer, 0, count);
      expect(actual.size() <= expected.length, "The range has over " + expected.length + " bytes");
    }
    int mismatch = Arrays.mismatch(actual.toByteArray(), expected);
    expect(mismatch < 0, "Byte " + mismatch + " of " + expected.length + " is wrong or missing");
    expect(stream.read(buffer, 0, 1) == -1, "A second read at the end did not return -1");
  }

  private static <T extends Exception> T expectThrows(Class<T> type, Action action) {
    try {
      action.run();
    } catch (Exception e) {
      if (type.isInstance(e)) {
        return type.cast(e);
      }
      throw new AssertionError("Expected " + type.getSimpleName() + ", but got " + e, e);
    }
    throw new AssertionError("Expected " + type.getSimpleName() + ", but nothing was thrown");
  }

  private static void expect(boolean holds, String otherwise) {
    if (!holds) {
      throw new AssertionError(otherwise);
    }
  }
}
