package dev.kinora.streaming.internal.dash;

import dev.kinora.TrackType;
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

  /** Gives the segments of a Representation at one of its bases. */
  @FunctionalInterface
  interface Sources {
    Rendition.IndexSource of(Representation representation, BaseUrl base, TrackType type)
        throws LoadException;
  }

  List<Rendition.Location> locations(Sources sources, TrackType type) throws LoadException {
    List<Rendition.Location> locations = new ArrayList<>();
    for (BaseUrl base : bases) {
      locations.add(new Rendition.Location(base.host(), sources.of(this, base, type)));
    }
    return List.copyOf(locations);
  }
}
