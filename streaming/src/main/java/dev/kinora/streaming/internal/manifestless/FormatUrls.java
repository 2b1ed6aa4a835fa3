package dev.kinora.streaming.internal.manifestless;

import static java.util.Objects.requireNonNull;

import dev.kinora.ErrorCode;
import dev.kinora.data.Cancellation;
import dev.kinora.data.HttpStatusException;
import dev.kinora.data.LoadException;
import dev.kinora.streaming.FormatStreams;
import dev.kinora.streaming.internal.model.Delivery;
import dev.kinora.streaming.internal.model.LiveContext;
import dev.kinora.time.Times;
import java.io.IOException;
import java.net.URI;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Makes the requests of a stream, and renews its URLs when they expire. Any thread may use it. */
final class FormatUrls {
  private static final long MIN_RENEWAL_INTERVAL_US = 1_000_000;

  /** For how long fresh lists may fail to help. Whoever makes them may need a moment. */
  private static final long EXPIRY_PATIENCE_US = 10_000_000;

  private final LiveContext live;
  private final FormatStreams.Renewal renewal;
  private final Map<Integer, URI> urls = new ConcurrentHashMap<>();
  private final AtomicBoolean renewing = new AtomicBoolean();
  private volatile long renewableAtUs = Long.MIN_VALUE;
  private volatile @Nullable Exception renewalFailure;

  /** These are about audio and video only, since captions must never stop the picture. */
  private long expiredSinceUs = Times.UNSET;

  private @Nullable LoadException lastingExpiry;

  FormatUrls(ListedStream listed, LiveContext live) {
    this.live = live;
    renewal = listed.renewal();
    listed.list().formats().forEach(format -> urls.put(format.itag(), format.url()));
  }

  /** Returns a URL with one of the protocol's parameters, in place of any that it has. */
  static URI with(URI url, String parameter) {
    String query = url.getRawQuery() == null ? "" : url.getRawQuery();
    return URI.create(
        url.toString().replaceFirst("[?#].*", "")
            + "?"
            + Stream.concat(
                    Stream.of(query.split("&", -1))
                        .filter(pair -> !pair.matches("|(sq|headm)(=.*)?")),
                    Stream.of(parameter))
                .collect(Collectors.joining("&")));
  }

  URI of(ListedTrack track) {
    return requireNonNull(urls.get(track.itag()));
  }

  /** Asks for a segment, and once more with a fresh URL if this one has expired. */
  Reply request(
      ListedTrack track, String parameter, Delivery.Opener opener, Cancellation cancellation)
      throws IOException {
    for (boolean renewed = false; ; renewed = true) {
      URI url = of(track);
      try {
        Reply reply = Reply.to(with(url, parameter), opener);
        noteAccepted(track);
        return reply;
      } catch (HttpStatusException e) {
        if (e.statusCode != 403) {
          throw e;
        } else if (renewed || !renew(track, url, cancellation)) {
          throw expired(track, url, e);
        }
      }
    }
  }

  /** Throws if every request for media has been refused for long, whatever lists came. */
  synchronized void checkNotExpired() throws LoadException {
    if (lastingExpiry != null) {
      throw lastingExpiry;
    }
  }

  /**
   * Returns whether the track has another URL by now. Threads that come together share one renewal.
   */
  private boolean renew(ListedTrack track, URI stale, Cancellation cancellation)
      throws IOException {
    live.await(() -> !of(track).equals(stale), renewableAtUs, cancellation);
    if (renewing.compareAndSet(false, true)) {
      try {
        if (of(track).equals(stale) && live.clock.nowUs() >= renewableAtUs) {
          takeFreshList();
        }
      } finally {
        renewing.set(false);
        live.announce();
      }
    } else {
      live.await(() -> !renewing.get(), live.clock.nowUs() + EXPIRY_PATIENCE_US, cancellation);
    }
    return !of(track).equals(stale);
  }

  private void takeFreshList() {
    try {
      renewal.renew().formats().forEach(format -> urls.replace(format.itag(), format.url()));
      renewalFailure = null;
    } catch (IOException | RuntimeException e) {
      renewalFailure = e;
    }
    renewableAtUs = live.clock.nowUs() + MIN_RENEWAL_INTERVAL_US;
  }

  private synchronized void noteAccepted(ListedTrack track) {
    expiredSinceUs = track.isText() ? expiredSinceUs : Times.UNSET;
  }

  private synchronized LoadException expired(
      ListedTrack track, URI url, HttpStatusException refusal) {
    Exception failure = renewalFailure;
    // The application's own messages may quote a URL whole.
    String why =
        failure == null
            ? "and so has the one in a fresh list"
            : "and no fresh list could be had"
                + (failure instanceof LoadException ? " (" + failure.getMessage() + ")" : "");
    LoadException expiry =
        new LoadException(
            ErrorCode.HTTP_STATUS,
            url,
            "HTTP 403 Forbidden: the URL of itag " + track.itag() + " has expired, " + why,
            failure == null ? refusal : failure);
    long nowUs = live.clock.nowUs();
    if (!track.isText() && expiredSinceUs == Times.UNSET) {
      expiredSinceUs = nowUs;
    } else if (!track.isText() && nowUs - expiredSinceUs >= EXPIRY_PATIENCE_US) {
      lastingExpiry = expiry;
    }
    return expiry;
  }
}
