package dev.kinora.text.internal.ttml;

import dev.kinora.text.Length;
import dev.kinora.text.StyledText;
import dev.kinora.text.TextStyle;
import dev.kinora.text.internal.ttml.Content.Kind;
import dev.kinora.text.internal.ttml.RegionLayout.RubyRole;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Flattens the visible content of a region into styled text, a paragraph below the one before. */
final class PlainText {

  private final StyledText.Builder text = new StyledText.Builder();
  private final Length em;
  private final RunStyles runStyles;

  /** Line feeds wait for text to follow, as the last of a paragraph starts no new line. */
  private int owedLines;

  private TextStyle lastStyle = TextStyle.UNSET;

  private record Range(int start, int end) {}

  private PlainText(Length em, RunStyles runStyles) {
    this.runStyles = runStyles;
    this.em = em;
  }

  /** Sizes in the result are relative to the one given, which is to be the cue's. */
  static StyledText of(Snapshot parent, Length em, RunStyles runStyles) {
    PlainText plain = new PlainText(em, runStyles);
    parent.children().forEach(child -> plain.append(child, null));
    return plain.text.build();
  }

  private void append(Snapshot node, @Nullable Integer behind) {
    Style style = node.style();
    if (node.kind() == Kind.TEXT || node.kind() == Kind.BREAK) {
      appendCharacters(node, behind);
      return;
    }
    // A transparent box shows what is behind it, and says "no background" only if nothing is.
    Integer background =
        style.hasBackground() || behind == null ? style.get(Property.BACKGROUND) : behind;
    if (style.ruby() == RubyRole.CONTAINER) {
      appendRuby(node, background);
    } else if (style.ruby() != RubyRole.DELIMITER) {
      int start = text.length();
      node.children().forEach(child -> append(child, background));
      if (node.kind() == Kind.PARAGRAPH && text.length() > start) {
        owedLines = Math.max(1, owedLines);
      }
    }
  }

  private void appendCharacters(Snapshot node, @Nullable Integer background) {
    String characters = node.text();
    int end = characters.length();
    while (end > 0 && characters.charAt(end - 1) == '\n') {
      end--;
    }
    if (end > 0 && node.style().get(Property.VISIBLE, true)) {
      payLines();
      lastStyle = runStyles.of(node.style(), background, em);
      text.append(characters.substring(0, end), lastStyle);
    }
    owedLines += characters.length() - end;
  }

  private void payLines() {
    text.append("\n".repeat(owedLines), lastStyle);
    owedLines = 0;
  }

  private void appendRuby(Snapshot container, @Nullable Integer background) {
    List<Range> bases = new ArrayList<>();
    for (Snapshot child : container.children()) {
      RubyRole role = child.kind() == Kind.SPAN ? child.style().ruby() : RubyRole.BASE;
      List<Snapshot> parts =
          role.holdsOnlySpans() && role != RubyRole.CONTAINER ? child.children() : List.of(child);
      if (role.isAnnotation()) {
        annotate(bases, parts);
      } else if (role != RubyRole.DELIMITER) {
        for (Snapshot base : parts) {
          payLines();
          int start = text.length();
          append(base, background);
          bases.add(new Range(start, text.length()));
        }
      }
    }
  }

  /** Pairs annotations with bases in order. The last annotation spans all the bases that remain. */
  private void annotate(List<Range> bases, List<Snapshot> annotations) {
    for (int i = 0; i < Math.min(bases.size(), annotations.size()); i++) {
      Style style = annotations.get(i).style();
      int start = bases.get(i).start();
      int end = bases.get(i == annotations.size() - 1 ? bases.size() - 1 : i).end();
      StyledText annotation = of(annotations.get(i), style.fontSize(), runStyles);
      if (start < end && annotation.length() > 0) {
        text.addRuby(start, end, annotation, style.get(Property.RUBY_POSITION));
      }
    }
  }
}
