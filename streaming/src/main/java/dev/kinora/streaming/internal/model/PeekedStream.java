package dev.kinora.streaming.internal.model;

import dev.kinora.data.DataStream;
import dev.kinora.data.ForwardingDataStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.function.Predicate;

/** An open stream whose first bytes have been looked at. It reads from the start again. */
public final class PeekedStream extends ForwardingDataStream {
  private final ByteBuffer peeked;

  public PeekedStream(DataStream stream, byte[] start) {
    super(stream);
    peeked = ByteBuffer.wrap(start);
  }

  /** Reads for as long as what has come is not enough. */
  public static PeekedStream of(DataStream stream, Predicate<byte[]> needsMore) throws IOException {
    ByteArrayOutputStream start = new ByteArrayOutputStream();
    // No more than is needed, so that a radio station's first title keeps its place.
    byte[] piece = new byte[16];
    for (int count = 0; count >= 0 && needsMore.test(start.toByteArray()); ) {
      piece = start.size() > piece.length ? new byte[start.size()] : piece;
      count = stream.read(piece, 0, piece.length);
      start.write(piece, 0, Math.max(0, count));
    }
    return new PeekedStream(stream, start.toByteArray());
  }

  public byte[] start() {
    byte[] start = new byte[peeked.limit()];
    peeked.get(0, start);
    return start;
  }

  @Override
  public int read(byte[] buffer, int offset, int length) throws IOException {
    if (!peeked.hasRemaining()) {
      return super.read(buffer, offset, length);
    }
    int count = Math.min(length, peeked.remaining());
    peeked.get(buffer, offset, count);
    return count;
  }
}
