package dev.kinora.text.internal.webvtt;

import dev.kinora.text.AnnotationPosition;
import dev.kinora.text.Length;
import dev.kinora.text.TextStyle;
import dev.kinora.text.internal.markup.CssColors;
import dev.kinora.text.internal.markup.Labels;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads the properties of {@code ::cue} that a {@link TextStyle} can hold. */
final class CssProperties {
  static final Set<String> GENERIC_FAMILIES =
      Set.of("serif", "sans-serif", "monospace", "cursive", "fantasy");

  private static final String SPACE = " \t\n";
  private static final int MAX_SHADOWS = 16;
  private static final float MAX_EMS = 100;
  private static final Pattern LENGTH =
      Pattern.compile("([+-]?(?:\\d{1,6}(?:\\.\\d++)?|\\.\\d++))(px|pt|r?em|%|vh|vw|)");
  private static final Map<String, Float> SIZES =
      Map.of(
          "xx-small",
          0.6f,
          "x-small",
          0.75f,
          "small",
          0.89f,
          "medium",
          1f,
          "large",
          1.2f,
          "x-large",
          1.5f,
          "xx-large",
          2f,
          "smaller",
          0.83f,
          "larger",
          1.2f);

  private CssProperties() {}

  /** Returns what a declaration does, or null if it is not valid or not supported. */
  static @Nullable Consumer<Look> parse(String property, String value) {
    String lower = value.toLowerCase(Locale.ROOT);
    List<String> words = CssSyntax.split(lower, SPACE);
    return switch (property) {
      case "color" -> set(CssColors.parse(lower), TextStyle.Builder::setColor);
      case "background", "background-color" ->
          set(
              lower.equals("none") ? Integer.valueOf(0) : colorAmong(words),
              TextStyle.Builder::setBackgroundColor);
      case "font" -> font(value);
      case "font-family" -> set(families(value), TextStyle.Builder::setFontFamilies);
      case "font-size" -> fontSize(lower);
      case "font-weight" -> set(weight(lower), TextStyle.Builder::setWeight);
      case "font-style" -> set(italic(lower), TextStyle.Builder::setItalic);
      case "text-decoration", "text-decoration-line" -> decoration(words);
      case "text-shadow" -> set(shadows(lower), TextStyle.Builder::setShadows);
      case "text-combine-upright" ->
          set(!lower.equals("none"), TextStyle.Builder::setCombineUpright);
      case "ruby-position" ->
          look ->
              look.rubyPosition =
                  lower.equals("under") ? AnnotationPosition.AFTER : AnnotationPosition.BEFORE;
      default -> null;
    };
  }

  private static <T> @Nullable Consumer<Look> set(
      @Nullable T value, BiConsumer<TextStyle.Builder, T> setter) {
    return value == null ? null : look -> setter.accept(look.style, value);
  }

  private static @Nullable Integer colorAmong(List<String> words) {
    return words.stream().map(CssColors::parse).filter(Objects::nonNull).findFirst().orElse(null);
  }

  /** The shorthand has a style and a weight, then a size, then the families. */
  private static @Nullable Consumer<Look> font(String value) {
    List<String> words = CssSyntax.split(value, SPACE);
    boolean italic = false;
    int weight = 400;
    for (int i = 0; i + 1 < words.size(); i++) {
      String word = words.get(i).toLowerCase(Locale.ROOT);
      Consumer<Look> size = fontSize(word.split("/", 2)[0]);
      if (size != null) {
        List<String> families = families(String.join(" ", words.subList(i + 1, words.size())));
        boolean finalItalic = italic;
        int finalWeight = weight;
        return size.andThen(
            look ->
                look.style.setItalic(finalItalic).setWeight(finalWeight).setFontFamilies(families));
      } else if (!word.equals("normal")) {
        italic |= italic(word) != null;
        weight = Objects.requireNonNullElse(weight(word), weight);
      }
    }
    return null;
  }

  private static @Nullable List<String> families(String value) {
    return value.equals("inherit")
        ? null
        : Labels.families(CssSyntax.split(value, ",").stream().map(CssSyntax::unquote));
  }

  private static @Nullable Consumer<Look> fontSize(String value) {
    Float keyword = SIZES.get(value);
    Length size = keyword == null ? length(value) : new Length(keyword, Length.Unit.EM);
    if (size == null || size.value() <= 0) {
      return null;
    }
    boolean relative =
        keyword == null
            ? size.unit() == Length.Unit.EM && !value.endsWith("rem")
            : value.endsWith("er");
    return look -> {
      Length outer = look.inherited.size;
      look.style.setSize(relative && outer != null ? scaled(outer, size.value()) : size);
    };
  }

  private static Length scaled(Length length, float factor) {
    float limit = Math.max(length.value(), MAX_EMS);
    return new Length(Math.min(limit, length.value() * factor), length.unit());
  }

  private static @Nullable Length length(String value) {
    Matcher matcher = LENGTH.matcher(value);
    if (!matcher.matches()) {
      return null;
    }
    float number = Float.parseFloat(matcher.group(1));
    return switch (matcher.group(2)) {
      case "px" -> new Length(number, Length.Unit.PIXELS);
      case "pt" -> new Length(number * 4 / 3, Length.Unit.PIXELS);
      case "em", "rem" -> new Length(number, Length.Unit.EM);
      case "%" -> new Length(number / 100, Length.Unit.EM);
      case "vh" -> new Length(number / 100, Length.Unit.VIEWPORT_HEIGHT);
      case "vw" -> new Length(number / 100, Length.Unit.VIEWPORT_WIDTH);
      default -> number == 0 ? Length.ZERO : null;
    };
  }

  private static @Nullable Integer weight(String value) {
    return switch (value) {
      case "normal", "lighter" -> 400;
      case "bold", "bolder" -> 700;
      default -> value.matches("[1-9]\\d{0,2}|1000") ? Integer.valueOf(value) : null;
    };
  }

  private static @Nullable Boolean italic(String value) {
    if (value.equals("normal")) {
      return false;
    }
    return (value.equals("italic") || value.startsWith("oblique")) ? true : null;
  }

  /** A span cannot take away the lines that are drawn through its parent. */
  private static Consumer<Look> decoration(List<String> words) {
    boolean underline = words.contains("underline");
    boolean strikeThrough = words.contains("line-through");
    return look ->
        look.style
            .setUnderline(underline ? Boolean.valueOf(true) : look.inherited.underline)
            .setStrikeThrough(strikeThrough ? Boolean.valueOf(true) : look.inherited.strikeThrough);
  }

  private static @Nullable List<TextStyle.Shadow> shadows(String value) {
    List<TextStyle.Shadow> shadows = new ArrayList<>();
    for (String shadow : value.equals("none") ? List.<String>of() : CssSyntax.split(value, ",")) {
      List<String> words = CssSyntax.split(shadow, SPACE);
      List<Length> lengths =
          words.stream().map(CssProperties::length).filter(Objects::nonNull).toList();
      if (lengths.size() < 2 || shadows.size() == MAX_SHADOWS) {
        return null;
      }
      Length blur = lengths.size() > 2 ? lengths.get(2) : Length.ZERO;
      shadows.add(new TextStyle.Shadow(colorAmong(words), lengths.get(0), lengths.get(1), blur));
    }
    return List.copyOf(shadows);
  }
}
