package dev.kinora.text.internal.ttml;

import dev.kinora.text.Length;
import dev.kinora.text.StyledText;
import dev.kinora.text.TextStyle;
import dev.kinora.text.internal.markup.CssColors;
import java.util.List;
import java.util.StringJoiner;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Writes styled text as the content of a paragraph. */
final class SpanWriter {
  private final StyledText text;
  private final Function<String, String> agentIds;
  private final StringBuilder out = new StringBuilder();
  private int run;

  private SpanWriter(StyledText text, Function<String, String> agentIds) {
    this.text = text;
    this.agentIds = agentIds;
  }

  /** Takes the ID of each voice's agent from a function. */
  static String write(StyledText text, Function<String, String> agentIds) {
    SpanWriter writer = new SpanWriter(text, agentIds);
    int written = 0;
    int next = 0;
    while (next < text.rubies.size()) {
      StyledText.Ruby ruby = text.rubies.get(next++);
      // TTML's ruby cannot overlap, except as the two sides of one base.
      if (ruby.start() >= written) {
        StyledText.Ruby other = next < text.rubies.size() ? text.rubies.get(next) : null;
        boolean twoSided =
            other != null && other.start() == ruby.start() && other.end() == ruby.end();
        writer.writeRuns(written, ruby.start());
        writer.writeRuby(text.rubies.subList(next - 1, twoSided ? next + 1 : next));
        written = ruby.end();
      }
    }
    writer.writeRuns(written, text.length());
    return writer.out.toString();
  }

  private void writeRuby(List<StyledText.Ruby> sides) {
    boolean twoSided = sides.size() > 1;
    out.append("<span tts:ruby=\"container\">");
    out.append(twoSided ? "<span tts:ruby=\"baseContainer\">" : "")
        .append("<span tts:ruby=\"base\">");
    writeRuns(sides.get(0).start(), sides.get(0).end());
    out.append(twoSided ? "</span></span>" : "</span>");
    for (StyledText.Ruby side : sides) {
      Tag tag =
          new Tag()
              .with("tts:ruby", twoSided ? "textContainer" : "text")
              .with("tts:rubyPosition", side.position(), Tag::keyword);
      out.append("<span")
          .append(tag.attributes())
          .append(twoSided ? "><span tts:ruby=\"text\">" : ">");
      out.append(write(side.annotation(), agentIds))
          .append(twoSided ? "</span></span>" : "</span>");
    }
    out.append("</span>");
  }

  private void writeRuns(int from, int to) {
    String plain = text.toString();
    int start = from;
    while (start < to) {
      while (text.runs.get(run).end() <= start) {
        run++;
      }
      int end = Math.min(to, text.runs.get(run).end());
      String content = Tag.escape(plain.substring(start, end)).replace("\n", "<br/>");
      String attributes = attributes(text.runs.get(run).style());
      out.append(attributes.isEmpty() ? content : "<span" + attributes + ">" + content + "</span>");
      start = end;
    }
  }

  private String attributes(TextStyle style) {
    return new Tag()
        .with("tts:fontWeight", style.bold, bold -> bold ? "bold" : "normal")
        .with("tts:fontStyle", style.italic, italic -> italic ? "italic" : "normal")
        .with("tts:textDecoration", decoration(style))
        .with("tts:color", style.color, CssColors::format)
        .with("tts:backgroundColor", style.backgroundColor, CssColors::format)
        .with("tts:fontFamily", families(style.fontFamilies))
        .with("tts:fontSize", style.size, SpanWriter::length)
        .with("tts:textOutline", style.outline, SpanWriter::outline)
        .with("tts:textShadow", style.shadows, SpanWriter::shadows)
        .with("tts:textEmphasis", style.emphasis, SpanWriter::emphasis)
        .with("tts:textCombine", style.combineUpright, combine -> combine ? "all" : "none")
        .with("ttm:agent", style.voice, agentIds)
        .with("xml:lang", style.language)
        .attributes();
  }

  private static @Nullable String decoration(TextStyle style) {
    StringJoiner words = new StringJoiner(" ");
    if (style.underline != null) {
      words.add(style.underline ? "underline" : "noUnderline");
    }
    if (style.strikeThrough != null) {
      words.add(style.strikeThrough ? "lineThrough" : "noLineThrough");
    }
    return words.length() == 0 ? null : words.toString();
  }

  private static @Nullable String families(@Nullable List<String> families) {
    return families == null || families.isEmpty()
        ? null
        : families.stream().map(SpanWriter::family).collect(Collectors.joining(", "));
  }

  private static String family(String name) {
    return switch (name) {
      case "sans-serif" -> "sansSerif";
      case "serif", "monospace" -> name;
      default -> StyleValues.quoted(name);
    };
  }

  /** Pixels are those of the root container that the writer declares. */
  static String length(Length length) {
    return switch (length.unit()) {
      case EM -> Tag.hundredths(length.value(), "%");
      case VIEWPORT_WIDTH -> Tag.hundredths(length.value(), "rw");
      case VIEWPORT_HEIGHT -> Tag.hundredths(length.value(), "rh");
      case PIXELS -> Tag.decimal(length.value()) + "px";
    };
  }

  private static String outline(TextStyle.Outline outline) {
    if (outline.width().value() <= 0) {
      return "none";
    }
    return (color(outline.color()) + " " + length(outline.width()) + blur(outline.blur())).strip();
  }

  private static String shadows(List<TextStyle.Shadow> shadows) {
    StringJoiner all = new StringJoiner(", ").setEmptyValue("none");
    for (TextStyle.Shadow shadow : shadows) {
      String offset = length(shadow.offsetX()) + " " + length(shadow.offsetY());
      all.add(offset + blur(shadow.blur()) + color(shadow.color()));
    }
    return all.toString();
  }

  private static String emphasis(TextStyle.Emphasis emphasis) {
    String position = emphasis.position() == null ? "" : " " + Tag.keyword(emphasis.position());
    return StyleValues.emphasisStyle(emphasis.mark()) + color(emphasis.color()) + position;
  }

  private static String blur(Length blur) {
    return blur.value() > 0 ? " " + length(blur) : "";
  }

  private static String color(@Nullable Integer color) {
    return color == null ? "" : " " + CssColors.format(color);
  }
}
