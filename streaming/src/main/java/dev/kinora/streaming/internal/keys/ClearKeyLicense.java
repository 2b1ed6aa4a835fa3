package dev.kinora.streaming.internal.keys;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import dev.kinora.ErrorCode;
import dev.kinora.data.LoadException;
import dev.kinora.streaming.internal.model.Fetcher;
import dev.kinora.streaming.internal.model.Resource;
import java.io.IOException;
import java.net.URI;
import java.nio.ByteBuffer;
import java.util.Base64;
import java.util.HashMap;
import java.util.Map;
import java.util.TreeMap;
import java.util.UUID;

/** The exchange with a ClearKey server (W3C Encrypted Media Extensions, 9.1.3 and 9.1.4). */
final class ClearKeyLicense {
  private static final JsonFactory JSON = new JsonFactory();

  private ClearKeyLicense() {}

  /** Asks for one key, and returns all that the answer holds, by identifier. */
  static Map<UUID, byte[]> acquire(
      UUID keyId, URI server, Map<String, String> headers, Fetcher fetcher) throws IOException {
    Fetcher.Document answer =
        isLicense(server)
            ? fetcher.fetch(Resource.of(server), Fetcher.Purpose.KEY)
            : fetcher.post(server, withContentType(headers), request(keyId));
    try (JsonParser json = JSON.createParser(answer.bytes)) {
      return readKeySet(json);
    } catch (IOException | IllegalArgumentException e) {
      // The cause is left out because it quotes the answer.
      throw new LoadException(ErrorCode.KEYS, server, "the answer is not a ClearKey licence");
    }
  }

  /** Starts the request that {@link #acquire} makes, and returns whether it is awaited. */
  static boolean askAhead(UUID keyId, URI server, Map<String, String> headers, Fetcher fetcher) {
    return !isLicense(server) && fetcher.prepost(server, withContentType(headers), request(keyId));
  }

  /** A {@code data:} URI is a licence in itself. */
  private static boolean isLicense(URI server) {
    return "data".equalsIgnoreCase(server.getScheme());
  }

  static byte[] bytesOf(UUID id) {
    return ByteBuffer.allocate(16)
        .putLong(id.getMostSignificantBits())
        .putLong(id.getLeastSignificantBits())
        .array();
  }

  private static Map<String, String> withContentType(Map<String, String> headers) {
    Map<String, String> all = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
    all.put("Content-Type", "application/json");
    all.putAll(headers);
    return all;
  }

  private static byte[] request(UUID keyId) {
    String id = Base64.getUrlEncoder().withoutPadding().encodeToString(bytesOf(keyId));
    return ("{\"kids\":[\"" + id + "\"],\"type\":\"temporary\"}").getBytes(UTF_8);
  }

  private static Map<UUID, byte[]> readKeySet(JsonParser json) throws IOException {
    if (json.nextToken() == JsonToken.START_OBJECT) {
      for (String name = json.nextFieldName(); name != null; name = json.nextFieldName()) {
        if (json.nextToken() == JsonToken.START_ARRAY && name.equals("keys")) {
          Map<UUID, byte[]> keys = new HashMap<>();
          while (json.nextToken() == JsonToken.START_OBJECT) {
            readKey(json, keys);
          }
          return keys;
        }
        json.skipChildren();
      }
    }
    throw new IOException("no keys");
  }

  /** Passes over a key of another kind, as RFC 7517, 5 asks. */
  private static void readKey(JsonParser json, Map<UUID, byte[]> keys) throws IOException {
    Map<String, String> members = new HashMap<>();
    for (String name = json.nextFieldName(); name != null; name = json.nextFieldName()) {
      if (json.nextToken() == JsonToken.VALUE_STRING) {
        members.put(name, json.getText());
      }
      json.skipChildren();
    }
    if (members.getOrDefault("kty", "oct").equals("oct")) {
      ByteBuffer id = ByteBuffer.wrap(decode(members.getOrDefault("kid", "")));
      byte[] key = decode(members.getOrDefault("k", ""));
      if (id.remaining() == 16 && key.length == KeyStore.KEY_BYTES) {
        keys.put(new UUID(id.getLong(), id.getLong()), key);
      }
    }
  }

  /** Servers also use the standard alphabet, and padding. */
  private static byte[] decode(String base64) {
    return Base64.getUrlDecoder().decode(base64.replace('+', '-').replace('/', '_'));
  }
}
