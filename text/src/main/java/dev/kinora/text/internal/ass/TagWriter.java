package dev.kinora.text.internal.ass;

import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Spells override tags. */
final class TagWriter {
  private final Function<AssStyle, String> styleNames;

  TagWriter(Function<AssStyle, String> styleNames) {
    this.styleNames = styleNames;
  }

  String format(Tag tag) {
    return "\\" + body(tag);
  }

  private String body(Tag tag) {
    if (tag instanceof Tag.Scalar scalar) {
      return scalar.quantity().tag + optional(scalar.value(), Numerals::format);
    } else if (tag instanceof Tag.RelativeSize size) {
      return (size.tenths() < 0 ? "fs" : "fs+") + Numerals.format(size.tenths());
    } else if (tag instanceof Tag.ResetScale) {
      return "fsc";
    } else if (tag instanceof Tag.Toggle toggle) {
      return toggle.feature().tag + optional(toggle.on(), on -> on ? "1" : "0");
    } else if (tag instanceof Tag.Weight weight) {
      return "b" + optional(weight.weight(), TagWriter::weight);
    } else if (tag instanceof Tag.FontName font) {
      return "fn" + optional(font.name(), TagWriter::name);
    } else if (tag instanceof Tag.Encoding encoding) {
      return "fe" + optional(encoding.encoding(), String::valueOf);
    } else if (tag instanceof Tag.Color color) {
      return (color.paint() == Tag.Paint.PRIMARY ? "c" : color.paint().number + "c")
          + optional(color.argb(), ColorSyntax::formatInTag);
    } else if (tag instanceof Tag.Alpha alpha) {
      return (alpha.paint() == null ? "alpha" : alpha.paint().number + "a")
          + optional(alpha.transparency(), ColorSyntax::formatAlpha);
    } else if (tag instanceof Tag.Align align) {
      return "an" + optional(align.alignment(), String::valueOf);
    } else if (tag instanceof Tag.Wrap wrap) {
      return "q" + optional(wrap.style(), style -> String.valueOf(style.code));
    } else if (tag instanceof Tag.Reset reset) {
      return "r" + optional(reset.style(), style -> name(styleNames.apply(style)));
    } else if (tag instanceof Tag.Karaoke karaoke) {
      return karaoke.highlight().tag + Numerals.format(karaoke.centiseconds());
    } else if (tag instanceof Tag.KaraokeTime time) {
      return "kt" + Numerals.format(time.centiseconds());
    } else if (tag instanceof Tag.Unknown unknown) {
      return unknown.source();
    }
    return withParentheses(tag) + ")";
  }

  private String withParentheses(Tag tag) {
    if (tag instanceof Tag.Position position) {
      return "pos(" + list(position.point().x(), position.point().y());
    } else if (tag instanceof Tag.Origin origin) {
      return "org(" + list(origin.point().x(), origin.point().y());
    } else if (tag instanceof Tag.Move move) {
      boolean timed = move.startMs() != 0 || move.endMs() != 0;
      return "move("
          + list(move.from().x(), move.from().y(), move.to().x(), move.to().y())
          + (timed ? "," + list(move.startMs(), move.endMs()) : "");
    } else if (tag instanceof Tag.Fade fade) {
      return "fad(" + list(fade.inMs(), fade.outMs());
    } else if (tag instanceof Tag.ComplexFade fade) {
      return "fade("
          + list(
              fade.before(),
              fade.during(),
              fade.after(),
              fade.inStartMs(),
              fade.inEndMs(),
              fade.outStartMs(),
              fade.outEndMs());
    } else if (tag instanceof Tag.RectangleClip clip) {
      return (clip.inverse() ? "iclip(" : "clip(")
          + list(clip.left(), clip.top(), clip.right(), clip.bottom());
    } else if (tag instanceof Tag.VectorClip clip) {
      return (clip.inverse() ? "iclip(" : "clip(")
          + (clip.shape().scale() == 1 ? "" : clip.shape().scale() + ",")
          + PathSyntax.format(clip.shape().path());
    }
    Tag.Transform transform = (Tag.Transform) tag;
    boolean timed = transform.startMs() != 0 || transform.endMs() != 0;
    // An empty argument would not count, and the numbers would be taken for others.
    String tags =
        transform.tags().isEmpty()
            ? "\\"
            : transform.tags().stream().map(this::format).collect(Collectors.joining());
    return "t("
        + (timed ? list(transform.startMs(), transform.endMs()) + "," : "")
        + (transform.acceleration() == 1 ? "" : list(transform.acceleration()) + ",")
        + tags;
  }

  private static <T> String optional(@Nullable T argument, Function<T, String> format) {
    return argument == null ? "" : format.apply(argument);
  }

  private static String list(double... values) {
    return Numerals.join(",", values);
  }

  private static String weight(int weight) {
    return weight == Tag.Weight.NORMAL
        ? "0"
        : weight == Tag.Weight.BOLD ? "1" : String.valueOf(weight);
  }

  /** A name with a character that would end it can only be given in parentheses. */
  private static String name(String name) {
    return name.contains("(") || name.contains("\\") ? "(" + name + ")" : name;
  }
}
