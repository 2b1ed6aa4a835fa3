package dev.kinora.text.internal.ttml;

import static java.util.Objects.requireNonNullElse;

import java.util.HexFormat;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** TTML's colours (TTML2 section 10.3.5), as ARGB. */
final class Colors {
  private static final Pattern HEX = Pattern.compile("#(\\p{XDigit}{6})(\\p{XDigit}{2})?");
  private static final Pattern FUNCTION =
      Pattern.compile(
          "rgba?\\((\\d{1,3}),(\\d{1,3}),(\\d{1,3})(?:,(\\d{1,3}|[01]?\\.\\d{1,9}))?\\)");

  private Colors() {}

  static @Nullable Integer parse(String value) {
    String color = value.replace(" ", "").toLowerCase(Locale.ROOT);
    Matcher hex = HEX.matcher(color);
    if (hex.matches()) {
      int alpha = Integer.parseInt(requireNonNullElse(hex.group(2), "ff"), 16);
      return alpha << 24 | Integer.parseInt(hex.group(1), 16);
    }
    Matcher function = FUNCTION.matcher(color);
    if (!function.matches()) {
      return named(color);
    }
    String alpha = requireNonNullElse(function.group(4), "255");
    // An alpha with a point is CSS's fraction, which authors write by habit.
    int argb = Math.min(255, Math.round(Float.parseFloat(alpha) * (alpha.contains(".") ? 255 : 1)));
    for (int channel = 1; channel <= 3; channel++) {
      argb = argb << 8 | Math.min(255, Integer.parseInt(function.group(channel)));
    }
    return argb;
  }

  private static @Nullable Integer named(String name) {
    return switch (name) {
      case "transparent" -> 0;
      case "black" -> 0xFF000000;
      case "silver" -> 0xFFC0C0C0;
      case "gray" -> 0xFF808080;
      case "white" -> 0xFFFFFFFF;
      case "maroon" -> 0xFF800000;
      case "red" -> 0xFFFF0000;
      case "purple" -> 0xFF800080;
      case "fuchsia", "magenta" -> 0xFFFF00FF;
      case "green" -> 0xFF008000;
      case "lime" -> 0xFF00FF00;
      case "olive" -> 0xFF808000;
      case "yellow" -> 0xFFFFFF00;
      case "navy" -> 0xFF000080;
      case "blue" -> 0xFF0000FF;
      case "teal" -> 0xFF008080;
      case "aqua", "cyan" -> 0xFF00FFFF;
      default -> null;
    };
  }

  static String format(int argb) {
    return "#" + HexFormat.of().toHexDigits(Integer.rotateLeft(argb, 8));
  }
}
