package dev.kinora.text.internal.webvtt;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** A name and a value with a colon between them, as cues and regions have. */
record Setting(String name, String value) {
  private static final Pattern SPACE = Pattern.compile("[ \\t\\n\\f\\r]+");
  private static final Pattern PERCENTAGE = Pattern.compile("\\d++(?:\\.\\d++)?%");

  static List<Setting> listOf(String text) {
    List<Setting> settings = new ArrayList<>();
    for (String word : SPACE.split(text, -1)) {
      int colon = word.indexOf(':');
      if (colon > 0 && colon < word.length() - 1) {
        settings.add(new Setting(word.substring(0, colon), word.substring(colon + 1)));
      }
    }
    return settings;
  }

  String beforeComma() {
    int comma = value.indexOf(',');
    return comma < 0 ? value : value.substring(0, comma);
  }

  @Nullable String afterComma() {
    int comma = value.indexOf(',');
    return comma < 0 ? null : value.substring(comma + 1);
  }

  /** Reads a percentage from 0 to 100, or returns null. */
  static @Nullable Float fraction(String percentage) {
    if (!PERCENTAGE.matcher(percentage).matches()) {
      return null;
    }
    double percent = Double.parseDouble(percentage.substring(0, percentage.length() - 1));
    return percent > 100 ? null : (float) (percent / 100);
  }

  /** Writes the nearest percentage from 0 to 100. */
  static String percent(float fraction) {
    return number(Math.max(0, Math.min(1, fraction)) * 100.0) + "%";
  }

  /** Writes a number with at most three decimals and no exponent. */
  static String number(double value) {
    return BigDecimal.valueOf(value)
        .setScale(3, RoundingMode.HALF_UP)
        .stripTrailingZeros()
        .toPlainString();
  }
}
