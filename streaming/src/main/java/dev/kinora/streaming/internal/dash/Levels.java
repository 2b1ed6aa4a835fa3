package dev.kinora.streaming.internal.dash;

import dev.kinora.data.LoadException;
import dev.kinora.streaming.internal.xml.XmlElement;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Elements that inherit from each other, such as a Representation and its AdaptationSet.
 *
 * @param elements the innermost first; at least one
 */
record Levels(List<XmlElement> elements) {
  XmlElement innermost() {
    return elements.get(0);
  }

  /** Returns the innermost element that has an attribute, or else the innermost of all. */
  XmlElement holderOf(String attribute) {
    return elements.stream()
        .filter(element -> element.attribute(attribute) != null)
        .findFirst()
        .orElse(innermost());
  }

  @Nullable String attribute(String name) {
    return holderOf(name).attribute(name);
  }

  String attribute(String name, String fallback) {
    return holderOf(name).attribute(name, fallback);
  }

  long number(String name, long least, long fallback) throws LoadException {
    return holderOf(name).number(name, least, fallback);
  }

  /** Returns the children of all levels that have a name, the innermost first. */
  List<XmlElement> children(String name) {
    return elements.stream().flatMap(element -> element.children(name).stream()).toList();
  }

  @Nullable XmlElement child(String name) {
    return elements.stream()
        .map(element -> element.child(name))
        .filter(Objects::nonNull)
        .findFirst()
        .orElse(null);
  }
}
