package dev.kinora.streaming.internal.dash;

import dev.kinora.data.LoadException;
import dev.kinora.streaming.internal.xml.XmlElement;
import dev.kinora.time.Times;
import java.net.URI;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * One of the places that references are resolved against.
 *
 * @param host the same for places that fail together
 * @param priority DVB's, where the lowest is tried first
 * @param earlyUs the availability time offsets of its levels together
 */
record BaseUrl(URI uri, String host, int priority, long earlyUs) {
  /** Alternatives multiply from level to level, and nobody waits for more than these to fail. */
  private static final int MAX_ALTERNATIVES = 32;

  static List<BaseUrl> of(URI manifest) {
    return List.of(new BaseUrl(manifest, manifest.toString(), 1, 0));
  }

  /** Returns the places in force inside an element, best first. */
  static List<BaseUrl> within(XmlElement element, List<BaseUrl> outer) throws LoadException {
    List<XmlElement> declared = element.children("BaseURL");
    if (declared.isEmpty()) {
      return outer;
    }
    Map<URI, BaseUrl> bases = new LinkedHashMap<>();
    for (BaseUrl parent : outer) {
      for (XmlElement child : declared) {
        BaseUrl base = parent.resolve(child, declared.size() > 1);
        element.budget().expand(element.budget().hold(base.uri));
        element.budget().expand(child.attributeChars());
        bases.putIfAbsent(base.uri, base);
      }
    }
    return bases.values().stream()
        .sorted(Comparator.comparingInt(BaseUrl::priority))
        .limit(MAX_ALTERNATIVES)
        .toList();
  }

  private BaseUrl resolve(XmlElement child, boolean hasAlternatives) throws LoadException {
    URI resolved = child.resolve(uri, child.text());
    boolean absolute = child.text().matches("(?s)(?:[A-Za-z][\\w+.-]*:)?//.*");
    String defaultHost = absolute || hasAlternatives ? resolved.toString() : host;
    String stated = child.foreignAttribute("priority");
    return new BaseUrl(
        resolved,
        child.attribute("serviceLocation", defaultHost),
        stated != null ? XmlElement.describing(stated) : absolute ? 1 : priority,
        Math.min(Times.MAX_US, (absolute ? 0 : earlyUs) + Durations.availabilityOffsetUs(child)));
  }
}
