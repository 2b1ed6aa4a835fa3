package dev.kinora.streaming.internal.source;

import static java.util.Objects.requireNonNull;

import dev.kinora.data.Cancellation;
import dev.kinora.data.DataSpec;
import dev.kinora.data.DataStream;
import dev.kinora.streaming.internal.model.Delivery;
import dev.kinora.streaming.internal.model.Fetcher;
import dev.kinora.streaming.internal.model.Resource;
import dev.kinora.streaming.internal.model.Segment;
import dev.kinora.streaming.internal.model.StoredStream;
import java.io.IOException;
import java.net.URI;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Opens what a segment is made of, in order: usually one resource, and with low latency its parts.
 */
final class Pieces {
  private static final int MAX_AT_ONCE = 12;

  private final Session session;
  private final Segment segment;
  private final Map<String, Object> cmcdFields;
  private final Fetcher fetcher;
  private final Map<Resource, EarlyDownload.Reader> requested = new LinkedHashMap<>();
  private int next;

  Pieces(
      Session session, Segment segment, Map<String, Object> cmcdFields, Cancellation cancellation) {
    this.session = session;
    this.segment = segment;
    this.cmcdFields = cmcdFields;
    fetcher = session.fetcher(cancellation);
  }

  /**
   * Returns whether a piece comes over the link as it is read. One that does not says nothing about
   * it.
   */
  static boolean showsLink(DataStream piece) {
    return !(piece instanceof EarlyPiece || piece instanceof StoredStream);
  }

  /** Requests at once the pieces that are known to exist, where each would wait for the last. */
  void requestListed() {
    List<Resource> listed =
        segment.delivery() == null ? List.of() : segment.delivery().listedPieces();
    if (listed.size() > 1) {
      for (Resource piece : listed.subList(0, Math.min(listed.size(), MAX_AT_ONCE))) {
        Segment alone = new Segment(0, 0, piece, null, null, segment.timing());
        requested.computeIfAbsent(piece, unused -> EarlyDownload.start(session, alone, cmcdFields));
      }
    }
  }

  /** Returns the next, which the caller closes; or null after the last. */
  @Nullable DataStream next() throws IOException {
    int piece = next++;
    Delivery delivery = segment.delivery();
    if (delivery != null) {
      return delivery.open(piece, this::open, fetcher);
    }
    return piece == 0 ? open(requireNonNull(segment.resource())) : null;
  }

  /** Gives up the pieces that were requested and not opened. */
  void abandon() {
    requested.values().forEach(EarlyDownload.Reader::close);
    requested.clear();
  }

  private DataStream open(Resource resource) throws IOException {
    try (EarlyDownload.Reader early = requested.remove(resource)) {
      return early == null
          ? session.open(resource, cmcdFields, fetcher.cancellation())
          : new EarlyPiece(resource.uri(), early.another(fetcher.cancellation()));
    }
  }

  private record EarlyPiece(URI uri, EarlyDownload.Reader reader) implements DataStream {
    @Override
    public int read(byte[] buffer, int offset, int length) throws IOException {
      return reader.read(buffer, offset, length);
    }

    @Override
    public long resourceLength() {
      return DataSpec.LENGTH_UNSET;
    }

    @Override
    public boolean isSeekable() {
      return false;
    }

    @Override
    public void close() {
      reader.close();
    }
  }
}
