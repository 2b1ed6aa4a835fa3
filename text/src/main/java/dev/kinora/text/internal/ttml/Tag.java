package dev.kinora.text.internal.ttml;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.Locale;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** A start tag that is being written. */
final class Tag {
  private final StringBuilder attributes = new StringBuilder();

  /** Adds an attribute, unless its value is null. */
  Tag with(String name, @Nullable String value) {
    if (value != null) {
      String escaped = escape(value).replace("\"", "&quot;").replace('\n', ' ');
      attributes.append(' ').append(name).append("=\"").append(escaped).append('"');
    }
    return this;
  }

  <T> Tag with(String name, @Nullable T value, Function<T, String> format) {
    return with(name, value == null ? null : format.apply(value));
  }

  /** Returns the attributes, each after a space. */
  String attributes() {
    return attributes.toString();
  }

  /** Escapes markup, and leaves out the characters that XML cannot hold. */
  static String escape(String text) {
    StringBuilder out = new StringBuilder();
    text.codePoints()
        .filter(XmlSource::isLegal)
        .forEach(
            c -> {
              switch (c) {
                case '&' -> out.append("&amp;");
                case '<' -> out.append("&lt;");
                case '>' -> out.append("&gt;");
                case '\r' -> out.append("&#13;");
                default -> out.appendCodePoint(c);
              }
            });
    return out.toString();
  }

  /** Writes a hundred times a fraction, in a unit. */
  static String hundredths(float fraction, String unit) {
    return decimal(fraction * 100d) + unit;
  }

  /** Sums of places far off the screen may have overflowed, and any number will do for those. */
  static String decimal(double value) {
    return BigDecimal.valueOf(Double.isFinite(value) ? value : 0)
        .setScale(3, RoundingMode.HALF_UP)
        .stripTrailingZeros()
        .toPlainString();
  }

  static String keyword(Enum<?> constant) {
    return constant.name().toLowerCase(Locale.ROOT);
  }
}
