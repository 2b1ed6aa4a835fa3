package dev.kinora.streaming.internal.model;

import dev.kinora.Limits;
import dev.kinora.MediaItem;
import dev.kinora.TrackSelectionParameters;
import dev.kinora.data.Cancellation;
import dev.kinora.data.LoadException;
import dev.kinora.internal.ItemRequests;
import java.io.IOException;
import java.net.URI;
import java.util.List;
import java.util.Map;

/** Loads small things whole, for a manifest reader or a key store. Its calls block. */
public interface Fetcher {
  /** The bytes of a resource, and where they came from after any redirects. */
  final class Document {
    public final URI uri;
    public final byte[] bytes;

    /** Keyed by lower-case name. */
    public final Map<String, List<String>> headers;

    public Document(URI uri, byte[] bytes) {
      this(uri, bytes, Map.of());
    }

    public Document(URI uri, byte[] bytes, Map<String, List<String>> headers) {
      this.uri = uri;
      this.bytes = bytes;
      this.headers = headers;
    }
  }

  /** What a request is for. */
  enum Purpose {
    MANIFEST,
    INDEX,
    INIT,
    KEY
  }

  /** Loads a resource of at most the manifest limit's size. */
  Document fetch(Resource resource, Purpose purpose) throws IOException;

  /**
   * Starts what {@link #fetch} is about to be asked for, so that it loads beside other things. Any
   * failure is kept for that call.
   *
   * @return whether the answer is on its way
   */
  default boolean prefetch(Resource resource, Purpose purpose) {
    return false;
  }

  /** Is to {@link #post} what {@link #prefetch} is to {@link #fetch}. */
  default boolean prepost(URI uri, Map<String, String> headers, byte[] body) {
    return false;
  }

  /** Starts an item for what a manifest names, with the headers that may go there. */
  default MediaItem.Builder itemAt(URI uri) {
    return ItemRequests.thirdPartyItem(uri);
  }

  /** Returns what the tracks will be selected by. */
  default TrackSelectionParameters wishes() {
    return TrackSelectionParameters.DEFAULT;
  }

  /** Sends a request with a body and headers of its own, as a licence server wants. */
  Document post(URI uri, Map<String, String> headers, byte[] body) throws IOException;

  Limits limits();

  /** Returns what ends its calls, and should end any wait on its behalf. */
  Cancellation cancellation();

  /** Returns what the stream needs if it turns out to be live. */
  LiveContext live();

  /** Returns the highest bitrate that is likely to play well at the start. */
  long startingBitrate();

  /** Reports a fault that reading has passed over, as a short phrase in lower case. */
  void warn(URI uri, String reason);

  /** Reports a fault that reading survives, with the failure that showed it. */
  default void warn(URI uri, String reason, LoadException cause) {
    warn(uri, reason);
  }
}
