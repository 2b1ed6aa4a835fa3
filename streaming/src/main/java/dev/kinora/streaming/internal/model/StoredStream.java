package dev.kinora.streaming.internal.model;

import dev.kinora.data.DataStream;
import java.io.ByteArrayInputStream;
import java.net.URI;

/** A segment that has been fetched already. */
public final class StoredStream implements DataStream {
  private final URI uri;
  private final long length;
  private final ByteArrayInputStream rest;

  public StoredStream(URI uri, byte[] bytes) {
    this.uri = uri;
    length = bytes.length;
    rest = new ByteArrayInputStream(bytes);
  }

  @Override
  public int read(byte[] buffer, int offset, int count) {
    return rest.read(buffer, offset, count);
  }

  @Override
  public URI uri() {
    return uri;
  }

  @Override
  public long resourceLength() {
    return length;
  }

  @Override
  public boolean isSeekable() {
    return false;
  }

  @Override
  public void close() {}
}
