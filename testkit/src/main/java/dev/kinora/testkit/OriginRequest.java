package dev.kinora.testkit;

import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A request that a {@link LoopbackOrigin} received.
 *
 * @param path the path, with its escapes decoded
 * @param query the query as it was sent, or empty
 * @param headers keyed by lower-case name; repeated headers are joined by commas
 * @param connection counts the origin's connections from 1, which shows whether one was reused
 */
public record OriginRequest(
    String method, String path, String query, Map<String, String> headers, int connection) {
  public OriginRequest {
    headers = Map.copyOf(headers);
  }

  /** Returns a header's value, whatever the case of its name. */
  public @Nullable String header(String name) {
    return headers.get(name.toLowerCase(Locale.ROOT));
  }

  /** Returns this request as if it had lacked a header. */
  public OriginRequest withoutHeader(String name) {
    Map<String, String> rest = new HashMap<>(headers);
    rest.remove(name.toLowerCase(Locale.ROOT));
    return new OriginRequest(method, path, query, rest, connection);
  }
}
