package dev.kinora.engine.internal.metadata;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.nio.charset.Charset;

/** Reads the strings of one frame in the encoding that its first byte names. */
final class Id3Text {
  private static final char BYTE_ORDER_MARK = 0xFEFF;
  private static final char SWAPPED_MARK = 0xFFFE;

  private final ByteBuffer body;
  private final boolean utf16;
  private Charset charset;

  Id3Text(ByteBuffer body) {
    this.body = body;
    charset =
        switch (body.get()) {
          case 1, 2 -> UTF_16BE;
          case 3 -> UTF_8;
          default -> ISO_8859_1;
        };
    utf16 = charset.equals(UTF_16BE);
  }

  /** The strings of a frame share a byte order (2.4, section 4), and some mark only the first. */
  String next() {
    if (utf16 && body.remaining() >= 2) {
      switch (body.getChar(body.position())) {
        case BYTE_ORDER_MARK -> charset = UTF_16BE;
        case SWAPPED_MARK -> charset = UTF_16LE;
        default -> {}
      }
    }
    String text = Fields.string(body, charset);
    return !text.isEmpty() && text.charAt(0) == BYTE_ORDER_MARK ? text.substring(1) : text;
  }
}
