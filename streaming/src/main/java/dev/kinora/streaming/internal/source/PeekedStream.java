package dev.kinora.streaming.internal.source;

import dev.kinora.data.DataStream;
import dev.kinora.data.ForwardingDataStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;

/** An open stream whose first bytes have been looked at. It reads from the start again. */
final class PeekedStream extends ForwardingDataStream {
  private final ByteBuffer peeked;

  private PeekedStream(DataStream stream, byte[] start) {
    super(stream);
    peeked = ByteBuffer.wrap(start);
  }

  /** Reads as much as it takes to tell a manifest from media. */
  static PeekedStream of(DataStream stream) throws IOException {
    ByteArrayOutputStream start = new ByteArrayOutputStream();
    // No more than is needed, so that a radio station's first title keeps its place.
    byte[] piece = new byte[16];
    for (int count = 0; count >= 0 && ManifestSniffer.needsMore(start.toByteArray()); ) {
      piece = start.size() > piece.length ? new byte[start.size()] : piece;
      count = stream.read(piece, 0, piece.length);
      start.write(piece, 0, Math.max(0, count));
    }
    return new PeekedStream(stream, start.toByteArray());
  }

  byte[] start() {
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
