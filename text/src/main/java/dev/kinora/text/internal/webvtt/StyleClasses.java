package dev.kinora.text.internal.webvtt;

import dev.kinora.text.AnnotationPosition;
import dev.kinora.text.Length;
import dev.kinora.text.TextStyle;
import dev.kinora.text.internal.markup.CssColors;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Names the styles that no tag gives, and writes the STYLE block that defines those names. */
final class StyleClasses {
  private static final Map<Integer, String> COLOR_NAMES = new HashMap<>();

  static {
    StyleSheet.COLOR_CLASSES.forEach(name -> COLOR_NAMES.put(CssColors.parse(name), name));
  }

  private final Map<String, String> namesByDeclarations = new LinkedHashMap<>();

  /** Returns the classes of a style, each after a dot. */
  String of(TextStyle style) {
    StringBuilder classes = new StringBuilder();
    List<String> css = new ArrayList<>();
    addColor(style.color, ".", "color", classes, css);
    addColor(style.backgroundColor, ".bg_", "background-color", classes, css);
    if (style.fontFamilies != null && !style.fontFamilies.isEmpty()) {
      css.add("font-family: " + listOf(style.fontFamilies, StyleClasses::family));
    }
    if (style.size != null) {
      css.add("font-size: " + length(style.size));
    }
    if (Objects.equals(style.strikeThrough, true)) {
      css.add("text-decoration: line-through");
    }
    if (style.shadows != null && !style.shadows.isEmpty()) {
      css.add("text-shadow: " + listOf(style.shadows, StyleClasses::shadow));
    }
    if (Objects.equals(style.combineUpright, true)) {
      css.add("text-combine-upright: all");
    }
    return css.isEmpty() ? classes.toString() : classes + named(String.join("; ", css));
  }

  /** Returns the class, after a dot, of a ruby span with its annotation on some side. */
  String of(@Nullable AnnotationPosition position) {
    return position == AnnotationPosition.AFTER ? named("ruby-position: under") : "";
  }

  String toBlock() {
    StringBuilder out = new StringBuilder();
    namesByDeclarations.forEach(
        (css, name) ->
            out.append("::cue(").append(name).append(") { ").append(css).append("; }\n"));
    return out.isEmpty() ? "" : "STYLE\n" + out + "\n";
  }

  private String named(String declarations) {
    String next = ".s" + (namesByDeclarations.size() + 1);
    return namesByDeclarations.computeIfAbsent(declarations, css -> next);
  }

  private static void addColor(
      @Nullable Integer color,
      String prefix,
      String property,
      StringBuilder classes,
      List<String> css) {
    if (COLOR_NAMES.containsKey(color)) {
      classes.append(prefix).append(COLOR_NAMES.get(color));
    } else if (color != null) {
      css.add(property + ": " + CssColors.format(color));
    }
  }

  private static <T> String listOf(List<T> items, Function<T, String> writer) {
    return String.join(", ", items.stream().map(writer).toList());
  }

  private static String family(String name) {
    return CssProperties.GENERIC_FAMILIES.contains(name) ? name : CssSyntax.quote(name);
  }

  private static String shadow(TextStyle.Shadow shadow) {
    return String.join(
            " ", length(shadow.offsetX()), length(shadow.offsetY()), length(shadow.blur()))
        + (shadow.color() == null ? "" : " " + CssColors.format(shadow.color()));
  }

  private static String length(Length length) {
    return switch (length.unit()) {
      case EM -> Setting.number(length.value()) + "em";
      case PIXELS -> Setting.number(length.value()) + "px";
      case VIEWPORT_HEIGHT -> Setting.number(length.value() * 100.0) + "vh";
      case VIEWPORT_WIDTH -> Setting.number(length.value() * 100.0) + "vw";
    };
  }
}
