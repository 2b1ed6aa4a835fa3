package dev.kinora.text.internal.subrip;

import dev.kinora.text.Length;
import dev.kinora.text.TextStyle;
import dev.kinora.text.internal.markup.CssColors;
import dev.kinora.text.internal.markup.Labels;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** What a {@code font} tag says. */
record Font(@Nullable Integer color, @Nullable List<String> face, @Nullable Length size) {
  static final Font UNSET = new Font(null, null, null);

  /** Players draw SubRip as an SSA script of the default size, so sizes and points are in it. */
  static final float SCRIPT_WIDTH = 384;

  static final float SCRIPT_HEIGHT = 288;

  /** HTML's sizes 1 to 7, against size 3. */
  private static final List<Float> STEPS = List.of(0.625f, 0.8125f, 1f, 1.125f, 1.5f, 2f, 3f);

  private static final float SCRIPT_EM = 16;
  private static final Pattern ATTRIBUTE =
      Pattern.compile(
          "(?i)\\b(color|face|size)\\s*+=\\s*+(?:\"([^\"]*+)|'([^']*+)|(rgba?\\([^()]*+\\)|\\S++))");
  private static final Pattern SIZE = Pattern.compile("([+-]?)(\\d{1,3})(?:\\.\\d*)?(px|pt|%)?");

  /** Returns this font with the attributes of a tag inside it. */
  Font with(String attributes) {
    Font font = this;
    Matcher matcher = ATTRIBUTE.matcher(attributes);
    while (matcher.find()) {
      int group = matcher.group(2) != null ? 2 : matcher.group(3) != null ? 3 : 4;
      String value = matcher.group(group).strip();
      font =
          switch (matcher.group(1).toLowerCase(Locale.ROOT)) {
            case "color" -> font.withColor(parseColor(value));
            case "face" -> font.withFace(value);
            default -> font.withSize(parseSize(value));
          };
    }
    return font;
  }

  Font withColor(@Nullable Integer color) {
    return new Font(color, face, size);
  }

  Font withFace(String names) {
    return new Font(
        color, Labels.families(Arrays.stream(names.split(",", -1)).map(String::strip)), size);
  }

  Font withSize(@Nullable Length size) {
    return new Font(color, face, size);
  }

  void applyTo(TextStyle.Builder style) {
    style.setColor(color).setFontFamilies(face).setSize(size);
  }

  /** Returns the attributes that give a style, each after a space. White is every player's own. */
  static String attributesOf(TextStyle style) {
    StringBuilder out = new StringBuilder();
    if (style.color != null && (style.color & 0xFFFFFF) != 0xFFFFFF) {
      out.append(" color=\"").append(CssColors.format(style.color | 0xFF000000)).append('"');
    }
    if (style.fontFamilies != null && !style.fontFamilies.isEmpty()) {
      String face = style.fontFamilies.get(0).replaceAll("[\\p{Cntrl}\"<>{}\\\\]", "");
      out.append(" face=\"").append(face).append('"');
    }
    if (style.size != null) {
      float unit =
          switch (style.size.unit()) {
            case EM -> SCRIPT_EM;
            case VIEWPORT_HEIGHT -> SCRIPT_HEIGHT;
            case VIEWPORT_WIDTH -> SCRIPT_WIDTH;
            case PIXELS -> 0;
          };
      int size = Math.round(style.size.value() * unit);
      if (size > 0 && size != SCRIPT_EM) {
        out.append(" size=\"").append(Math.max(STEPS.size() + 1, size)).append('"');
      }
    }
    return out.toString();
  }

  static @Nullable Length scriptSize(int size) {
    return size <= 0 ? null : new Length(size / SCRIPT_HEIGHT, Length.Unit.VIEWPORT_HEIGHT);
  }

  private @Nullable Integer parseColor(String value) {
    Integer parsed = CssColors.parse(value);
    if (parsed == null) {
      parsed = CssColors.parse("#" + value.replace("#", ""));
    }
    return parsed == null ? color : parsed;
  }

  private @Nullable Length parseSize(String value) {
    Matcher matcher = SIZE.matcher(value);
    if (!matcher.matches()) {
      return size;
    }
    int number = Integer.parseInt(matcher.group(1) + matcher.group(2));
    boolean relative = !matcher.group(1).isEmpty();
    if ("%".equals(matcher.group(3))) {
      return number > 0 ? new Length(number / 100f, Length.Unit.EM) : size;
    } else if (!relative && (number > STEPS.size() || matcher.group(3) != null)) {
      return scriptSize(number);
    }
    int step = Math.max(1, Math.min(STEPS.size(), relative ? 3 + number : number));
    return new Length(STEPS.get(step - 1), Length.Unit.EM);
  }
}
