package dev.kinora.text.internal.ass;

import java.util.List;
import java.util.regex.Pattern;

/** Spells an event's Text field, so that nothing in its text can be taken for markup. */
final class TextWriter {
  private static final String ESCAPE_LETTERS = "Nnh" + TextParser.WORD_JOINER;
  private static final Pattern ENDS_BLOCK = Pattern.compile("[}\r\n\0]");

  private final StringBuilder out = new StringBuilder();
  private final StringBuilder block = new StringBuilder();

  private TextWriter() {}

  static String format(List<Part> parts, TagWriter tags) {
    TextWriter writer = new TextWriter();
    parts.forEach(part -> writer.write(part, tags));
    writer.endBlock();
    String text = writer.out.toString();
    // An empty block keeps spaces at either end from being trimmed with the field.
    boolean leading = !text.isEmpty() && text.charAt(0) <= ' ';
    boolean trailing = !text.isEmpty() && text.charAt(text.length() - 1) <= ' ';
    return (leading ? "{}" : "") + text + (trailing ? "{}" : "");
  }

  private void write(Part part, TagWriter tags) {
    if (part instanceof Tag tag) {
      block.append(tags.format(tag));
    } else if (part instanceof Part.Comment comment) {
      endBlock();
      block.append(comment.text());
      endBlock();
    } else if (part instanceof Part.Drawing drawing) {
      block.append("\\p").append(drawing.scale());
      endBlock();
      out.append(PathSyntax.format(drawing.path()));
      block.append("\\p0");
    } else {
      endBlock();
      out.append(part instanceof Part.Text text ? escape(text.text()) : "\\n");
    }
  }

  private void endBlock() {
    if (!block.isEmpty()) {
      out.append('{').append(ENDS_BLOCK.matcher(block).replaceAll(" ")).append('}');
      block.setLength(0);
    }
  }

  private static String escape(String raw) {
    String text = raw.replace("\0", "").replace("\r\n", "\n");
    StringBuilder escaped = new StringBuilder();
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      switch (c) {
        case '\n', '\r' -> escaped.append("\\N");
        case TextParser.NO_BREAK_SPACE -> escaped.append("\\h");
        case '{', '}' -> escaped.append('\\').append(c);
        default -> escaped.append(c);
      }
      if (c == '\\'
          && (i + 1 == text.length() || ESCAPE_LETTERS.indexOf(text.charAt(i + 1)) >= 0)) {
        escaped.append(TextParser.WORD_JOINER);
      }
    }
    return escaped.toString();
  }
}
