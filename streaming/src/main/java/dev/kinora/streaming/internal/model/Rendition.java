package dev.kinora.streaming.internal.model;

import dev.kinora.Format;
import java.io.IOException;
import java.util.List;

/**
 * One encoding of a track.
 *
 * @param format as the manifest declares it, with a sample MIME type even if that is a guess
 * @param locations the places that serve it, best first; at least one
 */
public record Rendition(Format format, List<Location> locations, Protection protection) {
  /**
   * One place that serves a rendition.
   *
   * @param host the same for all locations that fail together, such as those under one base URL
   */
  public record Location(String host, IndexSource index) {}

  /** Gives a location's segments. */
  @FunctionalInterface
  public interface IndexSource {
    /**
     * Returns the index, loading a playlist or a sidx if it must. It is called on loader threads,
     * perhaps on two at once, and must hold no lock while it fetches. The caller keeps the result.
     */
    SegmentIndex load(Fetcher fetcher) throws IOException;
  }
}
