package dev.kinora.streaming.internal.model;

import dev.kinora.Format;
import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One encoding of a track.
 *
 * @param format as the manifest declares it, with a sample MIME type even if that is a guess
 * @param locations the places that serve it, best first; at least one
 * @param codecs those of all its tracks with commas between, where the format has only its own
 */
public record Rendition(
    Format format, List<Location> locations, Protection protection, @Nullable String codecs) {
  public Rendition(Format format, List<Location> locations, Protection protection) {
    this(format, locations, protection, null);
  }

  /** Returns this rendition with no other place to turn to. */
  public Rendition servedBy(Location location) {
    return new Rendition(format, List.of(location), protection, codecs);
  }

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
