package dev.kinora.text.internal.ttml;

import dev.kinora.text.AnnotationPosition;
import dev.kinora.text.Length;
import dev.kinora.text.TextStyle;
import dev.kinora.text.internal.ttml.RegionLayout.RubyReserve;
import dev.kinora.text.internal.ttml.RootContainer.Axis;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads the style values that have a syntax of their own. Each method gives null for a bad one. */
final class StyleValues {
  /** A word, in which brackets and quotes may hold spaces. */
  private static final Pattern WORD = token("\\s");

  private static final Pattern ITEM = token(",");
  private static final int MAX_TOKENS = 32;

  /** Each shape's filled mark, then its open one. */
  private static final Map<String, String> MARKS =
      Map.of("circle", "●○", "dot", "•◦", "sesame", "﹅﹆");

  /** The lines of {@code tts:textDecoration}, each null until something speaks of it. */
  record Decoration(
      @Nullable Boolean underline, @Nullable Boolean lineThrough, @Nullable Boolean overline) {
    static final Decoration UNSET = new Decoration(null, null, null);
  }

  private StyleValues() {}

  private static Pattern token(String separator) {
    return Pattern.compile("(?:\\([^()]*+\\)|\"[^\"]*+\"|'[^']*+'|[^" + separator + "]){1,256}+");
  }

  static List<String> words(String value) {
    return tokens(WORD, value);
  }

  private static List<String> tokens(Pattern pattern, String value) {
    return pattern.matcher(value).results().limit(MAX_TOKENS).map(r -> r.group().strip()).toList();
  }

  private static String unquote(String word) {
    boolean quoted = word.length() >= 2 && (word.startsWith("\"") || word.startsWith("'"));
    return quoted ? word.substring(1, word.length() - 1) : word;
  }

  static @Nullable List<String> fontFamilies(String value) {
    List<String> families =
        tokens(ITEM, value).stream().map(StyleValues::unquote).filter(f -> !f.isBlank()).toList();
    return families.isEmpty() ? null : families;
  }

  /** Reads a size. Of a width and a height it takes the height. */
  static @Nullable Length fontSize(String value, Style parent) {
    List<Measure> sizes = Measure.parseAll(value, 1, 2);
    Measure height = sizes == null ? null : sizes.get(sizes.size() - 1);
    return height == null || height.value() < 0 ? null : parent.length(height, Axis.VERTICAL);
  }

  static @Nullable Length length(String value, Style style, Axis axis) {
    Measure measure = Measure.parse(value);
    return measure == null || measure.value() < 0 ? null : style.length(measure, axis);
  }

  static @Nullable Float opacity(String value) {
    Measure number = Measure.parse(value);
    return number == null || !number.unit().equals("px")
        ? null
        : Math.max(0, Math.min(1, number.value()));
  }

  /** Reads a shear, of which 100% is a right angle. */
  static @Nullable Float shearDegrees(String value) {
    Measure shear = Measure.parse(value);
    return shear == null || !shear.isPercentage()
        ? null
        : Math.max(-100, Math.min(100, shear.value())) * 90 / 100;
  }

  static @Nullable Decoration decoration(String value, Decoration inherited) {
    Boolean underline = inherited.underline();
    Boolean lineThrough = inherited.lineThrough();
    Boolean overline = inherited.overline();
    for (String word : words(value.toLowerCase(Locale.ROOT))) {
      boolean drawn = !word.startsWith("no");
      switch (word) {
        case "underline", "nounderline" -> underline = drawn;
        case "linethrough", "line-through", "nolinethrough" -> lineThrough = drawn;
        case "overline", "nooverline" -> overline = drawn;
        default -> {
          return word.equals("none") ? new Decoration(false, false, false) : null;
        }
      }
    }
    return new Decoration(underline, lineThrough, overline);
  }

  static TextStyle.@Nullable Outline outline(String value, Style style) {
    if (value.equals("none")) {
      return new TextStyle.Outline(null, Length.ZERO, Length.ZERO);
    }
    Effect effect = Effect.parse(value, 1);
    return effect == null
        ? null
        : new TextStyle.Outline(
            effect.color(),
            effect.length(0, style, Axis.VERTICAL),
            effect.length(1, style, Axis.VERTICAL));
  }

  static @Nullable List<TextStyle.Shadow> shadows(String value, Style style) {
    List<TextStyle.Shadow> shadows = new ArrayList<>();
    for (String item : tokens(ITEM, value.equals("none") ? "" : value)) {
      Effect effect = Effect.parse(item, 2);
      if (effect == null) {
        return null;
      }
      shadows.add(
          new TextStyle.Shadow(
              effect.color(),
              effect.length(0, style, Axis.HORIZONTAL),
              effect.length(1, style, Axis.VERTICAL),
              effect.length(2, style, Axis.VERTICAL)));
    }
    return shadows;
  }

  /** An optional colour, some lengths, and an optional blur after them. */
  private record Effect(@Nullable Integer color, List<Measure> measures) {
    static @Nullable Effect parse(String value, int lengths) {
      Integer color = null;
      List<Measure> measures = new ArrayList<>();
      for (String word : words(value)) {
        Measure measure = Measure.parse(word);
        if (measure != null) {
          measures.add(measure);
        } else {
          color = Colors.parse(word);
          if (color == null) {
            return null;
          }
        }
      }
      return measures.size() == lengths || measures.size() == lengths + 1
          ? new Effect(color, measures)
          : null;
    }

    Length length(int index, Style style, Axis axis) {
      return index < measures.size() ? style.length(measures.get(index), axis) : Length.ZERO;
    }
  }

  static TextStyle.@Nullable Emphasis emphasis(String value, Style style) {
    String shapes = null;
    String mark = null;
    boolean open = false;
    Integer color = null;
    AnnotationPosition position = AnnotationPosition.OUTSIDE;
    for (String word : words(value)) {
      switch (word) {
        case "auto", "filled", "current" -> {}
        case "open" -> open = true;
        case "circle", "dot", "sesame" -> shapes = MARKS.get(word);
        case "before" -> position = AnnotationPosition.BEFORE;
        case "after" -> position = AnnotationPosition.AFTER;
        case "outside" -> position = AnnotationPosition.OUTSIDE;
        default -> {
          if (!unquote(word).equals(word)) {
            mark = unquote(word);
          } else {
            color = Colors.parse(word);
            if (color == null) {
              return null;
            }
          }
        }
      }
    }
    if (shapes == null && open) {
      shapes = MARKS.get(style.isVertical() ? "sesame" : "circle");
    }
    if (shapes != null) {
      mark = open ? shapes.substring(1) : shapes.substring(0, 1);
    }
    return new TextStyle.Emphasis(mark, color, position);
  }

  /** Returns the words for an emphasis mark. */
  static String emphasisStyle(@Nullable String mark) {
    if (mark == null) {
      return "auto";
    }
    for (Map.Entry<String, String> shape : MARKS.entrySet()) {
      if (mark.length() == 1 && shape.getValue().contains(mark)) {
        return (shape.getValue().startsWith(mark) ? "filled " : "open ") + shape.getKey();
      }
    }
    return quoted(mark);
  }

  static String quoted(String text) {
    return "'" + text.replaceAll("['\\\\]", "") + "'";
  }

  static @Nullable RubyReserve rubyReserve(String value, Style style) {
    List<String> words = words(value);
    if (words.isEmpty() || words.size() > 2) {
      return null;
    }
    AnnotationPosition position = keyword(AnnotationPosition.class, words.get(0));
    Length size = words.size() == 2 ? length(words.get(1), style, Axis.VERTICAL) : null;
    boolean valid =
        (position != null || words.get(0).equals("both")) && (size != null || words.size() == 1);
    return valid ? new RubyReserve(position, size) : null;
  }

  /** Returns the constant that a word in camel case names. */
  static <E extends Enum<E>> @Nullable E keyword(Class<E> type, String word) {
    for (E constant : type.getEnumConstants()) {
      if (constant.name().replace("_", "").equalsIgnoreCase(word)) {
        return constant;
      }
    }
    return null;
  }
}
