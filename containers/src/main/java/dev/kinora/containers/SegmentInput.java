package dev.kinora.containers;

import dev.kinora.ErrorCode;
import dev.kinora.data.DataStream;
import dev.kinora.data.LoadException;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.net.URI;
import java.nio.ByteBuffer;

/** The bytes of one segment, read once from front to back, with a look ahead. */
public final class SegmentInput {
  /** Where the bytes come from, with the contract of {@link DataStream#read}. */
  @FunctionalInterface
  public interface Source {
    int read(byte[] buffer, int offset, int length) throws IOException;
  }

  private final URI uri;
  private final Source source;
  private byte[] buffer = new byte[16 << 10];
  private int start;
  private int end;
  private long position;
  private boolean ended;

  public SegmentInput(URI uri, Source source) {
    this.uri = uri;
    this.source = source;
  }

  public static SegmentInput of(URI uri, byte[] bytes) {
    return new SegmentInput(uri, new ByteArrayInputStream(bytes)::read);
  }

  /** Returns the number of bytes consumed. */
  public long position() {
    return position;
  }

  /**
   * Returns the next bytes without consuming them; fewer than asked for only at the end. The view
   * starts at index 0, is backed by an array, may be changed in place, and is valid until the next
   * call. Memory grows only as bytes arrive, so a count that lies costs nothing.
   */
  public ByteBuffer peek(int count) throws IOException {
    while (end - start < count && !ended) {
      if (end == buffer.length) {
        // Doubling alone would take twice the limit on a sample for one that is just within it.
        long wanted = Math.min(2L * buffer.length, count + count / 8L);
        byte[] target =
            count > buffer.length
                ? new byte[(int) Math.min(wanted, Integer.MAX_VALUE - 8)]
                : buffer;
        System.arraycopy(buffer, start, target, 0, end - start);
        buffer = target;
        end -= start;
        start = 0;
      }
      int read = source.read(buffer, end, buffer.length - end);
      ended = read < 0;
      end += Math.max(0, read);
    }
    return ByteBuffer.wrap(buffer, start, Math.min(count, end - start)).slice();
  }

  /** Like {@link #peek}, but consumes exactly that many bytes or throws. */
  public ByteBuffer take(int count) throws IOException {
    ByteBuffer bytes = peek(count);
    if (bytes.remaining() < count) {
      throw malformed("the segment is truncated");
    }
    start += count;
    position += count;
    return bytes;
  }

  /** Consumes up to that many bytes, and returns how many there were. */
  public long skip(long count) throws IOException {
    long left = count;
    while (left > 0 && !isAtEnd()) {
      int piece = (int) Math.min(left, end - start);
      start += piece;
      position += piece;
      left -= piece;
    }
    return count - left;
  }

  public boolean isAtEnd() throws IOException {
    return !peek(1).hasRemaining();
  }

  /** Returns a parsing error that names the segment. */
  public LoadException malformed(String reason) {
    return error(ErrorCode.PARSING, reason);
  }

  public LoadException error(ErrorCode code, String reason) {
    return new LoadException(code, uri, reason);
  }
}
