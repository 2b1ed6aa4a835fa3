package dev.kinora.containers.mp4;

import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.UUID;

/** Reads the big-endian fields of a box in order, and never past its end. */
final class Fields {
  private final String boxType;
  private final ByteBuffer bytes;
  private long window;
  private int windowBits;

  Fields(String boxType, ByteBuffer bytes) {
    this.boxType = boxType;
    this.bytes = bytes.slice();
  }

  int position() {
    return bytes.position();
  }

  int remaining() {
    return bytes.remaining();
  }

  /** Reads up to 31 bits. Fields of whole bytes go on from the next byte boundary. */
  int bits(int count) throws Mp4Exception {
    while (windowBits < count) {
      window = window << 8 | u8();
      windowBits += 8;
    }
    windowBits -= count;
    return (int) (window >>> windowBits & ((1L << count) - 1));
  }

  int u8() throws Mp4Exception {
    return Byte.toUnsignedInt(require(1).get());
  }

  int u16() throws Mp4Exception {
    return Short.toUnsignedInt(require(2).getShort());
  }

  int s32() throws Mp4Exception {
    return require(4).getInt();
  }

  long u32() throws Mp4Exception {
    return Integer.toUnsignedLong(s32());
  }

  long s64() throws Mp4Exception {
    return require(8).getLong();
  }

  /** Reads a time or an offset, which has 32 bits in version 0 of a box and 64 in later ones. */
  long sizedBy(int version) throws Mp4Exception {
    return version == 0 ? u32() : s64();
  }

  /** Reads the length of a table, and checks that the box has room for it. */
  int count(int entryBytes) throws Mp4Exception {
    long count = u32();
    require(count * entryBytes);
    return (int) count;
  }

  UUID uuid() throws Mp4Exception {
    return new UUID(s64(), s64());
  }

  /** Reads a four-character code, in a form that is safe to print. */
  String code() throws Mp4Exception {
    char[] letters = new char[4];
    for (int i = 0; i < letters.length; i++) {
      int letter = u8();
      letters[i] = letter >= ' ' && letter <= '~' ? (char) letter : '?';
    }
    return new String(letters);
  }

  /** Reads UTF-8 up to a zero byte or the end of the box. */
  String string() {
    int start = bytes.position();
    int length = 0;
    while (bytes.hasRemaining() && bytes.get() != 0) {
      length++;
    }
    return StandardCharsets.UTF_8.decode(bytes.slice(start, length)).toString();
  }

  byte[] bytes(int count) throws Mp4Exception {
    ByteBuffer source = slice(count);
    byte[] copy = new byte[count];
    source.get(copy);
    return copy;
  }

  byte[] rest() throws Mp4Exception {
    return bytes(remaining());
  }

  ByteBuffer slice(long count) throws Mp4Exception {
    int start = position();
    skip(count);
    return bytes.slice(start, (int) count);
  }

  Fields skip(long count) throws Mp4Exception {
    require(count).position(position() + (int) count);
    return this;
  }

  private ByteBuffer require(long count) throws Mp4Exception {
    if (count < 0 || count > bytes.remaining()) {
      throw Mp4Exception.malformed("the " + boxType + " box is too short for its content");
    }
    return bytes;
  }
}
