package dev.kinora.text.internal.ttml;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * An XML element, or a run of characters. Names are local, and those of foreign vocabularies are
 * left out.
 *
 * @param text null for an element
 */
record Element(
    String name,
    Map<String, String> attributes,
    List<Element> children,
    @Nullable String text,
    int line) {
  static Element ofText(String text, int line) {
    return new Element("", Map.of(), List.of(), text, line);
  }

  @Nullable String get(String attribute) {
    return attributes.get(attribute);
  }

  String get(String attribute, String absent) {
    return attributes.getOrDefault(attribute, absent);
  }

  List<Element> children(String name) {
    return children.stream().filter(child -> child.name.equals(name)).toList();
  }

  /** Returns the elements of a name at any depth, in document order. */
  List<Element> descendants(String name) {
    List<Element> found = new ArrayList<>();
    collect(name, found);
    return found;
  }

  private void collect(String wanted, List<Element> found) {
    for (Element child : children) {
      if (child.name.equals(wanted)) {
        found.add(child);
      }
      child.collect(wanted, found);
    }
  }
}
