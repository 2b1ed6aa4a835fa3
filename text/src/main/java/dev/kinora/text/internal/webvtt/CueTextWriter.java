package dev.kinora.text.internal.webvtt;

import dev.kinora.text.StyledText;
import dev.kinora.text.TextStyle;
import dev.kinora.text.internal.markup.OpenTags;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Writes the text of one cue as markup. */
final class CueTextWriter {
  /** Fills a row that has no text, which would else end the cue. */
  private static final String EMPTY_ROW = "<c></c>";

  private final StringBuilder out = new StringBuilder();
  private final OpenTags tags = new OpenTags(out);
  private final StyleClasses classes;

  private CueTextWriter(StyleClasses classes) {
    this.classes = classes;
  }

  /** Writes a text, with some timestamp tags before the characters at their indexes. */
  static String write(StyledText text, Map<Integer, String> timestamps, StyleClasses classes) {
    CueTextWriter writer = new CueTextWriter(classes);
    writer.writeText(text, timestamps);
    writer.fillRow();
    return writer.out.toString();
  }

  private void writeText(StyledText text, Map<Integer, String> timestamps) {
    Map<Integer, StyledText.Ruby> rubies = new HashMap<>();
    text.rubies.forEach(ruby -> rubies.putIfAbsent(ruby.start(), ruby));
    StyledText.Ruby ruby = null;
    for (StyledText.Run run : text.runs) {
      List<OpenTags.Tag> wanted = tagsOf(run.style());
      for (int i = run.start(); i < run.end(); i++) {
        if (ruby == null && rubies.containsKey(i)) {
          ruby = rubies.get(i);
          tags.change(List.of());
          out.append("<ruby").append(classes.of(ruby.position())).append('>');
        }
        tags.change(wanted);
        out.append(timestamps.getOrDefault(i, ""));
        writeCharacter(text.charAt(i));
        if (ruby != null && ruby.end() == i + 1) {
          tags.change(List.of());
          out.append("<rt>");
          writeText(ruby.annotation(), Map.of());
          out.append("</rt></ruby>");
          ruby = null;
        }
      }
    }
    tags.change(List.of());
    out.append(timestamps.getOrDefault(text.length(), ""));
  }

  private void writeCharacter(char c) {
    switch (c) {
      case '&' -> out.append("&amp;");
      case '<' -> out.append("&lt;");
      case '>' -> out.append("&gt;");
      case '\r' -> out.append("&#13;");
      case '\n' -> {
        fillRow();
        out.append(c);
      }
      default -> out.append(c);
    }
  }

  private void fillRow() {
    if (out.isEmpty() || out.charAt(out.length() - 1) == '\n') {
      out.append(EMPTY_ROW);
    }
  }

  private List<OpenTags.Tag> tagsOf(TextStyle style) {
    List<OpenTags.Tag> wanted = new ArrayList<>();
    if (style.voice != null) {
      wanted.add(new OpenTags.Tag("v", annotation(style.voice)));
    }
    if (style.language != null) {
      wanted.add(new OpenTags.Tag("lang", annotation(style.language)));
    }
    String names = classes.of(style);
    if (!names.isEmpty()) {
      wanted.add(new OpenTags.Tag("c", names));
    }
    wanted.addAll(OpenTags.faceOf(style));
    return wanted;
  }

  /** A dash at the end could make an arrow with the bracket, so a space follows it. */
  private static String annotation(String value) {
    String escaped = value.replace("&", "&amp;").replace("<", "&lt;").replace(">", "&gt;");
    return " " + escaped.replaceAll("\\s", " ") + (value.endsWith("-") ? " " : "");
  }
}
