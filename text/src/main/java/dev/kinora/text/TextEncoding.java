package dev.kinora.text;

import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import org.jspecify.annotations.Nullable;

/** Reads the bytes of a text file as people's editors save them. */
public final class TextEncoding {
  private TextEncoding() {}

  /**
   * Decodes by the byte-order mark; without one as UTF-16 if the text starts like it, else as UTF-8
   * if that is valid, else as Windows-1252. The mark is not part of the result.
   */
  public static String decode(byte[] bytes) {
    Charset wide = wideCharset(bytes);
    String text = wide != null ? new String(bytes, wide) : narrow(bytes);
    return text.replaceFirst("^\uFEFF+", "");
  }

  /** Decodes in the encoding that the user named, or finds it out if that is null. */
  public static String decode(byte[] bytes, @Nullable Charset charset) {
    return charset == null
        ? decode(bytes)
        : new String(bytes, charset).replaceFirst("^\uFEFF+", "");
  }

  private static @Nullable Charset wideCharset(byte[] bytes) {
    if (bytes.length < 4) {
      return null;
    }
    int start = ByteBuffer.wrap(bytes).getInt();
    if (start == 0xFFFE0000 || start == 0x0000FEFF) {
      return Charset.forName(start < 0 ? "UTF-32LE" : "UTF-32BE");
    } else if (start >>> 16 == 0xFFFE || (bytes[0] != 0 && bytes[1] == 0 && bytes[3] == 0)) {
      return StandardCharsets.UTF_16LE;
    }
    return start >>> 16 == 0xFEFF || (bytes[0] == 0 && bytes[1] != 0 && bytes[2] == 0)
        ? StandardCharsets.UTF_16BE
        : null;
  }

  private static String narrow(byte[] bytes) {
    try {
      return StandardCharsets.UTF_8.newDecoder().decode(ByteBuffer.wrap(bytes)).toString();
    } catch (CharacterCodingException e) {
      boolean marked =
          bytes.length > 2
              && bytes[0] == (byte) 0xEF
              && bytes[1] == (byte) 0xBB
              && bytes[2] == (byte) 0xBF;
      return new String(bytes, marked ? StandardCharsets.UTF_8 : Charset.forName("windows-1252"));
    }
  }
}
