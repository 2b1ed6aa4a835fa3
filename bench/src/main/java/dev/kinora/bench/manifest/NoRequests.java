package dev.kinora.bench.manifest;

import dev.kinora.Limits;
import dev.kinora.data.Cancellation;
import dev.kinora.streaming.internal.model.Fetcher;
import dev.kinora.streaming.internal.model.LiveContext;
import dev.kinora.streaming.internal.model.Resource;
import java.net.URI;
import java.util.Map;

/** Serves a manifest that needs nothing else loaded and has no fault. */
final class NoRequests implements Fetcher {
  private final Cancellation cancellation = new Cancellation();

  @Override
  public Document fetch(Resource resource, Purpose purpose) {
    throw new IllegalStateException("the reader asked for " + resource.uri());
  }

  @Override
  public Document post(URI uri, Map<String, String> headers, byte[] body) {
    throw new IllegalStateException("the reader posted to " + uri);
  }

  @Override
  public Limits limits() {
    return Limits.DEFAULT;
  }

  @Override
  public Cancellation cancellation() {
    return cancellation;
  }

  @Override
  public LiveContext live() {
    throw new IllegalStateException("the reader took the stream to be live");
  }

  @Override
  public long startingBitrate() {
    return 1_000_000;
  }

  @Override
  public void warn(URI uri, String reason) {
    throw new IllegalStateException("the reader warned: " + reason);
  }
}
