package dev.kinora.streaming.internal.dash;

import dev.kinora.Limits;
import dev.kinora.data.LoadException;
import dev.kinora.streaming.internal.model.Rendition;
import dev.kinora.streaming.internal.xml.XmlElement;
import java.net.URI;
import java.util.ArrayList;
import java.util.List;

/**
 * What is known of a Representation before its period's duration is.
 *
 * @param levels its element and that of its AdaptationSet
 * @param bases best first
 */
record Representation(Levels levels, List<BaseUrl> bases, Addressing addressing) {
  XmlElement set() {
    return levels.elements().get(1);
  }

  URI bestBase() {
    return bases.get(0).uri();
  }

  List<Rendition.Location> locations(long periodUs, Limits limits) throws LoadException {
    List<Rendition.Location> locations = new ArrayList<>();
    for (BaseUrl base : bases) {
      locations.add(
          new Rendition.Location(base.host(), addressing.source(base.uri(), periodUs, limits)));
    }
    return List.copyOf(locations);
  }
}
