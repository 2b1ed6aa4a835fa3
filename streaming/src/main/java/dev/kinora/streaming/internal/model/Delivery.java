package dev.kinora.streaming.internal.model;

import dev.kinora.data.DataStream;
import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** How the bytes of a live segment come, where one plain request does not do. */
public interface Delivery {
  /** Makes a request for media, with the stream's headers. */
  @FunctionalInterface
  interface Opener {
    DataStream open(Resource resource) throws IOException;
  }

  /** Returns the delivery of a segment that one request brings while it is being made. */
  static Delivery paced(Resource resource) {
    return new Delivery() {
      @Override
      public boolean isPaced() {
        return true;
      }

      @Override
      public @Nullable DataStream open(int piece, Opener opener, Fetcher fetcher)
          throws IOException {
        return piece == 0 ? opener.open(resource) : null;
      }
    };
  }

  /**
   * Returns whether the bytes come at the encoder's pace, so that the time they take says nothing
   * about the link.
   */
  boolean isPaced();

  /** Returns the first pieces, if they exist already and playback is waiting for them all. */
  default List<Resource> listedPieces() {
    return List.of();
  }

  /**
   * Opens a piece, waiting until there is one. The segment is its pieces joined, from 0 on.
   *
   * @return null after the last
   */
  @Nullable DataStream open(int piece, Opener opener, Fetcher fetcher) throws IOException;

  /**
   * Hears which times the segment's samples turned out to cover, once it has been read to its end.
   */
  default void loaded(long startUs, long endUs) {}
}
