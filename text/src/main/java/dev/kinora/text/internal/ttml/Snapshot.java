package dev.kinora.text.internal.ttml;

import dev.kinora.text.internal.ttml.Content.Kind;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * An element as it is shown at one time, with those of its children that are.
 *
 * @param text for text; once its white space is settled, a line feed in it is a line break
 */
record Snapshot(Content content, Style style, String text, List<Snapshot> children) {
  Kind kind() {
    return content.kind;
  }

  /** Returns the first of a kind in this tree that is not hidden. */
  @Nullable Snapshot firstVisible(Kind kind) {
    if (kind() == kind && style.get(Property.VISIBLE, true)) {
      return this;
    }
    for (Snapshot child : children) {
      Snapshot found = child.firstVisible(kind);
      if (found != null) {
        return found;
      }
    }
    return null;
  }
}
