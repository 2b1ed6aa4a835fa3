package dev.kinora.containers.ts;

import java.nio.ByteBuffer;

/**
 * A transport packet (H.222.0, 2.4.3.2).
 *
 * @param bytes its 188 bytes, from index 0
 */
record Packet(ByteBuffer bytes) {
  static final int BYTES = 188;
  static final int HEADER_BYTES = 4;
  static final int SYNC = 0x47;
  static final int NULL_PID = 0x1FFF;

  /** Returns whether four bytes can be the header of a packet, which has some content. */
  static boolean isHeader(int word) {
    return word >>> 24 == SYNC && (word & 0x30) != 0;
  }

  int pid() {
    return bytes.getShort(1) & 0x1FFF;
  }

  /** Returns whether a PES packet or a section starts in the payload. */
  boolean startsUnit() {
    return (bytes.get(1) & 0x40) != 0;
  }

  boolean isScrambled() {
    return (bytes.get(3) & 0xC0) != 0;
  }

  int counter() {
    return bytes.get(3) & 15;
  }

  /** Returns the payload, which is empty if the packet has none or is flagged as damaged. */
  ByteBuffer payload() {
    int start = HEADER_BYTES;
    if ((bytes.get(1) & 0x80) != 0 || (bytes.get(3) & 0x10) == 0) {
      start = BYTES;
    } else if ((bytes.get(3) & 0x20) != 0) {
      start = Math.min(BYTES, HEADER_BYTES + 1 + Byte.toUnsignedInt(bytes.get(HEADER_BYTES)));
    }
    return bytes.slice(start, BYTES - start);
  }

  Packet copy() {
    return new Packet(ByteBuffer.wrap(ByteQueue.copyOf(bytes)));
  }
}
