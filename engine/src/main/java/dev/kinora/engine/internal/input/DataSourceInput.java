package dev.kinora.engine.internal.input;

import static java.util.Objects.requireNonNull;

import dev.kinora.data.Cancellation;
import dev.kinora.data.DataSource;
import dev.kinora.data.DataSpec;
import dev.kinora.data.DataStream;
import dev.kinora.data.Uris;
import dev.kinora.engine.extractor.ExtractorInput;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.net.URI;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** A resource as an extractor's input. It opens ranges as they are needed, on one loader thread. */
public final class DataSourceInput implements ExtractorInput, AutoCloseable {
  /** Reading past this much costs less than a round trip for a new request. */
  private static final long PATIENCE_MS = 1_000;

  private static final int MAX_NETWORK_SKIP_BYTES = 256 << 10;

  private final DataSource source;
  private final DataSpec spec;
  private Cancellation cancellation;
  private @Nullable DataStream stream;
  private long streamPosition;

  /** The first connection, while an index at the end of the file is read over another. */
  private @Nullable DataStream setAside;

  private long setAsidePosition;
  private boolean maySetAside;
  private long position;
  private long connectedAt;
  private boolean holdsBackFailure;
  private @Nullable IOException heldFailure;
  private long length = DataSpec.LENGTH_UNSET;
  private boolean seekable;
  private Map<String, List<String>> headers = Map.of();
  private final NavigableMap<Long, Map<String, String>> inBandByPosition = new TreeMap<>();

  public DataSourceInput(DataSource source, DataSpec spec, Cancellation cancellation) {
    this.source = source;
    this.spec = spec;
    this.cancellation = cancellation;
  }

  /** Opens the resource, which settles its length and whether it is seekable. */
  public void connect() throws IOException {
    DataStream opened = reopen();
    length = opened.resourceLength();
    seekable = opened.isSeekable();
    headers = opened.headers();
  }

  /** Says that a header is about to be read, which may send the reader far ahead and back. */
  public void beginHeader() {
    maySetAside = true;
  }

  /** Says that samples are being read, so that one connection will do. */
  public void endHeader() {
    maySetAside = false;
    discard(setAside);
    setAside = null;
  }

  /** Asks for a broadcast again. Its bytes are counted on from those already read. */
  public void reconnect() throws IOException {
    connectedAt = position;
    heldFailure = null;
    headers = reopen().headers();
  }

  /**
   * Sets whether a read that fails is to look like the end, so that what came before it is of use.
   */
  public void holdBackFailure(boolean holds) {
    holdsBackFailure = holds;
  }

  /** Throws what was made to look like the end, if anything. */
  public void throwHeldFailure() throws IOException {
    if (heldFailure != null) {
      throw heldFailure;
    }
  }

  /** Returns the position of the present connection's first byte. */
  public long connectedAt() {
    return connectedAt;
  }

  public void throwIfCancelled() throws InterruptedIOException {
    cancellation.throwIfCancelled();
  }

  public Map<String, List<String>> headers() {
    return headers;
  }

  /** Returns, once and in order, the text that the transport delivered before a byte. */
  public List<Map<String, String>> takeInBandMetadataBefore(long bytePosition) {
    Map<Long, Map<String, String>> passed = inBandByPosition.headMap(bytePosition, false);
    List<Map<String, String>> taken = List.copyOf(passed.values());
    passed.clear();
    return taken;
  }

  /** Makes the input usable again after a cancellation. */
  public void resume(Cancellation fresh) {
    close();
    cancellation = fresh;
  }

  @Override
  public URI uri() {
    return spec.uri;
  }

  @Override
  public int read(byte[] buffer, int offset, int count) throws IOException {
    cancellation.throwIfCancelled();
    try {
      return heldFailure == null ? readOn(buffer, offset, count) : -1;
    } catch (IOException e) {
      if (!holdsBackFailure) {
        throw e;
      }
      heldFailure = e;
      return -1;
    }
  }

  private int readOn(byte[] buffer, int offset, int count) throws IOException {
    if (length != DataSpec.LENGTH_UNSET && position >= length) {
      return -1;
    }
    DataStream open = stream != null && reaches(streamPosition) ? stream : jump();
    while (true) {
      long toSkip = position - streamPosition;
      int read = open.read(buffer, offset, toSkip == 0 ? count : (int) Math.min(count, toSkip));
      if (read <= 0) {
        return read;
      }
      Map<String, String> inBand = open.takeInBandMetadata();
      if (!inBand.isEmpty()) {
        inBandByPosition.put(streamPosition, inBand);
      }
      streamPosition += read;
      if (toSkip == 0) {
        position = streamPosition;
        return read;
      }
    }
  }

  @Override
  public long position() {
    return position;
  }

  @Override
  public long length() {
    return length;
  }

  @Override
  public boolean isSeekable() {
    return seekable;
  }

  @Override
  public void seek(long position) {
    this.position = position;
  }

  @Override
  public boolean isLocal() {
    return Uris.isLocal(spec.uri);
  }

  @Override
  public void close() {
    discard(stream);
    stream = null;
    endHeader();
  }

  private boolean reaches(long from) {
    return position >= from && position - from <= (isLocal() ? 0 : MAX_NETWORK_SKIP_BYTES);
  }

  /** A reader that leaves the start for an index comes back, which need not cost a request. */
  private DataStream jump() throws IOException {
    DataStream first = setAside;
    if (first != null && reaches(setAsidePosition)) {
      discard(stream);
      stream = first;
      streamPosition = setAsidePosition;
      setAside = null;
      return first;
    } else if (maySetAside && stream != null && position > streamPosition && !isLocal()) {
      maySetAside = false;
      setAside = stream;
      setAsidePosition = streamPosition;
      stream = null;
      return openBeside(requireNonNull(setAside));
    }
    return reopen();
  }

  /** A server that takes one connection at a time answers only once the other has been closed. */
  private DataStream openBeside(DataStream other) throws IOException {
    CompletableFuture<Boolean> givenUp = new CompletableFuture<>();
    CompletableFuture<@Nullable Void> settled =
        givenUp
            .completeOnTimeout(true, PATIENCE_MS, TimeUnit.MILLISECONDS)
            .thenAccept(late -> discard(late ? other : null));
    try {
      return reopen();
    } catch (IOException e) {
      if (cancellation.isCancelled() || !givenUp.complete(true)) {
        throw e;
      }
      return reopen();
    } finally {
      givenUp.complete(false);
      settled.join();
      setAside = givenUp.join() ? null : setAside;
    }
  }

  private static void discard(@Nullable DataStream open) {
    try {
      if (open != null) {
        open.close();
      }
    } catch (IOException e) {
      // Nothing more is wanted from it, so nothing is lost.
    }
  }

  private DataStream reopen() throws IOException {
    discard(stream);
    stream = null;
    stream =
        source.open(spec.withRange(position - connectedAt, DataSpec.LENGTH_UNSET), cancellation);
    streamPosition = position;
    return stream;
  }
}
