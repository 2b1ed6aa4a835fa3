package dev.kinora.io.internal.http;

import java.io.IOException;
import java.util.zip.GZIPInputStream;

/** Inflates a body, all its members (RFC 1952, 2.2). */
final class GzipBody extends GZIPInputStream {
  private static final int BUFFER_BYTES = 16 << 10;

  GzipBody(Part part) throws IOException {
    super(new Unending(part), BUFFER_BYTES);
  }

  /** Java 17 looks for another member only if bytes are available, as a socket's may not yet be. */
  private static final class Unending extends BulkInputStream {
    private final Part part;

    Unending(Part part) {
      this.part = part;
    }

    @Override
    public int available() {
      return 1;
    }

    @Override
    public int read(byte[] buffer, int offset, int length) throws IOException {
      return part.read(buffer, offset, length);
    }

    @Override
    public void close() {
      part.close();
    }
  }
}
