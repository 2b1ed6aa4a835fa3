package dev.kinora.streaming.internal.hls;

import dev.kinora.data.LoadException;
import dev.kinora.streaming.internal.model.Resource;

/** A URI as it is written, less its variables, and a range of what it names. */
record Reference(Place place, String text, ByteRange range) {
  Resource resolve() throws LoadException {
    return range.of(place.resolve(text));
  }

  /** Returns whether both name the same file. A token in the path or the query may be renewed. */
  boolean namesSameAs(Reference other) {
    return range.equals(other.range) && fileName().equals(other.fileName());
  }

  private String fileName() {
    int query = text.indexOf('?');
    String path = query < 0 ? text : text.substring(0, query);
    return path.substring(path.lastIndexOf('/') + 1);
  }
}
