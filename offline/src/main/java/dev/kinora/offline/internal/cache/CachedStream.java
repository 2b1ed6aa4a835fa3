package dev.kinora.offline.internal.cache;

import dev.kinora.ErrorCode;
import dev.kinora.data.Cancellation;
import dev.kinora.data.DataSpec;
import dev.kinora.data.DataStream;
import dev.kinora.data.LoadException;
import java.io.IOException;
import java.net.URI;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A range of one edition, read from the store where it is there and from the server elsewhere. */
final class CachedStream implements DataStream {
  /** Fetches what the store lacks. */
  interface Holes {
    /** Throws if the server's version is not known to be the entry's. */
    Fill open(Entry entry, long position, long end) throws IOException;
  }

  private final Entry entry;
  private final SpanStore store;
  private final Holes holes;
  private final Cancellation cancellation;
  private final URI uri;
  private final Map<String, List<String>> headers;
  private final long end;
  private long position;
  private ByteBuffer stored = ByteBuffer.allocate(0);
  private @Nullable Fill fill;
  private boolean closed;

  CachedStream(
      DataSpec spec,
      Entry entry,
      SpanStore store,
      Holes holes,
      @Nullable Fill first,
      Cancellation cancellation) {
    this.entry = entry;
    this.store = store;
    this.holes = holes;
    this.cancellation = cancellation;
    fill = first;
    uri = entry.location().isEmpty() ? spec.uri : URI.create(entry.location());
    headers = first == null ? entry.headers() : first.answer.headers();
    position = spec.position;
    end = entry.endOf(spec);
  }

  @Override
  public int read(byte[] buffer, int offset, int length) throws IOException {
    cancellation.throwIfCancelled();
    if (closed) {
      throw new LoadException(ErrorCode.IO, uri, "the stream is closed");
    } else if (length == 0) {
      return 0;
    } else if (position >= end) {
      return -1;
    }
    if (!stored.hasRemaining() && (fill == null || fill.isDone())) {
      endFill();
      stored = store.get(entry, position);
      if (!stored.hasRemaining()) {
        fill = holes.open(entry, position, store.holeUntil(entry, position, end));
      }
    }
    int count;
    if (fill != null) {
      count = fill.read(buffer, offset, length);
    } else {
      count = (int) Math.min(Math.min(length, stored.remaining()), end - position);
      stored.get(buffer, offset, count);
    }
    position += count;
    return count;
  }

  @Override
  public URI uri() {
    return uri;
  }

  @Override
  public long resourceLength() {
    return entry.length();
  }

  @Override
  public boolean isSeekable() {
    return true;
  }

  @Override
  public Map<String, List<String>> headers() {
    return headers;
  }

  @Override
  public void close() throws IOException {
    closed = true;
    endFill();
  }

  private void endFill() throws IOException {
    Fill ended = fill;
    fill = null;
    if (ended != null) {
      ended.close();
    }
  }
}
