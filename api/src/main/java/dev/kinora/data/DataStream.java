package dev.kinora.data;

import dev.kinora.ErrorCode;
import java.io.Closeable;
import java.io.IOException;
import java.net.URI;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** The bytes of an open {@link DataSpec}. One thread uses it at a time. */
public interface DataStream extends Closeable {
  /**
   * Blocks until at least one byte is there, and reads up to {@code length}.
   *
   * @return the number of bytes read, which is 0 only if {@code length} is, or -1 at the end of the
   *     range. A stream that is cut short throws instead of returning -1.
   */
  int read(byte[] buffer, int offset, int length) throws IOException;

  /**
   * Reads all that is left.
   *
   * @param what what the resource is, such as "a manifest", for the message if it is too large
   * @throws LoadException with {@link ErrorCode#LIMIT} if there is more than the given number of
   *     bytes
   */
  default byte[] readAll(int maxBytes, String what) throws IOException {
    // A growing array would need three times the limit to find out that it is passed.
    List<ByteBuffer> pieces = new ArrayList<>();
    ByteBuffer piece = ByteBuffer.allocate(0);
    int size = 0;
    for (int count = 0;
        count >= 0;
        count = read(piece.array(), piece.position(), piece.remaining())) {
      if (count > maxBytes - size) {
        throw new LoadException(
            ErrorCode.LIMIT, uri(), "it exceeds the limit of " + maxBytes + " bytes for " + what);
      }
      size += count;
      if (!piece.position(piece.position() + count).hasRemaining()) {
        piece = ByteBuffer.allocate(16 << 10);
        pieces.add(piece);
      }
    }
    ByteBuffer all = ByteBuffer.allocate(size);
    pieces.forEach(each -> all.put(each.flip()));
    return all.array();
  }

  /** Returns where the bytes come from, after any redirects. */
  URI uri();

  /** Returns the size of the whole resource, not of the range, or {@link DataSpec#LENGTH_UNSET}. */
  long resourceLength();

  /**
   * Returns whether the resource can be opened again at any position and give the same bytes. That
   * is false for a pipe or an endless broadcast.
   */
  boolean isSeekable();

  /** Returns the response headers, keyed by lower-case name; empty where there are none. */
  default Map<String, List<String>> headers() {
    return Map.of();
  }

  /**
   * Returns, once, the text that the transport has delivered beside the bytes since the last call,
   * such as a radio station's {@code StreamTitle}. It belongs just before the bytes last read.
   */
  default Map<String, String> takeInBandMetadata() {
    return Map.of();
  }
}
