package dev.kinora.text.internal.ttml;

import dev.kinora.text.CueImage;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** An element of the body or a region, with its time and the styles that it specifies. */
final class Content {
  enum Kind {
    REGION,
    DIVISION,
    PARAGRAPH,
    SPAN,
    TEXT,
    BREAK,
    IMAGE,
    SET
  }

  final Kind kind;
  final int line;
  final Map<String, String> specified;
  final List<Content> children = new ArrayList<>(0);
  final List<Content> sets = new ArrayList<>(0);

  /** On the document's timeline, and not yet cut to the time of its parent. */
  Interval interval = Interval.ALWAYS;

  /** The region that the element itself names or holds. */
  @Nullable Content region;

  String text = "";
  boolean preservesSpace;
  @Nullable CueImage image;

  Content(Kind kind, int line, Map<String, String> specified) {
    this.kind = kind;
    this.line = line;
    this.specified = Map.copyOf(specified);
  }

  boolean isBlank() {
    return kind == Kind.TEXT && text.chars().allMatch(XmlSource::isSpace);
  }

  /** Returns the time from the first to the last moment at which this has something to show. */
  Interval inkedInterval() {
    if (kind == Kind.IMAGE || (kind == Kind.TEXT && !isBlank())) {
      return interval;
    }
    Interval inked = new Interval(0, 0);
    for (Content child : children) {
      inked = inked.spanning(child.inkedInterval());
    }
    return inked.within(interval);
  }
}
