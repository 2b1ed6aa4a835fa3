package dev.kinora.containers.ts;

import java.io.IOException;
import java.nio.ByteBuffer;

/** One stream of the program: its track, its reader and the continuity of its packets. */
final class ProgramStream {
  private final StreamEntry firstEntry;
  private final Track track = new Track();
  private final PayloadReader reader;
  private final Packet previous = new Packet(ByteBuffer.allocate(Packet.BYTES));

  ProgramStream(StreamEntry entry, ProgramTime time) {
    firstEntry = entry;
    reader = entry.newReader(track, time);
  }

  boolean canRead(StreamEntry entry) {
    return entry.continues(firstEntry);
  }

  void describe(int ordinal, StreamEntry entry) {
    track.describe(ordinal, entry.language(), entry.encrypted());
  }

  /**
   * Takes a packet. A counter that jumps is only a warning, because many muxers keep it badly; and
   * a packet that is sent twice (H.222.0, 2.4.3.3) is known by its bytes as well.
   */
  void read(Packet packet, Reading reading) throws IOException {
    ByteBuffer payload = packet.payload();
    int step = (packet.counter() - previous.counter()) & 15;
    if (!payload.hasRemaining() || (step == 0 && payload.equals(previous.payload()))) {
      return;
    }
    if (step != 1) {
      reader.noteLoss();
    }
    previous.bytes().put(0, packet.bytes(), 0, Packet.BYTES);
    reader.read(payload, packet.startsUnit(), reading);
  }

  long heldBytes() {
    return reader.heldBytes();
  }

  void onTimeKnown(Reading reading) throws IOException {
    reader.onTimeKnown(reading);
  }

  void endSegment(Reading reading) throws IOException {
    previous.bytes().putInt(0, 0);
    reader.endSegment(reading);
  }
}
