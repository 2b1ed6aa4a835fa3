package dev.kinora.io.internal.http;

import java.io.IOException;
import java.util.zip.GZIPInputStream;
import java.util.zip.ZipException;
import org.jspecify.annotations.Nullable;

/**
 * Inflates a body, with all its members (RFC 1952, 2.2).
 *
 * <p>{@link GZIPInputStream} alone could stop short without a word. It looks for another member
 * only if bytes are available already, and takes a failure to read one for the end.
 */
final class GzipBody extends GZIPInputStream {
  private static final int BUFFER_BYTES = 16 << 10;

  /** The JDK's {@code read} calls itself at the end of each member, until one gives a byte. */
  private static final int MAX_EMPTY_MEMBERS = 64;

  private int depth;

  GzipBody(Part part) throws IOException {
    super(new Compressed(part), BUFFER_BYTES);
  }

  @Override
  public int read(byte[] buffer, int offset, int length) throws IOException {
    int count;
    try {
      if (++depth > MAX_EMPTY_MEMBERS) {
        throw new ZipException("Too many empty members");
      }
      count = super.read(buffer, offset, length);
    } finally {
      depth--;
    }
    IOException swallowed = ((Compressed) in).failure;
    if (count < 0 && swallowed != null) {
      throw swallowed;
    }
    return count;
  }

  private static final class Compressed extends BulkInputStream {
    private final Part part;
    @Nullable IOException failure;

    Compressed(Part part) {
      this.part = part;
    }

    @Override
    public int available() {
      return 1;
    }

    @Override
    public int read(byte[] buffer, int offset, int length) throws IOException {
      try {
        return part.read(buffer, offset, length);
      } catch (IOException e) {
        failure = e;
        throw e;
      }
    }

    @Override
    public void close() {
      part.close();
    }
  }
}
