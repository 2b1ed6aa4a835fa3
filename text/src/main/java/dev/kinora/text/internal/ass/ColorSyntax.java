package dev.kinora.text.internal.ass;

import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads and writes colours, which a script gives as AABBGGRR with 00 for opaque. */
final class ColorSyntax {
  static final int WHITE = 0xFFFFFFFF;
  static final int BLACK = 0xFF000000;

  private static final Pattern IN_STYLE =
      Pattern.compile("(?i)(?:&H|0x)0*([0-9A-F]{1,8})&?|([-+]?)0*([0-9]{1,10})");

  /** In a tag, any of the marks around the digits may be missing or doubled. */
  private static final Pattern IN_TAG = Pattern.compile("(?i)[&H ]*+([0-9A-F]++)");

  private static final int RGB_DIGITS = 6;
  private static final int WORD_DIGITS = 8;

  private ColorSyntax() {}

  /** Returns the ARGB of a style's field, or null if it is no colour. */
  static @Nullable Integer parse(String text) {
    Integer word = word(text);
    return word == null ? null : swap(word);
  }

  /** Reads 32 bits in hex or decimal. SubStation Alpha itself wrote them with a sign. */
  static @Nullable Integer word(String text) {
    Matcher matcher = IN_STYLE.matcher(text);
    if (!matcher.matches()) {
      return null;
    } else if (matcher.group(1) != null) {
      return Integer.parseUnsignedInt(matcher.group(1), 16);
    }
    long value = Long.parseLong(matcher.group(2) + matcher.group(3));
    return value >= Integer.MIN_VALUE && value <= 0xFFFFFFFFL ? (int) value : null;
  }

  /** Returns the ARGB of a tag's argument. Six bare digits are BBGGRR, and not a decimal. */
  static @Nullable Integer parseInTag(String text) {
    Integer word = text.length() == RGB_DIGITS ? null : word(text);
    word = word != null ? word : hex(text);
    return word == null ? null : swap(word);
  }

  /** Reads the last eight of the hex digits that a tag's argument starts with. */
  static @Nullable Integer hex(String text) {
    Matcher matcher = IN_TAG.matcher(text);
    if (!matcher.lookingAt()) {
      return null;
    }
    int start = Math.max(matcher.start(1), matcher.end(1) - WORD_DIGITS);
    return Integer.parseUnsignedInt(text, start, matcher.end(1), 16);
  }

  static String format(int argb) {
    return "&H" + digits(swap(argb), WORD_DIGITS);
  }

  static String formatInTag(int argb) {
    return "&H" + digits(swap(argb), RGB_DIGITS) + "&";
  }

  static String formatAlpha(int transparency) {
    return "&H" + digits(transparency, 2) + "&";
  }

  static int transparency(int argb) {
    return ~argb >>> 24;
  }

  static int withTransparency(int argb, int transparency) {
    return (~transparency << 24) | (argb & 0xFFFFFF);
  }

  private static String digits(int word, int atLeast) {
    String digits = Integer.toHexString(word).toUpperCase(Locale.ROOT);
    return "0".repeat(Math.max(0, atLeast - digits.length())) + digits;
  }

  /** Turns a script's word into ARGB, and ARGB into a script's word. */
  private static int swap(int word) {
    return (~word & 0xFF000000) | (Integer.reverseBytes(word) >>> 8);
  }
}
