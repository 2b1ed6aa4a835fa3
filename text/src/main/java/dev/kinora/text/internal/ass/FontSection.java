package dev.kinora.text.internal.ass;

import dev.kinora.text.internal.FontFile;
import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * The [Fonts] section. Each file follows a line with its name, six bits to a character, counted
 * from the exclamation mark.
 */
final class FontSection {
  private static final String NAME_KEY = "fontname:";
  private static final char FIRST = '!';
  private static final char LAST = '`';
  private static final int LINE_LENGTH = 80;

  private final List<FontFile> fonts = new ArrayList<>();
  private final ByteArrayOutputStream bytes = new ByteArrayOutputStream();
  private @Nullable String name;
  private int bits;
  private int bitCount;

  static boolean isEncoded(String line) {
    return line.chars().allMatch(c -> c >= FIRST && c <= LAST);
  }

  static boolean isName(String line) {
    return line.startsWith(NAME_KEY);
  }

  void read(String line, Consumer<String> warnings) {
    if (isName(line)) {
      endFont();
      name = line.substring(NAME_KEY.length()).trim();
    } else if (isEncoded(line)) {
      line.chars().forEach(this::decode);
    } else if (name != null && !line.startsWith(";")) {
      warnings.accept("an embedded font is damaged");
      name = null;
    }
  }

  List<FontFile> finish() {
    endFont();
    return fonts;
  }

  static void write(FontFile font, StringBuilder out) {
    out.append(NAME_KEY).append(' ').append(font.name.replaceAll("[\r\n]", " "));
    ByteBuffer file = font.getBytes();
    long characters = (file.limit() * 8L + 5) / 6;
    for (long i = 0; i < characters; i++) {
      int index = (int) (i * 6 / 8);
      int next = index + 1 < file.limit() ? file.get(index + 1) & 0xFF : 0;
      int pair = (file.get(index) & 0xFF) << 8 | next;
      out.append(i % LINE_LENGTH == 0 ? "\n" : "");
      out.append((char) (FIRST + ((pair >> (10 - (int) (i * 6 % 8))) & 0x3F)));
    }
    out.append('\n');
  }

  private void decode(int character) {
    bits = (bits << 6) | (character - FIRST);
    bitCount += 6;
    if (bitCount >= Byte.SIZE) {
      bitCount -= Byte.SIZE;
      bytes.write(bits >> bitCount);
    }
  }

  private void endFont() {
    if (name != null && bytes.size() > 0) {
      fonts.add(new FontFile(name, bytes.toByteArray()));
    }
    name = null;
    bytes.reset();
    bitCount = 0;
  }
}
