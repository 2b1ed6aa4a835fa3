package dev.kinora.data;

import java.io.IOException;
import java.net.URI;
import java.util.List;
import java.util.Map;

/** Passes every call on to another stream, so that a subclass can change a few. */
public class ForwardingDataStream implements DataStream {
  private final DataStream stream;

  /** Creates one that owns the other stream, and closes it. */
  protected ForwardingDataStream(DataStream stream) {
    this.stream = stream;
  }

  @Override
  public int read(byte[] buffer, int offset, int length) throws IOException {
    return stream.read(buffer, offset, length);
  }

  @Override
  public URI uri() {
    return stream.uri();
  }

  @Override
  public long resourceLength() {
    return stream.resourceLength();
  }

  @Override
  public boolean isSeekable() {
    return stream.isSeekable();
  }

  @Override
  public Map<String, List<String>> headers() {
    return stream.headers();
  }

  @Override
  public Map<String, String> takeInBandMetadata() {
    return stream.takeInBandMetadata();
  }

  @Override
  public void close() throws IOException {
    stream.close();
  }
}
