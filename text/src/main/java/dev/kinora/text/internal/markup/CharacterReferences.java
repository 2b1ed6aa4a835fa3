package dev.kinora.text.internal.markup;

import java.nio.charset.Charset;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Decodes HTML's character references, named and numeric. */
public final class CharacterReferences {
  private static final int LONGEST_NAME = 32;
  private static final Map<String, String> COMMON =
      Map.of("amp;", "&", "lt;", "<", "gt;", ">", "nbsp;", "\u00A0");

  private CharacterReferences() {}

  /** Decodes as HTML does, where numbers and a few old names need no semicolon. */
  public static String decode(String text) {
    return replace(text, false);
  }

  /** Decodes only references with a semicolon, for text in which an ampersand is seldom markup. */
  public static String decodeTerminated(String text) {
    return replace(text, true);
  }

  private static String replace(String text, boolean terminatedOnly) {
    StringBuilder out = new StringBuilder();
    int done = 0;
    for (int at = text.indexOf('&'); at >= 0; at = text.indexOf('&', at + 1)) {
      Reference found = text.startsWith("#", at + 1) ? numeric(text, at + 2) : named(text, at + 1);
      if (found != null && (!terminatedOnly || text.charAt(found.end() - 1) == ';')) {
        out.append(text, done, at).append(found.characters());
        done = found.end();
      }
    }
    return done == 0 ? text : out.append(text, done, text.length()).toString();
  }

  private static @Nullable Reference named(String text, int start) {
    int end = start;
    while (end < text.length() && end - start < LONGEST_NAME && digit(text, end, 36) >= 0) {
      end++;
    }
    for (end += text.startsWith(";", end) ? 1 : 0; end > start; end--) {
      String name = text.substring(start, end);
      String characters = (COMMON.containsKey(name) ? COMMON : Names.ALL).get(name);
      if (characters != null) {
        return new Reference(characters, end);
      }
    }
    return null;
  }

  private static @Nullable Reference numeric(String text, int start) {
    boolean hex = text.regionMatches(true, start, "x", 0, 1);
    int radix = hex ? 16 : 10;
    int first = hex ? start + 1 : start;
    int end = first;
    int code = 0;
    for (; end < text.length() && digit(text, end, radix) >= 0; end++) {
      code = Math.min(code * radix + digit(text, end, radix), Character.MAX_CODE_POINT + 1);
    }
    return end == first
        ? null
        : new Reference(character(code), text.startsWith(";", end) ? end + 1 : end);
  }

  private static String character(int code) {
    if (code == 0
        || code > Character.MAX_CODE_POINT
        || Character.getType(code) == Character.SURROGATE) {
      return "\uFFFD";
    }
    if (code >= 0x80 && code < 0xA0) {
      // HTML 13.2.5.80: these numbers mean what they do in Windows-1252.
      String western = new String(new byte[] {(byte) code}, Charset.forName("windows-1252"));
      return western.equals("\uFFFD") ? Character.toString(code) : western;
    }
    return Character.toString(code);
  }

  private static int digit(String text, int index, int radix) {
    char c = text.charAt(index);
    return c < 0x80 ? Character.digit(c, radix) : -1;
  }

  private record Reference(String characters, int end) {}

  /** Loaded when a file first goes beyond the common names. */
  private static final class Names {
    static final Map<String, String> ALL = new HashMap<>();

    static {
      for (String[] row : Tables.rows("character-references.txt")) {
        StringBuilder characters = new StringBuilder();
        for (int i = 1; i < row.length; i++) {
          characters.appendCodePoint(Integer.parseInt(row[i], 16));
        }
        ALL.put(row[0], characters.toString());
      }
    }

    private Names() {}
  }
}
