package dev.kinora.engine.internal.metadata;

import dev.kinora.metadata.ApicFrame;
import dev.kinora.metadata.BinaryFrame;
import dev.kinora.metadata.Bytes;
import dev.kinora.metadata.CommentFrame;
import dev.kinora.metadata.Metadata;
import dev.kinora.metadata.PrivFrame;
import dev.kinora.metadata.TextInformationFrame;
import dev.kinora.metadata.UrlLinkFrame;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Reads the body of one ID3 frame. */
final class Id3Frames {
  /** The frames of version 2.2 that mean something here, under their later names. */
  private static final Map<String, String> RENAMED =
      Pattern.compile("(\\w+)=(\\w+)")
          .matcher(
              "TT2=TIT2 TT3=TIT3 TP1=TPE1 TP2=TPE2 TAL=TALB TCM=TCOM TCO=TCON TRK=TRCK TPA=TPOS TYE=TYER TXX=TXXX WXX=WXXX COM=COMM")
          .results()
          .collect(Collectors.toUnmodifiableMap(pair -> pair.group(1), pair -> pair.group(2)));

  private static final int LATIN_1 = 0;
  private static final int UTF_16_WITH_MARK = 1;
  private static final int UTF_16_BIG_ENDIAN = 2;
  private static final int UTF_8 = 3;

  private Id3Frames() {}

  /** Returns null for a frame that ends before its fixed fields do. */
  static Metadata.@Nullable Entry read(String frameId, ByteBuffer body) {
    String id = RENAMED.getOrDefault(frameId, frameId);
    try {
      return switch (id) {
        case "PRIV" -> new PrivFrame(string(body, LATIN_1), new Bytes(body));
        case "COMM" -> {
          int encoding = body.get();
          yield new CommentFrame(
              threeLetters(body), string(body, encoding), string(body, encoding));
        }
        case "APIC", "PIC" -> picture(body, id.equals("PIC"));
        case "WXXX" -> new UrlLinkFrame(id, string(body, body.get()), string(body, LATIN_1));
        default -> {
          if (id.startsWith("T")) {
            yield text(id, body);
          }
          yield id.startsWith("W")
              ? new UrlLinkFrame(id, null, string(body, LATIN_1))
              : new BinaryFrame(id, new Bytes(body));
        }
      };
    } catch (BufferUnderflowException e) {
      return null;
    }
  }

  private static TextInformationFrame text(String id, ByteBuffer body) {
    int encoding = body.get();
    String description = id.equals("TXXX") ? string(body, encoding) : null;
    List<String> values = new ArrayList<>();
    while (body.hasRemaining()) {
      String value = string(body, encoding);
      if (!value.isEmpty()) {
        values.add(value);
      }
    }
    return new TextInformationFrame(id, description, values);
  }

  private static ApicFrame picture(ByteBuffer body, boolean oldForm) {
    int encoding = body.get();
    String type =
        (oldForm ? threeLetters(body) : string(body, LATIN_1))
            .toLowerCase(Locale.ROOT)
            .replace("jpg", "jpeg");
    int pictureType = Byte.toUnsignedInt(body.get());
    return new ApicFrame(
        type.contains("/") ? type : "image/" + type,
        string(body, encoding),
        pictureType,
        new Bytes(body));
  }

  private static String threeLetters(ByteBuffer body) {
    byte[] letters = new byte[3];
    body.get(letters);
    return new String(letters, StandardCharsets.ISO_8859_1);
  }

  /** Reads up to a terminator or the end. */
  private static String string(ByteBuffer body, int encoding) {
    int unit = encoding == UTF_16_WITH_MARK || encoding == UTF_16_BIG_ENDIAN ? 2 : 1;
    int start = body.position();
    int end = start;
    while (end + unit <= body.limit() && (body.get(end) != 0 || body.get(end + unit - 1) != 0)) {
      end += unit;
    }
    body.position(Math.min(body.limit(), end + unit));
    Charset charset =
        switch (encoding) {
          case UTF_16_WITH_MARK -> StandardCharsets.UTF_16;
          case UTF_16_BIG_ENDIAN -> StandardCharsets.UTF_16BE;
          case UTF_8 -> StandardCharsets.UTF_8;
          default -> StandardCharsets.ISO_8859_1;
        };
    return charset.decode(body.slice(start, end - start)).toString();
  }
}
