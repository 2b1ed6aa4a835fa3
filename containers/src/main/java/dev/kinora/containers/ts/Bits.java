package dev.kinora.containers.ts;

import java.nio.ByteBuffer;

/** Reads bit fields. Past the end come zeros, so a parser asks once whether it has overrun. */
final class Bits {
  private final ByteBuffer data;
  private long position;

  Bits(ByteBuffer data) {
    this.data = data.slice();
  }

  /** Reads the start of a NAL unit, without its emulation prevention. */
  static Bits ofNal(ByteBuffer nal, int maxBytes) {
    return new Bits(unescape(nal.slice(0, Math.min(nal.limit(), maxBytes))));
  }

  /** Returns a copy without the 3 of each 0, 0, 3 (H.264, 7.4.1). */
  static ByteBuffer unescape(ByteBuffer nal) {
    ByteBuffer plain = ByteBuffer.allocate(nal.limit());
    int zeros = 0;
    for (int i = 0; i < nal.limit(); i++) {
      byte value = nal.get(i);
      if (zeros < 2 || value != 3) {
        plain.put(value);
      }
      zeros = value == 0 ? zeros + 1 : 0;
    }
    return plain.flip();
  }

  boolean flag() {
    long at = position++;
    return at >> 3 < data.limit() && (data.get((int) (at >> 3)) << (at & 7) & 0x80) != 0;
  }

  /** Reads up to 31 bits. */
  int read(int count) {
    return (int) readLong(count);
  }

  long readLong(int count) {
    long value = 0;
    for (int i = 0; i < count; i++) {
      value = value << 1 | (flag() ? 1 : 0);
    }
    return value;
  }

  /** Reads bits into whole bytes, the last filled up with zeros. */
  byte[] readBytes(int bitCount) {
    byte[] bytes = new byte[(bitCount + 7) / 8];
    for (int i = 0; i < bytes.length; i++) {
      int count = Math.min(8, bitCount - 8 * i);
      bytes[i] = (byte) (read(count) << (8 - count));
    }
    return bytes;
  }

  /** Reads an Exp-Golomb code, {@code ue(v)}. One too great for an int gives the greatest int. */
  int unsigned() {
    int zeros = 0;
    while (zeros < 32 && !flag()) {
      zeros++;
    }
    return (int) Math.min((1L << zeros) - 1 + readLong(zeros), Integer.MAX_VALUE);
  }

  /** Reads {@code se(v)}. */
  int signed() {
    int code = unsigned();
    return code % 2 == 0 ? -(code / 2) : code / 2 + 1;
  }

  void skip(long count) {
    position += count;
  }

  /** Skips a flag, and the field that it announces. */
  void skipOptional(int count) {
    if (flag()) {
      skip(count);
    }
  }

  /** Skips Exp-Golomb codes of either kind. */
  void skipCodes(long count) {
    for (long i = 0; i < count && !hasOverrun(); i++) {
      unsigned();
    }
  }

  long position() {
    return position;
  }

  void seek(long position) {
    this.position = position;
  }

  long remaining() {
    return 8L * data.limit() - position;
  }

  boolean hasOverrun() {
    return remaining() < 0;
  }
}
