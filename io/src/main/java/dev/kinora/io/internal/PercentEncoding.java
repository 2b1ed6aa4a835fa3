package dev.kinora.io.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.util.HexFormat;

/** The escapes of RFC 3986, 2.1, as bytes: the JDK's decoders assume that they spell text. */
public final class PercentEncoding {
  private PercentEncoding() {}

  /** Decodes the escapes. Other characters, and a percent sign that starts none, give UTF-8. */
  public static byte[] decode(String text) {
    byte[] bytes = text.getBytes(UTF_8);
    ByteArrayOutputStream result = new ByteArrayOutputStream(bytes.length);
    for (int i = 0; i < bytes.length; ) {
      if (bytes[i] == '%'
          && i + 2 < bytes.length
          && HexFormat.isHexDigit(bytes[i + 1])
          && HexFormat.isHexDigit(bytes[i + 2])) {
        result.write(
            HexFormat.fromHexDigit(bytes[i + 1]) << 4 | HexFormat.fromHexDigit(bytes[i + 2]));
        i += 3;
      } else {
        result.write(bytes[i++]);
      }
    }
    return result.toByteArray();
  }

  /** Escapes what is not ASCII. Unlike {@code URI.toASCIIString}, it does not normalize it. */
  static String escapeNonAscii(String text) {
    StringBuilder result = new StringBuilder();
    for (byte b : text.getBytes(UTF_8)) {
      result.append(b < 0 ? "%" + HexFormat.of().toHexDigits(b) : Character.toString(b));
    }
    return result.toString();
  }
}
