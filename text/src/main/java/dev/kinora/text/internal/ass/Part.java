package dev.kinora.text.internal.ass;

import java.util.List;

/** A piece of an event's Text field. */
public sealed interface Part permits Part.Text, Part.SoftBreak, Part.Drawing, Part.Comment, Tag {
  /** Characters without escapes: {@code \N} is a line feed and {@code \h} a no-break space. */
  record Text(String text) implements Part {}

  /** {@code \n}: a new row where nothing wraps, and a space under any other wrap style. */
  record SoftBreak() implements Part {}

  /**
   * A shape that stands in the row as a glyph does.
   *
   * @param scale the argument of {@code \p}: coordinates are divided by 2 to the power of one less
   */
  record Drawing(int scale, List<PathCommand> path) implements Part {
    public Drawing {
      path = List.copyOf(path);
    }
  }

  /** What stands in braces before any tag. It is never shown. */
  record Comment(String text) implements Part {}
}
