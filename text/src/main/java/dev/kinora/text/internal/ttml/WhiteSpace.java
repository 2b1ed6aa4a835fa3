package dev.kinora.text.internal.ttml;

import dev.kinora.text.internal.ttml.Content.Kind;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Settles the white space of a paragraph. Unless it is preserved, a run of it is one space, which
 * keeps the style of the run's start, and there is none at either end of a line.
 */
final class WhiteSpace {
  private final IdentityHashMap<Snapshot, StringBuilder> settled = new IdentityHashMap<>();

  private WhiteSpace() {}

  /** Returns the paragraph without what has become empty, or null if all of it has. */
  static @Nullable Snapshot settle(Snapshot paragraph) {
    WhiteSpace space = new WhiteSpace();
    space.scan(paragraph, new Line());
    return space.rebuild(paragraph);
  }

  private static final class Line {
    boolean takesSpace;

    /** The text that ends in a space if anything follows on the line. */
    @Nullable StringBuilder owedSpace;

    void append(char c, boolean preserved, StringBuilder out) {
      if (preserved && c == '\n') {
        out.append(c);
        owedSpace = null;
        takesSpace = false;
      } else if (preserved || !XmlSource.isSpace(c)) {
        if (owedSpace != null) {
          owedSpace.append(' ');
          owedSpace = null;
        }
        out.append(c);
        takesSpace = !XmlSource.isSpace(c);
      } else if (takesSpace) {
        owedSpace = out;
        takesSpace = false;
      }
    }
  }

  private void scan(Snapshot node, Line line) {
    if (node.kind() == Kind.TEXT || node.kind() == Kind.BREAK) {
      boolean isBreak = node.kind() == Kind.BREAK;
      String text = isBreak ? "\n" : node.text();
      StringBuilder out = new StringBuilder();
      settled.put(node, out);
      for (int i = 0; i < text.length(); i++) {
        line.append(text.charAt(i), isBreak || node.content().preservesSpace, out);
      }
    }
    for (Snapshot child : node.children()) {
      boolean apart = child.kind() == Kind.SPAN && child.style().ruby().isAnnotation();
      scan(child, apart ? new Line() : line);
    }
  }

  private @Nullable Snapshot rebuild(Snapshot node) {
    StringBuilder text = settled.get(node);
    if (text != null) {
      return text.isEmpty()
          ? null
          : new Snapshot(node.content(), node.style(), text.toString(), List.of());
    }
    List<Snapshot> children = new ArrayList<>();
    for (Snapshot child : node.children()) {
      Snapshot kept = rebuild(child);
      if (kept != null) {
        children.add(kept);
      }
    }
    // An empty part of a ruby structure stays, since bases and annotations pair up by their order.
    boolean stays = node.kind() == Kind.IMAGE || node.style().ruby() != RegionLayout.RubyRole.NONE;
    return children.isEmpty() && !stays
        ? null
        : new Snapshot(node.content(), node.style(), "", children);
  }
}
