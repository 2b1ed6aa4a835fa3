package dev.kinora.streaming.internal.dash;
import java.util.Set;
import java.util.HashSet;
import dev.kinora.streaming.internal.xml.XmlElement;

/** Names sibling elements, whose own ids may be missing or repeated. */
final class UniqueIds {
  private final Set<String> taken = new HashSet<>();

  /** Returns the element's id, or else its position; with a suffix if that is taken. */
  String of(XmlElement element) {
    String position = Integer.toString(taken.size());
    String id = element.attribute("id", position);
    while (!taken.add(id)) {
      id += "-" + position;
    }
    return id;
  }
}
