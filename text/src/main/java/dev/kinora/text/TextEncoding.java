package dev.kinora.text;

import dev.kinora.text.internal.encoding.EncodingGuess;
import dev.kinora.text.internal.encoding.Validity;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Reads the bytes of a text file as people's editors save them. */
public final class TextEncoding {
  private static final String MARK = "\uFEFF";

  /** The mark of UTF-32LE starts with that of UTF-16LE, so it is tried first. */
  private static final List<Charset> UNICODE =
      List.of(
          StandardCharsets.UTF_8,
          Charset.forName("UTF-32LE"),
          Charset.forName("UTF-32BE"),
          StandardCharsets.UTF_16LE,
          StandardCharsets.UTF_16BE);

  /** The character of Windows-1252 for each byte. */
  private static final String WESTERN =
      Charset.forName("windows-1252").decode(allBytes()).toString();

  private TextEncoding() {}

  /**
   * Decodes by the byte-order mark; without one as UTF-16 if the text starts like it, else as UTF-8
   * if that is valid or only slightly damaged, else in the legacy encoding in which it reads most
   * like a language. In doubt that is Windows-1252. So are stray bytes in UTF-8, which an edit in
   * an older program leaves. The mark is not part of the result.
   */
  public static String decode(byte[] bytes) {
    return decode(bytes, null);
  }

  /**
   * Decodes in the encoding that the user named, or finds it out if that is null. A byte-order mark
   * overrules the name.
   */
  public static String decode(byte[] bytes, @Nullable Charset charset) {
    Charset marked = markedCharset(bytes);
    Charset known = marked != null ? marked : charset != null ? charset : wideCharset(bytes);
    // With the mark in it, a string would take two bytes for each character.
    int start = marked == null ? 0 : MARK.getBytes(marked).length;
    String text = known != null ? decodeAs(bytes, start, known) : narrow(bytes);
    return text.startsWith(MARK) ? text.replaceFirst(MARK + "+", "") : text;
  }

  private static @Nullable Charset markedCharset(byte[] bytes) {
    for (Charset charset : UNICODE) {
      byte[] mark = MARK.getBytes(charset);
      if (Arrays.equals(bytes, 0, Math.min(bytes.length, mark.length), mark, 0, mark.length)) {
        return charset;
      }
    }
    return null;
  }

  private static @Nullable Charset wideCharset(byte[] bytes) {
    if (bytes.length < 4) {
      return null;
    } else if (bytes[0] != 0 && bytes[1] == 0 && bytes[3] == 0) {
      return StandardCharsets.UTF_16LE;
    }
    return bytes[0] == 0 && bytes[1] != 0 && bytes[2] == 0 ? StandardCharsets.UTF_16BE : null;
  }

  private static ByteBuffer allBytes() {
    ByteBuffer all = ByteBuffer.allocate(256);
    while (all.hasRemaining()) {
      all.put((byte) all.position());
    }
    return all.flip();
  }

  private static String narrow(byte[] bytes) {
    String valid = validUtf8(bytes, 0);
    return valid != null ? valid : decodeAs(bytes, 0, EncodingGuess.of(bytes));
  }

  private static String decodeAs(byte[] bytes, int start, Charset charset) {
    ByteBuffer in = ByteBuffer.wrap(bytes, start, bytes.length - start);
    if (!charset.equals(StandardCharsets.UTF_8)) {
      return charset.decode(in).toString();
    }
    String valid = validUtf8(bytes, start);
    return valid != null ? valid : mendedUtf8(in);
  }

  /** The constructor is far quicker than a decoder, and marks each fault that it passes over. */
  private static @Nullable String validUtf8(byte[] bytes, int start) {
    int length = bytes.length - start;
    String text = new String(bytes, start, length, StandardCharsets.UTF_8);
    return text.indexOf('\uFFFD') < 0
            || Validity.isValid(ByteBuffer.wrap(bytes, start, length), StandardCharsets.UTF_8)
        ? text
        : null;
  }

  private static String mendedUtf8(ByteBuffer in) {
    CharsetDecoder decoder = StandardCharsets.UTF_8.newDecoder();
    CharBuffer out = CharBuffer.allocate(in.remaining());
    while (decoder.decode(in, out, false).isError()) {
      out.put(WESTERN.charAt(Byte.toUnsignedInt(in.get())));
    }
    // What is left is the start of a character that the end of the bytes cut short.
    return out.put(in.hasRemaining() ? "\uFFFD" : "").flip().toString();
  }
}
