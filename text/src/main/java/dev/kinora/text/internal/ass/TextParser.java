package dev.kinora.text.internal.ass;

import java.util.ArrayList;
import java.util.List;

/** Splits an event's Text field into text, drawings, comments and tags. */
final class TextParser {
  /**
   * The format cannot escape a backslash, so an invisible word joiner is put after one that would
   * otherwise begin an escape.
   */
  static final char WORD_JOINER = '\u2060';

  static final char NO_BREAK_SPACE = '\u00A0';

  private final List<Part> parts = new ArrayList<>();
  private final StringBuilder pending = new StringBuilder();
  private final TagParser tags;

  private TextParser(TagParser tags) {
    this.tags = tags;
  }

  static List<Part> parse(String text, TagParser tags) {
    TextParser parser = new TextParser(tags);
    // A brace that is never closed is text.
    int lastClose = text.lastIndexOf('}');
    int at = 0;
    while (at < text.length()) {
      if (text.charAt(at) == '{' && at < lastClose) {
        int close = text.indexOf('}', at);
        parser.readBlock(text.substring(at + 1, close));
        at = close + 1;
      } else {
        at =
            tags.drawingScale() > 0 ? parser.readDrawing(text, at) : parser.readCharacter(text, at);
      }
    }
    parser.endText();
    return parser.parts;
  }

  private void readBlock(String block) {
    int firstTag = block.indexOf('\\');
    String comment = firstTag < 0 ? block : block.substring(0, firstTag);
    if (!comment.isBlank()) {
      add(new Part.Comment(comment));
    }
    tags.parse(block).forEach(this::add);
  }

  private int readDrawing(String text, int from) {
    int open = text.indexOf('{', from + 1);
    int end = open < 0 ? text.length() : open;
    add(new Part.Drawing(tags.drawingScale(), PathSyntax.parse(text.substring(from, end))));
    return end;
  }

  private int readCharacter(String text, int at) {
    char escaped = text.charAt(at) == '\\' && at + 1 < text.length() ? text.charAt(at + 1) : '\0';
    switch (escaped) {
      case 'N' -> pending.append('\n');
      case 'n' -> add(new Part.SoftBreak());
      case 'h' -> pending.append(NO_BREAK_SPACE);
      case '{', '}' -> pending.append(escaped);
      case WORD_JOINER -> pending.append('\\');
      default -> {
        pending.append(text.charAt(at));
        return at + 1;
      }
    }
    return at + 2;
  }

  private void add(Part part) {
    endText();
    parts.add(part);
  }

  private void endText() {
    if (!pending.isEmpty()) {
      parts.add(new Part.Text(pending.toString()));
      pending.setLength(0);
    }
  }
}
