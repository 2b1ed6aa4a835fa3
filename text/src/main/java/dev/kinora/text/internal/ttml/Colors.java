package dev.kinora.text.internal.ttml;

import dev.kinora.text.internal.markup.CssColors;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads colours (TTML2 section 10.3.5) as ARGB. All but one form are among those of CSS. */
final class Colors {
  /** TTML's alpha runs to 255, where that of CSS is a fraction. */
  private static final Pattern RGBA =
      Pattern.compile("(?i)rgba(\\([\\d\\s,]+),\\s*(\\d{1,3})\\s*\\)");

  private Colors() {}

  static @Nullable Integer parse(String value) {
    Matcher rgba = RGBA.matcher(value);
    if (!rgba.matches()) {
      return CssColors.parse(value);
    }
    Integer opaque = CssColors.parse("rgb" + rgba.group(1) + ")");
    int alpha = Math.min(0xFF, Integer.parseInt(rgba.group(2)));
    return opaque == null ? null : alpha << 24 | (opaque & 0xFFFFFF);
  }
}
