package dev.kinora.streaming.internal.keys;

import dev.kinora.DrmConfiguration;
import dev.kinora.ErrorCode;
import dev.kinora.data.LoadException;
import dev.kinora.streaming.internal.model.Fetcher;
import dev.kinora.streaming.internal.model.Protection;
import dev.kinora.streaming.internal.model.Resource;
import dev.kinora.streaming.internal.model.Segment;
import java.io.IOException;
import java.net.URI;
import java.util.HashSet;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** Finds the keys of one item. Any thread may call it. No lock is held during a request. */
public final class KeyStore {
  static final int KEY_BYTES = 16;

  private static final List<Map.Entry<UUID, String>> UNSUPPORTED_SYSTEMS =
      List.of(
          Map.entry(Protection.WIDEVINE, "Widevine"),
          Map.entry(Protection.PLAYREADY, "PlayReady"),
          Map.entry(Protection.FAIRPLAY, "FairPlay"));

  private final DrmConfiguration item;
  private final URI manifestUri;
  private final KeyCache<URI> playlistKeys = new KeyCache<>();
  private final KeyCache<UUID> licensedKeys = new KeyCache<>();

  /** Samples may be clear for long, or use other keys, so a default key is asked for only once. */
  private final Set<UUID> askedAhead = ConcurrentHashMap.newKeySet();

  public KeyStore(@Nullable DrmConfiguration item, URI manifestUri) {
    this.item = item == null ? new DrmConfiguration.Builder().build() : item;
    this.manifestUri = manifestUri;
  }

  /**
   * Returns the key that a playlist names. It has no identifier, so the item can stand in for a
   * missing or failing URI only if it has exactly one key.
   *
   * @throws LoadException with {@link ErrorCode#KEYS} if the key cannot be had
   */
  public byte[] hlsKey(Segment.Key key, Fetcher fetcher) throws IOException {
    URI uri = key.uri();
    if (uri != null) {
      return playlistKey(uri, fetcher);
    }
    byte[] only = onlyItemKey();
    if (only == null) {
      throw missing(
          key.systems(),
          item.getKeyIds().isEmpty()
              ? "the playlist does not say where its key is"
              : "the playlist does not say which of the given keys is its own");
    }
    return only;
  }

  /**
   * Returns a key of common encryption: the item's, else the playlist's, else a licence server's.
   *
   * @param systems the protection systems that the container names
   * @throws LoadException with {@link ErrorCode#KEYS} if the key cannot be had
   */
  public byte[] commonKey(
      UUID keyId,
      Set<UUID> systems,
      Protection protection,
      Segment.@Nullable Key playlistKey,
      Fetcher fetcher)
      throws IOException {
    byte[] given = item.getKey(ClearKeyLicense.bytesOf(keyId));
    if (given != null) {
      return given;
    }
    if (playlistKey != null && playlistKey.uri() != null) {
      return playlistKey(playlistKey.uri(), fetcher);
    }
    URI server = serverFor(protection);
    if (server != null) {
      return licensedKey(keyId, server, fetcher);
    }
    Set<UUID> named = new HashSet<>(systems);
    named.addAll(protection.systems());
    if (playlistKey != null) {
      named.addAll(playlistKey.systems());
    }
    throw missing(named, "no key was given for key id " + hex(keyId));
  }

  /** Requests a playlist's key if it is sure to be fetched, and returns whether it is awaited. */
  public boolean prefetch(Segment.@Nullable Key key, Fetcher fetcher) {
    return key != null
        && key.uri() != null
        && (key.method() == Segment.Key.Method.WHOLE || item.getKeyIds().isEmpty())
        && playlistKeys.get(key.uri()) == null
        && fetcher.prefetch(Resource.of(key.uri()), Fetcher.Purpose.KEY);
  }

  /** Asks for the key that a manifest names, and returns whether it is awaited. */
  public boolean prefetch(Protection protection, Fetcher fetcher) {
    UUID keyId = protection.defaultKeyId();
    URI server = serverFor(protection);
    return keyId != null
        && server != null
        && item.getKey(ClearKeyLicense.bytesOf(keyId)) == null
        && licensedKeys.get(keyId) == null
        && askedAhead.add(keyId)
        && ClearKeyLicense.askAhead(keyId, server, item.licenseRequestHeaders, fetcher);
  }

  private @Nullable URI serverFor(Protection protection) {
    return item.licenseUri != null ? item.licenseUri : protection.licenseUri();
  }

  private byte[] playlistKey(URI uri, Fetcher fetcher) throws IOException {
    byte[] key = playlistKeys.get(uri);
    if (key != null) {
      return key;
    }
    try {
      key = fetcher.fetch(Resource.of(uri), Fetcher.Purpose.KEY).bytes;
      if (key.length != KEY_BYTES) {
        throw new LoadException(
            ErrorCode.KEYS, uri, "a key has 16 bytes, and this has " + key.length);
      }
    } catch (LoadException e) {
      key = onlyItemKey();
      if (key == null) {
        throw unobtainable("its key", e);
      }
    }
    playlistKeys.put(uri, key);
    return key;
  }

  private byte[] licensedKey(UUID keyId, URI server, Fetcher fetcher) throws IOException {
    byte[] key = licensedKeys.get(keyId);
    if (key != null) {
      return key;
    }
    try {
      Map<UUID, byte[]> license =
          ClearKeyLicense.acquire(keyId, server, item.licenseRequestHeaders, fetcher);
      key = license.remove(keyId);
      if (key == null) {
        throw new LoadException(ErrorCode.KEYS, server, "the licence does not hold it");
      }
      // The others may be those of further tracks. The one in use goes in last, to stay longest.
      license.forEach(licensedKeys::put);
      licensedKeys.put(keyId, key);
      return key;
    } catch (LoadException e) {
      throw unobtainable("the key for key id " + hex(keyId), e);
    }
  }

  private byte @Nullable [] onlyItemKey() {
    Set<String> ids = item.getKeyIds();
    return ids.size() == 1 ? item.getKey(HexFormat.of().parseHex(ids.iterator().next())) : null;
  }

  private LoadException unobtainable(String what, LoadException cause) {
    return new LoadException(
        ErrorCode.KEYS, manifestUri, "cannot get " + what + ": " + cause.getMessage(), cause);
  }

  private LoadException missing(Set<UUID> systems, String lack) {
    List<String> names =
        UNSUPPORTED_SYSTEMS.stream()
            .filter(system -> systems.contains(system.getKey()))
            .map(Map.Entry::getValue)
            .toList();
    // With keys at hand, the likelier fault is that the right one is not among them.
    String detail = item.getKeyIds().isEmpty() ? "" : ", and " + lack;
    return new LoadException(
        ErrorCode.KEYS,
        manifestUri,
        names.isEmpty()
            ? "the content is encrypted, and " + lack
            : "the content needs "
                + String.join(" or ", names)
                + ", which Kinora does not support"
                + detail);
  }

  private static String hex(UUID keyId) {
    return keyId.toString().replace("-", "");
  }
}
