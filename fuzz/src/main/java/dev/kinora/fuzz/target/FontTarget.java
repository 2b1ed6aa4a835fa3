package dev.kinora.fuzz.target;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.kinora.fuzz.FuzzTarget;
import dev.kinora.fuzz.target.text.Track;
import dev.kinora.text.SubtitleException;
import dev.kinora.text.SubtitleFormat;
import dev.kinora.text.internal.AttachedFonts;
import dev.kinora.text.internal.CueDecoders;
import dev.kinora.text.internal.FontFile;
import dev.kinora.text.internal.SubtitleLimits;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.logging.Level;
import java.util.logging.Logger;

/** A font that comes with subtitles: its tables are read, and Java draws a line with it. */
public final class FontTarget implements FuzzTarget {
  private static final Logger WARNINGS = Logger.getLogger("dev.kinora.paint");

  /** The font "F", whose one glyph is a rectangle for the letter H. */
  private static final List<String> TABLES =
      List.of(
          "OS/2"
              + "0001 03E8 0190 0005"
              + "0000".repeat(27)
              + "0040 0048 0048 0370 FF88 0000 0370 0078",
          "cmap"
              + "0000 0001 0003 000A 0000000C 000C 0000 0000001C 00000000 00000001 00000048 00000048 00000001",
          "glyf"
              + "0001 0064 0000 0384 00C8 0003 0000 01010101 0064 0000 0320 0000 0000 00C8 0000 FF38 0000",
          "head"
              + "00010000 00010000 00000000 5F0F3CF5 0003 03E8"
              + "0000".repeat(9)
              + "FF88 03E8 0370 0000 0008 0002 0000 0000 0000",
          "hhea" + "00010000 0370 FF88 0000 03E8 0000 0000 03E8 0001" + "0000".repeat(7) + "0002",
          "hmtx" + "03E8 0000 03E8 0064",
          "loca" + "0000 0000 0012 0000",
          "maxp" + "00010000 0002 0004 0001 0000 0000 0002" + "0000".repeat(8),
          "name"
              + "0000 0002 001E 0003 0001 0409 0001 0002 0000 0003 0001 0409 0004 0002 0000 0046",
          "post" + "00030000 00000000 FF9C 0032");

  public FontTarget() {
    WARNINGS.setLevel(Level.OFF);
  }

  @Override
  public void parse(byte[] input) throws SubtitleException {
    String type = SubtitleFormat.ASS.mimeType;
    ByteBuffer none = ByteBuffer.allocate(0);
    new Track(type, none, List.of(UTF_8.encode("0,0,,,0,0,0,,{\\fnF\\u1}H H{\\fn@F\\b1\\i1}H")))
        .decode(
            CueDecoders.create(
                type,
                none,
                new AttachedFonts(List.of(new FontFile("f.ttf", input))),
                SubtitleLimits.DEFAULT))
        .paint();
  }

  @Override
  public boolean isDocumented(Exception refusal) {
    return false;
  }

  @Override
  public List<byte[]> seeds() {
    return List.of(font(""), font("74746366 00010000 00000001 00000010"));
  }

  /** Lays the tables out behind a prefix, which makes a collection of the font. */
  private static byte[] font(String prefix) {
    StringBuilder directory = new StringBuilder(Track.hex(prefix + "00010000 000A 0080 0003 0020"));
    StringBuilder tables = new StringBuilder();
    int start = directory.length() + 16 * TABLES.size();
    for (String table : TABLES) {
      String body = Track.hex(table.substring(4));
      directory
          .append(table, 0, 4)
          .append(Track.hex("00000000%08X%08X".formatted(start + tables.length(), body.length())));
      tables.append(body).append("\0".repeat(-body.length() & 3));
    }
    return directory.append(tables).toString().getBytes(ISO_8859_1);
  }

  @Override
  public List<String> dictionary() {
    return List.of(
        "CFF ", "OTTO", "GSUB", "GPOS", "kern", "fpgm", "prep", "\u00FF\u00FF", "\u007F\u00FF");
  }

  @Override
  public int maxInputBytes() {
    return 2 << 10;
  }
}
