package dev.kinora.ffmpeg;

import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Random;

/** Makes variants of a fixture's bytes. */
final class Bytes {
  private Bytes() {}

  static byte[] ascii(String text) {
    return text.getBytes(StandardCharsets.ISO_8859_1);
  }

  static byte[] concat(byte[]... parts) {
    ByteArrayOutputStream all = new ByteArrayOutputStream();
    Arrays.stream(parts).forEach(all::writeBytes);
    return all.toByteArray();
  }

  static byte[] insert(byte[] data, int index, byte[] part) {
    return concat(Arrays.copyOf(data, index), part, Arrays.copyOfRange(data, index, data.length));
  }

  static byte[] noise(int size, long seed) {
    byte[] bytes = new byte[size];
    new Random(seed).nextBytes(bytes);
    return bytes;
  }

  static int indexOf(byte[] data, String text) {
    int index = new String(data, StandardCharsets.ISO_8859_1).indexOf(text);
    if (index < 0) {
      throw new AssertionError("The fixture has no " + text);
    }
    return index;
  }

  /** Returns an ID3v2.3 tag with one text frame, and padding inside it. */
  static byte[] id3(String frame, String text, int padding) {
    int size = 11 + text.length() + padding;
    ByteBuffer tag = ByteBuffer.allocate(10 + size).put(ascii("ID3\3\0\0"));
    for (int shift = 21; shift >= 0; shift -= 7) {
      tag.put((byte) ((size >> shift) & 0x7F));
    }
    return tag.put(ascii(frame)).putInt(1 + text.length()).put(ascii("\0\0\0" + text)).array();
  }
}
