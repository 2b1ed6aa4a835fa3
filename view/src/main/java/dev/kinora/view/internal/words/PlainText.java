package dev.kinora.view.internal.words;

import java.util.regex.Pattern;

/** Makes text from media, servers and file names safe to show. */
public final class PlainText {
  private static final Pattern BREAKS = Pattern.compile("[\\t-\\r\\x85\\p{Zl}\\p{Zp}]+");

  /** Control codes, which a terminal obeys, and the marks that reorder the text after them. */
  private static final Pattern CONTROLS =
      Pattern.compile("[\\p{Cc}\\p{Cs}\\x{202A}-\\x{202E}\\x{2066}-\\x{2069}]");

  private PlainText() {}

  /** Returns the text as one line, with a question mark for each character that is not text. */
  public static String line(String text) {
    return CONTROLS.matcher(BREAKS.matcher(text).replaceAll(" ")).replaceAll("?");
  }

  /** Like {@link #line(String)}, but cut to a number of characters. */
  public static String line(String text, int maxLength) {
    boolean fits = text.codePointCount(0, text.length()) <= maxLength;
    return line(fits ? text : text.substring(0, text.offsetByCodePoints(0, maxLength - 1)) + "…");
  }

  public static boolean isControl(char c) {
    return !Character.isSurrogate(c) && CONTROLS.matcher(String.valueOf(c)).matches();
  }
}
