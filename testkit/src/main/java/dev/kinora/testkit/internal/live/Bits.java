package dev.kinora.testkit.internal.live;

import java.io.ByteArrayOutputStream;

/** Writes a bit string, most significant bit first. */
final class Bits {
  private final ByteArrayOutputStream out = new ByteArrayOutputStream();
  private int pending;
  private int count;

  Bits put(int width, long value) {
    for (int bit = width - 1; bit >= 0; bit--) {
      pending = pending << 1 | (int) (value >>> bit & 1);
      if (++count == Byte.SIZE) {
        out.write(pending);
        pending = 0;
        count = 0;
      }
    }
    return this;
  }

  /** Writes unsigned Exp-Golomb codes. A signed zero has the same code as an unsigned one. */
  Bits golomb(int... values) {
    for (int value : values) {
      put(2 * (Integer.SIZE - Integer.numberOfLeadingZeros(value + 1)) - 1, value + 1);
    }
    return this;
  }

  /** Pads to a whole byte with zeros, then writes the bytes. */
  Bits aligned(byte[] bytes) {
    put(-count & 7, 0);
    out.writeBytes(bytes);
    return this;
  }

  byte[] toBytes() {
    return aligned(new byte[0]).out.toByteArray();
  }
}
