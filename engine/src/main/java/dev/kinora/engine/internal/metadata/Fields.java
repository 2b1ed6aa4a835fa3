package dev.kinora.engine.internal.metadata;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;

import java.nio.ByteBuffer;
import java.nio.charset.Charset;

/** Takes fields from a buffer. One of fixed size that is cut short causes a buffer underflow. */
final class Fields {
  /** What ID3 and {@code emsg} put in a 32-bit field whose value is not known. */
  static final long UNKNOWN = 0xFFFFFFFFL;

  private Fields() {}

  static long unsignedInt(ByteBuffer bytes) {
    return Integer.toUnsignedLong(bytes.getInt());
  }

  static String letters(ByteBuffer bytes, int count) {
    byte[] letters = new byte[count];
    bytes.get(letters);
    return new String(letters, ISO_8859_1);
  }

  /** Reads up to a zero character or the end. */
  static String string(ByteBuffer bytes, Charset charset) {
    int unit = charset.equals(UTF_16BE) || charset.equals(UTF_16LE) ? 2 : 1;
    int start = bytes.position();
    int end = start;
    while (end + unit <= bytes.limit() && (bytes.get(end) != 0 || bytes.get(end + unit - 1) != 0)) {
      end += unit;
    }
    bytes.position(Math.min(bytes.limit(), end + unit));
    byte[] text = new byte[end - start];
    bytes.get(start, text);
    return new String(text, charset);
  }

  /** Returns whether anything follows the zeros. */
  static boolean skipZeros(ByteBuffer bytes) {
    while (bytes.hasRemaining() && bytes.get(bytes.position()) == 0) {
      bytes.get();
    }
    return bytes.hasRemaining();
  }
}
