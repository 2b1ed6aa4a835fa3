package dev.kinora.io.internal.http;

import dev.kinora.data.Cancellation;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.WeakHashMap;
import okhttp3.HttpUrl;

/**
 * The bodies that hold a connection and could be continued on another. A server that takes one
 * connection at a time answers nothing while one of them lies unread, and its reader may be waiting
 * for that very answer. So a request that is kept waiting has them give way.
 */
final class OpenBodies {
  /** How long a body must have lain unread. */
  private static final long IDLE_NS = 250_000_000;

  /**
   * Of all players, since they share the server. A body that is never closed must not be pinned.
   */
  private static final Map<PartSequence, HttpUrl> BODIES = new WeakHashMap<>();

  private OpenBodies() {}

  static synchronized void add(PartSequence body, HttpUrl url) {
    BODIES.put(body, url);
  }

  static synchronized void remove(PartSequence body) {
    BODIES.remove(body);
  }

  /** Says that an answer from a server is awaited until the result is closed. */
  static Cancellation.Registration awaitAnswer(HttpUrl url) {
    return Impatience.whileWaiting(() -> from(url).forEach(body -> body.giveWayIfIdle(IDLE_NS)));
  }

  private static synchronized List<PartSequence> from(HttpUrl server) {
    List<PartSequence> found = new ArrayList<>();
    BODIES.forEach(
        (body, url) -> {
          if (url.host().equals(server.host()) && url.port() == server.port()) {
            found.add(body);
          }
        });
    return found;
  }
}
