package dev.kinora.streaming.internal.manifestless;

import static java.util.Objects.requireNonNull;

import dev.kinora.Limits;
import dev.kinora.data.DataStream;
import dev.kinora.data.HttpStatusException;
import dev.kinora.data.LoadException;
import dev.kinora.streaming.internal.model.Delivery;
import dev.kinora.streaming.internal.model.PeekedStream;
import dev.kinora.streaming.internal.model.Resource;
import java.io.Closeable;
import java.io.IOException;
import java.net.URI;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;

/**
 * A server's answer to a request for a segment.
 *
 * @param status 200 for any success
 * @param body to be closed by whoever has the reply; null if the segment is not there
 */
record Reply(URI uri, int status, Map<String, List<String>> headers, @Nullable DataStream body)
    implements Closeable {
  private static final int MAX_NUMBER_DIGITS = 10;
  private static final int MAX_TIME_DIGITS = 14;

  static Reply to(URI uri, Delivery.Opener opener) throws IOException {
    DataStream stream;
    try {
      stream = opener.open(Resource.of(uri));
    } catch (HttpStatusException e) {
      if (e.statusCode == 404 || e.statusCode == 410 || e.statusCode == 204) {
        return new Reply(uri, e.statusCode == 204 ? 200 : e.statusCode, e.headers, null);
      }
      throw e;
    }
    DataStream body = null;
    try {
      body = stream.resourceLength() > 0 ? stream : unlessEmpty(stream);
      return new Reply(uri, 200, stream.headers(), body);
    } finally {
      if (body == null) {
        stream.close();
      }
    }
  }

  OptionalLong number() {
    return header("x-sequence-num", MAX_NUMBER_DIGITS);
  }

  OptionalLong head() {
    return header("x-head-seqnum", MAX_NUMBER_DIGITS);
  }

  OptionalLong headTimeMs() {
    return header("x-head-time-millis", MAX_TIME_DIGITS);
  }

  OptionalLong walltimeMs() {
    return header("x-walltime-ms", MAX_TIME_DIGITS);
  }

  /** Returns whether it has a segment, and not another than the one that was asked for. */
  boolean brings(long asked) {
    return body != null && number().orElse(asked) == asked;
  }

  /** Reads the whole segment. */
  byte[] bytes(Limits limits) throws IOException {
    return requireNonNull(body).readAll(limits.maxManifestBytes, "a segment that is looked into");
  }

  /** Returns the failure to bring a segment, in the form that the loader knows as a missing one. */
  LoadException absence() {
    return new HttpStatusException(uri, status == 200 ? 404 : status, headers);
  }

  @Override
  public void close() throws IOException {
    if (body != null) {
      body.close();
    }
  }

  private OptionalLong header(String name, int maxDigits) {
    return headers.getOrDefault(name, List.of()).stream()
        .map(value -> value.strip().replaceFirst("\\.\\d*$", ""))
        .filter(value -> value.length() <= maxDigits && value.matches("\\d+"))
        .mapToLong(Long::parseLong)
        .findFirst();
  }

  private static @Nullable DataStream unlessEmpty(DataStream stream) throws IOException {
    byte[] first = new byte[1];
    return stream.read(first, 0, 1) < 0 ? null : new PeekedStream(stream, first);
  }
}
