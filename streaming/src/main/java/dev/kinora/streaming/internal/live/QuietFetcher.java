package dev.kinora.streaming.internal.live;

import dev.kinora.Limits;
import dev.kinora.MediaItem;
import dev.kinora.data.Cancellation;
import dev.kinora.streaming.internal.model.Fetcher;
import dev.kinora.streaming.internal.model.LiveContext;
import dev.kinora.streaming.internal.model.Resource;
import java.io.IOException;
import java.net.URI;
import java.util.Map;

/** Keeps a manifest's faults from being reported again with each of its versions. */
public record QuietFetcher(Fetcher fetcher) implements Fetcher {
  @Override
  public Document fetch(Resource resource, Purpose purpose) throws IOException {
    return fetcher.fetch(resource, purpose);
  }

  @Override
  public Document post(URI uri, Map<String, String> headers, byte[] body) throws IOException {
    return fetcher.post(uri, headers, body);
  }

  @Override
  public Limits limits() {
    return fetcher.limits();
  }

  @Override
  public Cancellation cancellation() {
    return fetcher.cancellation();
  }

  @Override
  public LiveContext live() {
    return fetcher.live();
  }

  @Override
  public long startingBitrate() {
    return fetcher.startingBitrate();
  }

  @Override
  public void warn(URI uri, String reason) {}

  @Override
  public MediaItem.Builder itemAt(URI uri) {
    return fetcher.itemAt(uri);
  }
}
