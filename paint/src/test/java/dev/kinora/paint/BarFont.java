package dev.kinora.paint;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * Writes a TrueType font of the family "Bars", so that tests of other scripts need no installed
 * font. Each glyph is one em wide and is a rectangle, whose shape tells which it is and how it
 * lies.
 */
final class BarFont {
  /** In the order of their characters, in thousandths of an em. */
  private static final List<Bar> BARS =
      List.of(
          new Bar('H', 100, 0, 900, 200),
          new Bar('א', 100, 0, 900, 700),
          new Bar('ב', 100, 0, 900, 300),
          new Bar('。', 100, -50, 350, 200),
          new Bar('ー', 100, 280, 900, 480),
          new Bar('一', 100, 280, 900, 480),
          new Bar('口', 100, -20, 900, 780));

  private BarFont() {}

  static Path writeInto(Path directory) throws IOException {
    int count = BARS.size() + 1;
    List<Integer> outlines = new ArrayList<>();
    List<Integer> offsets = new ArrayList<>(List.of(0, 0));
    List<Integer> metrics = new ArrayList<>(List.of(1000, 0));
    List<Integer> map =
        new ArrayList<>(
            List.of(0, 1, 3, 10, 0, 12, 12, 0, 0, 16 + 12 * BARS.size(), 0, 0, 0, BARS.size()));
    for (Bar bar : BARS) {
      int width = bar.right - bar.left;
      int height = bar.top - bar.bottom;
      Collections.addAll(
          outlines, 1, bar.left, bar.bottom, bar.right, bar.top, 3, 0, 0x0101, 0x0101);
      Collections.addAll(outlines, bar.left, 0, width, 0, bar.bottom, height, 0, -height);
      Collections.addAll(
          map, 0, (int) bar.character, 0, (int) bar.character, 0, offsets.size() - 1);
      offsets.add(outlines.size());
      Collections.addAll(metrics, 1000, bar.left);
    }
    List<Integer> names =
        new ArrayList<>(List.of(0, 2, 30, 3, 1, 0x409, 1, 8, 0, 3, 1, 0x409, 4, 8, 0));
    "Bars".chars().forEach(names::add);
    Map<String, List<Integer>> tables =
        new TreeMap<>(
            Map.of(
                "cmap", map,
                "glyf", outlines,
                "head",
                    List.of(
                        1, 0, 1, 0, 0, 0, 0x5F0F, 0x3CF5, 3, 1000, 0, 0, 0, 0, 0, 0, 0, 0, 0, -120,
                        1000, 880, 0, 8, 2, 0, 0),
                "hhea",
                    List.of(1, 0, 880, -120, 0, 1000, 0, 0, 1000, 1, 0, 0, 0, 0, 0, 0, 0, count),
                "hmtx", metrics,
                "loca", offsets,
                "maxp", List.of(1, 0, count, 4, 1, 0, 0, 2, 0, 0, 0, 0, 0, 0, 0, 0),
                "name", names));
    Files.write(directory.resolve("bars.ttf"), file(tables));
    return directory;
  }

  /** Every table is given as 16-bit words. */
  private static byte[] file(Map<String, List<Integer>> tables) {
    ByteBuffer file = ByteBuffer.allocate(2048);
    file.putInt(0x10000)
        .putShort((short) tables.size())
        .putShort((short) 128)
        .putShort((short) 3)
        .putShort((short) 0);
    int offset = 12 + 16 * tables.size();
    for (Map.Entry<String, List<Integer>> table : tables.entrySet()) {
      file.put(table.getKey().getBytes(US_ASCII))
          .putInt(0)
          .putInt(offset)
          .putInt(2 * table.getValue().size());
      for (int word : table.getValue()) {
        file.putShort(offset, (short) word);
        offset += 2;
      }
      offset += offset % 4;
    }
    return Arrays.copyOf(file.array(), offset);
  }

  private record Bar(char character, int left, int bottom, int right, int top) {}
}
