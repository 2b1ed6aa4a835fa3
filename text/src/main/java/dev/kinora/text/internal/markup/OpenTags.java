package dev.kinora.text.internal.markup;

import dev.kinora.text.TextStyle;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;

/** Writes the fewest tags that take well-nested markup from one run's style to the next's. */
public final class OpenTags {
  private final StringBuilder out;
  private final List<Tag> open = new ArrayList<>();

  public OpenTags(StringBuilder out) {
    this.out = out;
  }

  /** Closes and opens tags until just these are open. */
  public void change(List<Tag> wanted) {
    int kept = 0;
    while (kept < open.size() && wanted.contains(open.get(kept))) {
      kept++;
    }
    while (open.size() > kept) {
      out.append("</").append(open.remove(open.size() - 1).name()).append('>');
    }
    for (Tag tag : wanted) {
      if (!open.contains(tag)) {
        open.add(tag);
        out.append('<').append(tag.name()).append(tag.rest()).append('>');
      }
    }
  }

  /** Returns the {@code b}, {@code i} and {@code u} tags of a style. */
  public static List<Tag> faceOf(TextStyle style) {
    List<Tag> tags = new ArrayList<>();
    if (Objects.equals(style.bold, true)) {
      tags.add(new Tag("b", ""));
    }
    if (Objects.equals(style.italic, true)) {
      tags.add(new Tag("i", ""));
    }
    if (Objects.equals(style.underline, true)) {
      tags.add(new Tag("u", ""));
    }
    return tags;
  }

  /** A start tag, whose rest is all that follows its name. */
  public record Tag(String name, String rest) {}
}
