package dev.kinora.streaming.internal.source;

import static java.util.Objects.requireNonNull;

import dev.kinora.data.Cancellation;
import dev.kinora.data.DataStream;
import dev.kinora.streaming.internal.model.Delivery;
import dev.kinora.streaming.internal.model.Fetcher;
import dev.kinora.streaming.internal.model.Segment;
import java.io.IOException;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Opens what a segment is made of, in order: usually one resource, and with low latency its parts.
 */
final class Pieces {
  private final Segment segment;
  private final Delivery.Opener opener;
  private final Fetcher fetcher;
  private int next;

  Pieces(
      Session session, Segment segment, Map<String, Object> cmcdFields, Cancellation cancellation) {
    this.segment = segment;
    opener = resource -> session.open(resource, cmcdFields, cancellation);
    fetcher = session.fetcher(cancellation);
  }

  /** Returns the next, which the caller closes; or null after the last. */
  @Nullable DataStream next() throws IOException {
    int piece = next++;
    Delivery delivery = segment.delivery();
    if (delivery != null) {
      return delivery.open(piece, opener, fetcher);
    }
    return piece == 0 ? opener.open(requireNonNull(segment.resource())) : null;
  }
}
