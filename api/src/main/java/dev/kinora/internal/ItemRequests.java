package dev.kinora.internal;

import dev.kinora.MediaItem;
import dev.kinora.data.DataSpec;
import dev.kinora.data.Uris;
import java.net.URI;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Makes the requests of one item, and so decides which servers see the application's headers. A
 * server that only the item's content names is a third party, and sees none.
 */
public final class ItemRequests {
  /** The tag of an item that content has named, such as an ad. */
  private enum Tag {
    THIRD_PARTY
  }

  private final MediaItem.LocalConfiguration item;
  private final boolean trustsAll;

  private ItemRequests(MediaItem item, boolean trustsAll) {
    this.item = item.localConfiguration;
    this.trustsAll = trustsAll;
  }

  /** For the item's own URI, its subtitle files and what those refer to. */
  public static ItemRequests of(MediaItem item) {
    return new ItemRequests(item, false);
  }

  /**
   * For what an item's manifest or list names. The headers of a local one can be meant for nothing
   * else.
   */
  public static ItemRequests ofManifest(MediaItem item, boolean crossOriginHeaders) {
    MediaItem.LocalConfiguration local = item.localConfiguration;
    return new ItemRequests(
        item, crossOriginHeaders || (Uris.isLocal(local.uri) && local.tag != Tag.THIRD_PARTY));
  }

  /** Starts an item whose server is to see nothing of the application's. */
  public static MediaItem.Builder thirdPartyItem(URI uri) {
    return new MediaItem.Builder().setUri(uri).setTag(Tag.THIRD_PARTY);
  }

  /** Returns the request for the item itself. */
  public DataSpec own() {
    return to(item.uri);
  }

  public DataSpec to(URI target) {
    DataSpec spec = DataSpec.of(target);
    if (seesHeaders(target)) {
      return spec.withHeaders(item.headers);
    }
    Stream<@Nullable URI> named =
        Stream.concat(
            item.subtitleConfigurations.stream().map(file -> file.uri),
            Stream.ofNullable(item.drmConfiguration).map(drm -> drm.licenseUri));
    return named.anyMatch(uri -> uri != null && Origin.covers(uri, target))
        ? spec
        : spec.asThirdParty();
  }

  /** Returns a request that has headers of its own in place of the item's, as a licence's has. */
  public DataSpec post(URI target, Map<String, String> headers, byte[] body) {
    DataSpec spec = to(target);
    Map<String, String> sent = new LinkedHashMap<>(headers);
    sent.keySet().removeIf(name -> spec.isThirdParty() && !name.equalsIgnoreCase("Content-Type"));
    return spec.withHeaders(sent).withBody(body);
  }

  /** Starts an item for a resource that this one names. */
  public MediaItem.Builder itemAt(URI target) {
    return seesHeaders(target)
        ? new MediaItem.Builder().setUri(target).setHeaders(item.headers)
        : thirdPartyItem(target);
  }

  private boolean seesHeaders(URI target) {
    return trustsAll
        || (item.tag != Tag.THIRD_PARTY
            && (item.uri.equals(target) || Origin.covers(item.uri, target)));
  }
}
