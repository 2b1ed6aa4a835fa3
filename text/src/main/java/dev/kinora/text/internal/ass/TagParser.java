package dev.kinora.text.internal.ass;

import dev.kinora.text.internal.ass.AssScript.WrapStyle;
import dev.kinora.text.internal.markup.Keypad;
import dev.kinora.text.internal.markup.Labels;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Reads the override blocks of one event. Nothing parts a tag's name from its argument, so the name
 * is the longest known one that the tag starts with: a misspelt {@code \board1} is {@code \b}.
 */
final class TagParser {
  /** Only the innermost of nested transforms has any effect, so no script needs more. */
  private static final int MAX_DEPTH = 8;

  private static final int LONGEST_NAME = 5;
  private static final double DEFAULT_SYLLABLE_CENTISECONDS = 100;
  private static final int MIN_WEIGHT = 100;

  /** The tags that take one argument and need nothing else to be read. */
  private static final Map<String, Simple> SIMPLE = simpleTags();

  private static final Map<String, Tag.Paint> COLORS =
      Map.of(
          "c", Tag.Paint.PRIMARY,
          "1c", Tag.Paint.PRIMARY,
          "2c", Tag.Paint.SECONDARY,
          "3c", Tag.Paint.OUTLINE,
          "4c", Tag.Paint.SHADOW);

  private static final Set<String> OTHERS =
      Set.of("p", "r", "t", "pos", "org", "move", "fad", "clip", "iclip");

  private final Map<String, AssStyle> styles;
  private final Consumer<String> warnings;
  private int drawingScale;
  private int depth;

  private interface Simple {
    Tag read(@Nullable String argument);
  }

  TagParser(Map<String, AssStyle> styles, Consumer<String> warnings) {
    this.styles = styles;
    this.warnings = warnings;
  }

  /** Returns the argument of the last {@code \p}, which is above zero while drawing. */
  int drawingScale() {
    return drawingScale;
  }

  List<Tag> parse(String block) {
    List<Tag> tags = new ArrayList<>();
    for (TagCall call : TagCall.split(block)) {
      String name = name(call.head());
      if (name.equals("p")) {
        drawingScale = Numerals.integer(Objects.requireNonNullElse(call.argumentAfter(name), ""));
      } else {
        Tag tag = read(name, call);
        tags.add(tag != null ? tag : new Tag.Unknown(call.source()));
      }
    }
    return tags;
  }

  private static String name(String head) {
    for (int length = Math.min(LONGEST_NAME, head.length()); length > 0; length--) {
      String name = head.substring(0, length);
      if (SIMPLE.containsKey(name) || COLORS.containsKey(name) || OTHERS.contains(name)) {
        return name;
      }
    }
    return "";
  }

  private @Nullable Tag read(String name, TagCall call) {
    String argument = call.argumentAfter(name);
    Simple simple = SIMPLE.get(name);
    if (simple != null) {
      return simple.read(argument);
    }
    Tag.Paint paint = COLORS.get(name);
    if (paint != null) {
      return new Tag.Color(paint, argument == null ? null : color(argument));
    }
    return switch (name) {
      case "r" -> new Tag.Reset(argument == null ? null : styles.get(argument));
      case "pos" -> call.count() == 2 ? new Tag.Position(call.point(0)) : null;
      case "org" -> call.count() == 2 ? new Tag.Origin(call.point(0)) : null;
      case "move" -> move(call);
      case "fad" -> fade(call);
      case "clip", "iclip" -> clip(name.equals("iclip"), call);
      case "t" -> transform(call);
      default -> null;
    };
  }

  private @Nullable Integer color(String argument) {
    Integer color = ColorSyntax.parseInTag(argument);
    if (color == null) {
      warnings.accept("the colour of a tag cannot be read");
    }
    return color;
  }

  private static @Nullable Tag move(TagCall call) {
    if (call.count() != 4 && call.count() != 6) {
      return null;
    }
    int first = call.count() == 6 ? call.integer(4) : 0;
    int second = call.count() == 6 ? call.integer(5) : 0;
    return new Tag.Move(
        call.point(0), call.point(2), Math.min(first, second), Math.max(first, second));
  }

  /** The number of arguments decides between {@code \fad} and {@code \fade}, and not the name. */
  private static @Nullable Tag fade(TagCall call) {
    return switch (call.count()) {
      case 2 -> new Tag.Fade(call.integer(0), call.integer(1));
      case 7 ->
          new Tag.ComplexFade(
              call.integer(0),
              call.integer(1),
              call.integer(2),
              call.integer(3),
              call.integer(4),
              call.integer(5),
              call.integer(6));
      default -> null;
    };
  }

  private static @Nullable Tag clip(boolean inverse, TagCall call) {
    return switch (call.count()) {
      case 1, 2 ->
          new Tag.VectorClip(
              inverse,
              new Part.Drawing(
                  call.count() == 2 ? call.integer(0) : 1,
                  PathSyntax.parse(call.arguments().get(call.count() - 1))));
      case 4 ->
          new Tag.RectangleClip(
              inverse, call.integer(0), call.integer(1), call.integer(2), call.integer(3));
      default -> null;
    };
  }

  /** The numbers before the tags are both times or neither, and then an optional acceleration. */
  private @Nullable Tag transform(TagCall call) {
    int numbers = call.count() - 1;
    if (numbers < 0 || numbers > 3 || depth == MAX_DEPTH) {
      return null;
    }
    depth++;
    List<Tag> tags = parse(call.arguments().get(numbers));
    depth--;
    return new Tag.Transform(
        numbers >= 2 ? call.integer(0) : 0,
        numbers >= 2 ? call.integer(1) : 0,
        numbers % 2 == 1 ? Numerals.decimal(call.arguments().get(numbers - 1)) : 1,
        tags);
  }

  private static Map<String, Simple> simpleTags() {
    Map<String, Simple> tags = new HashMap<>();
    for (Tag.Quantity quantity : Tag.Quantity.values()) {
      tags.put(quantity.tag, text -> scalar(quantity, text));
    }
    for (Tag.Feature feature : Tag.Feature.values()) {
      tags.put(feature.tag, text -> new Tag.Toggle(feature, text == null ? null : flag(text)));
    }
    for (Tag.Paint paint : Tag.Paint.values()) {
      tags.put(paint.number + "a", text -> alpha(paint, text));
    }
    for (Tag.Highlight highlight : Tag.Highlight.values()) {
      tags.put(highlight.tag, text -> karaoke(highlight, text));
    }
    tags.put("K", text -> karaoke(Tag.Highlight.SWEEP, text));
    tags.put("kt", text -> new Tag.KaraokeTime(text == null ? 0 : Numerals.decimal(text)));
    tags.put("alpha", text -> alpha(null, text));
    tags.put("fr", text -> scalar(Tag.Quantity.ROTATION_Z, text));
    tags.put("fsc", text -> new Tag.ResetScale());
    tags.put(
        "fn",
        text -> new Tag.FontName(text == null || text.equals("0") ? null : Labels.shortened(text)));
    tags.put("fe", text -> new Tag.Encoding(text == null ? null : Numerals.integer(text)));
    tags.put("b", text -> new Tag.Weight(text == null ? null : weight(Numerals.integer(text))));
    tags.put("an", text -> new Tag.Align(text == null ? null : Keypad.of(Numerals.integer(text))));
    tags.put(
        "a", text -> new Tag.Align(text == null ? null : Keypad.ofLegacy(Numerals.integer(text))));
    tags.put("q", text -> new Tag.Wrap(text == null ? null : WrapStyle.of(Numerals.integer(text))));
    return Map.copyOf(tags);
  }

  private static Tag scalar(Tag.Quantity quantity, @Nullable String text) {
    if (text == null) {
      return new Tag.Scalar(quantity, null);
    }
    double value = Numerals.decimal(text);
    if (quantity != Tag.Quantity.FONT_SIZE) {
      return new Tag.Scalar(quantity, value);
    }
    return text.startsWith("+") || text.startsWith("-")
        ? new Tag.RelativeSize(value)
        : new Tag.Scalar(quantity, value > 0 ? value : null);
  }

  private static Tag alpha(Tag.@Nullable Paint paint, @Nullable String text) {
    return new Tag.Alpha(
        paint, text == null ? null : Objects.requireNonNullElse(ColorSyntax.hex(text), 0));
  }

  private static Tag karaoke(Tag.Highlight highlight, @Nullable String text) {
    return new Tag.Karaoke(
        highlight, text == null ? DEFAULT_SYLLABLE_CENTISECONDS : Numerals.decimal(text));
  }

  private static @Nullable Boolean flag(String text) {
    int value = Numerals.integer(text);
    return (value == 0 || value == 1) ? value == 1 : null;
  }

  private static @Nullable Integer weight(int value) {
    if (value == 0 || value == 1) {
      return value == 1 ? Tag.Weight.BOLD : Tag.Weight.NORMAL;
    }
    return value >= MIN_WEIGHT ? value : null;
  }
}
