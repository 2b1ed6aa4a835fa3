package dev.kinora.text.internal.markup;

import java.util.HashMap;
import java.util.HexFormat;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads and writes the colours of CSS, as ARGB. */
public final class CssColors {
  private static final Pattern HEX = Pattern.compile("#(\\p{XDigit}{3,4}|(?:\\p{XDigit}{2}){3,4})");
  private static final Pattern FUNCTION = Pattern.compile("(rgb|hsl)a?\\(([^()]{1,99})\\)");
  private static final Pattern ARGUMENT = Pattern.compile("([+-]?\\d*\\.?\\d+)(%|deg)?");
  private static final Map<String, Integer> NAMED = new HashMap<>();

  static {
    Tables.rows("colors.txt")
        .forEach(row -> NAMED.put(row[0], Integer.parseUnsignedInt(row[1], 16)));
  }

  private CssColors() {}

  /** Reads a name, a hex form, {@code rgb()} or {@code hsl()}; anything else gives null. */
  public static @Nullable Integer parse(String value) {
    String color = value.strip().toLowerCase(Locale.ROOT);
    if (HEX.matcher(color).matches()) {
      String digits = color.substring(1);
      digits = digits.length() <= 4 ? digits.replaceAll("\\w", "$0$0") : digits;
      int rgba = Integer.parseUnsignedInt(digits.length() == 6 ? digits + "ff" : digits, 16);
      return Integer.rotateRight(rgba, 8);
    }
    Matcher function = FUNCTION.matcher(color);
    return function.matches()
        ? function(function.group(1).equals("hsl"), function.group(2).strip().split("[\\s,/]+", -1))
        : NAMED.get(color);
  }

  /** Writes {@code #rrggbb}, with the alpha after it unless the colour is opaque. */
  public static String format(int argb) {
    String rgba = HexFormat.of().toHexDigits(Integer.rotateLeft(argb, 8));
    return "#" + (argb >>> 24 == 0xFF ? rgba.substring(0, 6) : rgba);
  }

  private static @Nullable Integer function(boolean hsl, String[] arguments) {
    if (arguments.length != 3 && arguments.length != 4) {
      return null;
    }
    double[] whole = hsl ? new double[] {360, 100, 100, 1} : new double[] {255, 255, 255, 1};
    double[] parts = {0, 0, 0, 1};
    for (int i = 0; i < arguments.length; i++) {
      Matcher argument = ARGUMENT.matcher(arguments[i]);
      if (!argument.matches()) {
        return null;
      }
      double part =
          Double.parseDouble(argument.group(1)) / ("%".equals(argument.group(2)) ? 100 : whole[i]);
      parts[i] = hsl && i == 0 ? part - Math.floor(part) : Math.max(0, Math.min(1, part));
    }
    int argb = (int) Math.round(parts[3] * 255);
    for (int i = 0; i < 3; i++) {
      argb = argb << 8 | (int) Math.round((hsl ? channel(parts, i) : parts[i]) * 255);
    }
    return argb;
  }

  /** Red, green and blue peak a third of a turn of hue apart, and fade between their sixths. */
  private static double channel(double[] hsl, int index) {
    double turns = Math.abs(Math.IEEEremainder(hsl[0] - index / 3.0, 1));
    double strength = Math.max(-1, Math.min(1, 3 - 12 * turns));
    return hsl[2] + strength * hsl[1] * Math.min(hsl[2], 1 - hsl[2]);
  }
}
