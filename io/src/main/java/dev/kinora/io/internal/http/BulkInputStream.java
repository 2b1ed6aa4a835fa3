package dev.kinora.io.internal.http;

import java.io.IOException;
import java.io.InputStream;

/** An input stream that does all its reading in {@link #read(byte[], int, int)}. */
abstract class BulkInputStream extends InputStream {
  @Override
  public abstract int read(byte[] buffer, int offset, int length) throws IOException;

  @Override
  public final int read() throws IOException {
    byte[] one = new byte[1];
    return read(one, 0, 1) < 0 ? -1 : one[0] & 0xFF;
  }
}
