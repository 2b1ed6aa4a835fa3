package dev.kinora.streaming.internal.xml;

import java.util.HashSet;
import java.util.Set;

/** Names sibling elements, whose own ids may be missing or repeated. */
public final class UniqueIds {
  private final Set<String> taken = new HashSet<>();

  /** Returns the element's id, or else its position; with a suffix if that is taken. */
  public String of(XmlElement element, String idAttribute) {
    String position = Integer.toString(taken.size());
    String id = element.attribute(idAttribute, position);
    while (!taken.add(id)) {
      id += "-" + position;
    }
    return id;
  }
}
