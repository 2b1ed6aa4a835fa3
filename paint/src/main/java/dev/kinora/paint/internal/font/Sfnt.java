package dev.kinora.paint.internal.font;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.ByteBuffer;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;

/** Reads the names, style and metrics of the fonts in a TrueType or OpenType file or collection. */
final class Sfnt {
  private static final int MAX_FONTS = 64;
  private static final int MAX_TABLES = 256;
  private static final int MAX_TABLE_BYTES = 1 << 18;
  private static final int MAX_NAME_RECORDS = 2048;
  private static final int MAX_NAMES = 128;
  private static final int MAX_NAME_BYTES = 512;
  private static final int MACINTOSH = 1;
  private static final int FAMILY = 1;
  private static final int FULL_NAME = 4;
  private static final int POSTSCRIPT_NAME = 6;

  /** A file's bytes, of which few are needed. */
  interface Source {
    /** Returns the bytes at a place, or fewer if the file ends before them. */
    ByteBuffer read(long offset, int length) throws IOException;
  }

  private final Source source;
  private final Map<String, Extent> tables = new HashMap<>();

  private record Extent(long offset, long length) {}

  private Sfnt(Source source, long start) throws IOException {
    this.source = source;
    int count = Math.min(MAX_TABLES, word(source.read(start, 12), 4));
    ByteBuffer records = source.read(start + 12, 16 * count);
    for (int i = 0; i < count; i++) {
      tables.put(
          tag(records, 16 * i),
          new Extent(unsigned(records, 16 * i + 8), unsigned(records, 16 * i + 12)));
    }
  }

  static Source of(ByteBuffer file) {
    return (offset, length) -> {
      int start = (int) Math.min(offset, file.limit());
      return file.slice(start, Math.min(length, file.limit() - start));
    };
  }

  static List<FontInfo> read(Path file) throws IOException {
    // A channel would be closed by an interrupt, and the font taken for a damaged one.
    try (RandomAccessFile input = new RandomAccessFile(file.toFile(), "r")) {
      return read(
          (offset, length) -> {
            byte[] bytes = new byte[(int) Math.max(0, Math.min(length, input.length() - offset))];
            input.seek(offset);
            input.readFully(bytes);
            return ByteBuffer.wrap(bytes);
          });
    }
  }

  static List<FontInfo> read(Source source) throws IOException {
    ByteBuffer header = source.read(0, 12 + 4 * MAX_FONTS);
    if (!tag(header, 0).equals("ttcf")) {
      return List.of(new Sfnt(source, 0).info());
    }
    List<FontInfo> fonts = new ArrayList<>();
    for (int i = 0; i < Math.min(MAX_FONTS, unsigned(header, 8)); i++) {
      fonts.add(new Sfnt(source, unsigned(header, 12 + 4 * i)).info());
    }
    return fonts;
  }

  private FontInfo info() throws IOException {
    ByteBuffer head = table("head");
    ByteBuffer os2 = table("OS/2");
    ByteBuffer names = table("name");
    boolean hasOs2 = os2.limit() >= 64;
    boolean bold = hasOs2 ? (word(os2, 62) & 0x20) != 0 : (word(head, 44) & 1) != 0;
    boolean italic = hasOs2 ? (word(os2, 62) & 1) != 0 : (word(head, 44) & 2) != 0;
    int weight = hasOs2 ? word(os2, 4) : 0;
    // Some old fonts count their weight from 1 to 9.
    weight = weight == 0 ? 400 : weight < 10 ? 100 * weight : weight;
    return new FontInfo(
        names(names, Set.of(FAMILY)),
        names(names, Set.of(FULL_NAME, POSTSCRIPT_NAME)),
        bold ? Math.max(weight, 700) : weight,
        italic,
        tables.containsKey("CFF "),
        metrics(head, os2));
  }

  private FontInfo.Metrics metrics(ByteBuffer head, ByteBuffer os2) throws IOException {
    double em = word(head, 18);
    ByteBuffer hhea = table("hhea");
    ByteBuffer post = table("post");
    int[][] extents = {
      {signed(os2, 74), signed(os2, 76)},
      {signed(hhea, 4), -signed(hhea, 6)},
      {signed(os2, 68), -signed(os2, 70)},
      {signed(head, 42), -signed(head, 38)}
    };
    for (int[] extent : extents) {
      if (em > 0 && extent[0] + extent[1] > 0) {
        return new FontInfo.Metrics(
            extent[0] / em,
            extent[1] / em,
            -signed(os2, 70) / em,
            new FontInfo.Rule(-signed(post, 8) / em, signed(post, 10) / em),
            new FontInfo.Rule(-signed(os2, 28) / em, signed(os2, 26) / em));
      }
    }
    throw new IOException("it has no height");
  }

  private static Set<String> names(ByteBuffer table, Set<Integer> kinds) throws IOException {
    Set<String> names = new HashSet<>();
    for (int i = 0;
        i < Math.min(MAX_NAME_RECORDS, word(table, 2)) && names.size() < MAX_NAMES;
        i++) {
      int record = 6 + 12 * i;
      int length = word(table, record + 8);
      int offset = word(table, 4) + word(table, record + 10);
      if (kinds.contains(word(table, record + 6))
          && length <= MAX_NAME_BYTES
          && offset + length <= table.limit()) {
        Charset charset =
            word(table, record) == MACINTOSH
                ? StandardCharsets.ISO_8859_1
                : StandardCharsets.UTF_16BE;
        names.add(
            charset
                .decode(table.slice(offset, length))
                .toString()
                .strip()
                .toLowerCase(Locale.ROOT));
      }
    }
    return Set.copyOf(names);
  }

  /** A table that the font lacks is empty. */
  private ByteBuffer table(String tag) throws IOException {
    Extent extent = tables.getOrDefault(tag, new Extent(0, 0));
    return source.read(extent.offset, (int) Math.min(extent.length, MAX_TABLE_BYTES));
  }

  private static String tag(ByteBuffer bytes, int at) throws IOException {
    return StandardCharsets.ISO_8859_1.decode(field(bytes, at, 4)).toString();
  }

  private static int word(ByteBuffer bytes, int at) throws IOException {
    return field(bytes, at, 2).getChar();
  }

  /** Returns 0 for a field that this version of the table lacks. */
  private static int signed(ByteBuffer bytes, int at) {
    return at + 2 <= bytes.limit() ? bytes.getShort(at) : 0;
  }

  private static long unsigned(ByteBuffer bytes, int at) throws IOException {
    return Integer.toUnsignedLong(field(bytes, at, 4).getInt());
  }

  private static ByteBuffer field(ByteBuffer bytes, int at, int length) throws IOException {
    if (at + length > bytes.limit()) {
      throw new IOException("a table is missing or cut short");
    }
    return bytes.slice(at, length);
  }
}
