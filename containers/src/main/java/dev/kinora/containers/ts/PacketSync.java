package dev.kinora.containers.ts;

import dev.kinora.containers.SegmentInput;
import java.io.IOException;
import java.nio.ByteBuffer;
import org.jspecify.annotations.Nullable;

/** Finds the packets of a segment, among junk and after damage. */
final class PacketSync {
  private static final int MAX_SNIFFED_JUNK = 64 << 10;
  private static final int PACKETS_TO_RECOGNISE = 5;
  private static final int PACKETS_TO_RESUME = 3;

  private boolean inStep;

  static boolean recognises(SegmentInput input) throws IOException {
    for (int offset = 0; offset <= MAX_SNIFFED_JUNK; offset++) {
      ByteBuffer bytes = input.peek(offset + PACKETS_TO_RECOGNISE * Packet.BYTES);
      // Behind junk, one header is no evidence.
      if (bytes.limit() < offset + (offset == 0 ? 1 : PACKETS_TO_RESUME) * Packet.BYTES) {
        return false;
      }
      if (isRun(bytes, offset)) {
        return true;
      }
    }
    return false;
  }

  /** Returns the next packet, valid until the input is next used; or null at the end. */
  @Nullable Packet next(SegmentInput input) throws IOException {
    while (true) {
      ByteBuffer bytes = input.peek(Packet.BYTES);
      if (bytes.limit() < Packet.BYTES) {
        input.skip(Packet.BYTES);
        inStep = false;
        return null;
      }
      inStep =
          bytes.get(0) == Packet.SYNC
              && (inStep || isRun(input.peek(PACKETS_TO_RESUME * Packet.BYTES), 0));
      if (inStep) {
        return new Packet(input.take(Packet.BYTES));
      }
      input.skip(1);
    }
  }

  /** Returns whether packets follow each other from an offset to the end of some bytes. */
  private static boolean isRun(ByteBuffer bytes, int offset) {
    for (int at = offset; at + Packet.BYTES <= bytes.limit(); at += Packet.BYTES) {
      if (!Packet.isHeader(bytes.getInt(at))) {
        return false;
      }
    }
    return true;
  }
}
