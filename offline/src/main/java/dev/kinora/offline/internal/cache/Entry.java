package dev.kinora.offline.internal.cache;

import dev.kinora.data.DataSpec;
import dev.kinora.data.DataStream;
import dev.kinora.io.internal.ResourceVersion;
import java.io.ByteArrayInputStream;
import java.io.DataInputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ThreadLocalRandom;
import java.util.stream.Stream;

/**
 * One version of a resource, as its server described it.
 *
 * @param edition a random number that its spans carry, so that no other version's join them
 * @param location where redirects led, or empty
 */
record Entry(
    long edition, long length, long expiresMs, String location, Map<String, List<String>> headers) {
  /** Others, such as cookies and the date, belong to one answer and not to the resource. */
  private static final List<String> KEPT_HEADERS = List.of("content-type", "etag", "last-modified");

  /** Describes an answer as a new edition. */
  static Entry of(DataSpec spec, DataStream answer, long nowMs) {
    Map<String, List<String>> headers = new HashMap<>();
    for (String name : KEPT_HEADERS) {
      answer.headers().getOrDefault(name, List.of()).stream()
          .findFirst()
          .ifPresent(value -> headers.put(name, List.of(value)));
    }
    return new Entry(
        ThreadLocalRandom.current().nextLong(),
        answer.resourceLength(),
        nowMs + Freshness.lifetimeMs(answer.headers(), nowMs),
        answer.uri().equals(spec.uri) ? "" : answer.uri().toString(),
        Map.copyOf(headers));
  }

  static Optional<Entry> decode(byte[] bytes) {
    try (DataInputStream in = new DataInputStream(new ByteArrayInputStream(bytes))) {
      long edition = in.readLong();
      long length = in.readLong();
      long expiresMs = in.readLong();
      String location = readText(in);
      Map<String, List<String>> headers = new HashMap<>();
      while (in.available() > 0) {
        headers.put(readText(in), List.of(readText(in)));
      }
      return Optional.of(new Entry(edition, length, expiresMs, location, Map.copyOf(headers)));
    } catch (IOException e) {
      return Optional.empty();
    }
  }

  byte[] encode() {
    List<byte[]> texts =
        Stream.concat(
                Stream.of(location),
                headers.entrySet().stream()
                    .flatMap(header -> Stream.of(header.getKey(), header.getValue().get(0))))
            .map(text -> text.getBytes(StandardCharsets.UTF_8))
            .toList();
    ByteBuffer out =
        ByteBuffer.allocate(24 + texts.stream().mapToInt(text -> 4 + text.length).sum());
    out.putLong(edition).putLong(length).putLong(expiresMs);
    texts.forEach(text -> out.putInt(text.length).put(text));
    return out.array();
  }

  /** Returns this description as one of an edition that is known already. */
  Entry continuing(Entry older) {
    return new Entry(older.edition, length, expiresMs, location, headers);
  }

  /** Returns whether there is a validator, without which two answers cannot be told to be alike. */
  boolean isIdentifiable() {
    return headers.containsKey("etag") || headers.containsKey("last-modified");
  }

  /** Returns whether both are known to be the same version. */
  boolean matches(Entry other) {
    return Stream.of("etag", "last-modified")
            .anyMatch(name -> headers.containsKey(name) && other.headers.containsKey(name))
        && !version().differsFrom(other.version());
  }

  /** Returns where a request's range ends. */
  long endOf(DataSpec spec) {
    return spec.length == DataSpec.LENGTH_UNSET || spec.length > length - spec.position
        ? length
        : spec.position + spec.length;
  }

  private ResourceVersion version() {
    return ResourceVersion.of(length, headers);
  }

  private static String readText(DataInputStream in) throws IOException {
    return new String(in.readNBytes(in.readInt()), StandardCharsets.UTF_8);
  }
}
