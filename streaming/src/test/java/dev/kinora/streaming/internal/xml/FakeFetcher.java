package dev.kinora.streaming.internal.xml;

import static java.util.Objects.requireNonNull;

import dev.kinora.ErrorCode;
import dev.kinora.Limits;
import dev.kinora.PlaybackException;
import dev.kinora.analytics.AnalyticsListener;
import dev.kinora.data.Cancellation;
import dev.kinora.data.LoadException;
import dev.kinora.engine.EngineContext;
import dev.kinora.streaming.internal.model.Fetcher;
import dev.kinora.streaming.internal.model.LiveContext;
import dev.kinora.streaming.internal.model.Rendition;
import dev.kinora.streaming.internal.model.Resource;
import dev.kinora.streaming.internal.model.Segment;
import dev.kinora.streaming.internal.model.SegmentIndex;
import dev.kinora.streaming.internal.model.ServerClock;
import dev.kinora.time.Clock;
import dev.kinora.time.VirtualClock;
import java.io.IOException;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.stream.LongStream;

/** Serves what a test puts in it, and notes requests and warnings. */
public final class FakeFetcher implements Fetcher, EngineContext, AutoCloseable {
  public static final URI MANIFEST = URI.create("https://origin.test/show/manifest");

  public final List<Resource> requests = new ArrayList<>();
  public final List<String> warnings = new ArrayList<>();
  public Limits limits = Limits.DEFAULT;
  private final Map<URI, byte[]> files = new HashMap<>();

  public final VirtualClock clock = VirtualClock.manual();
  public Map<String, List<String>> headers = Map.of();
  private final Map<URI, URI> redirects = new HashMap<>();
  private final Cancellation released = new Cancellation();
  private final LiveContext live = new LiveContext(this, new ServerClock(clock, null), this);

  public static Document document(String text) {
    return new Document(MANIFEST, text.getBytes(StandardCharsets.UTF_8));
  }

  public void serve(String name, byte[] bytes) {
    files.put(MANIFEST.resolve(name), bytes);
  }

  public void serve(String name, String text) {
    serve(name, text.getBytes(StandardCharsets.UTF_8));
  }

  public void redirect(String from, String to) {
    redirects.put(MANIFEST.resolve(from), MANIFEST.resolve(to));
  }

  public void advance(long ms) {
    clock.advance(Duration.ofMillis(ms));
  }

  public long requestsFor(String name) {
    return requests.stream().filter(each -> each.uri().equals(MANIFEST.resolve(name))).count();
  }

  /** Returns all the segments of a rendition's best location. */
  public List<Segment> segments(Rendition rendition) throws IOException {
    SegmentIndex index = rendition.locations().get(0).index().load(this);
    return LongStream.range(index.firstNumber(), index.endNumber()).mapToObj(index::get).toList();
  }

  /** Returns a segment's URL, relative to the manifest where it can be. */
  public static String name(Segment segment) {
    return MANIFEST.resolve(".").relativize(requireNonNull(segment.resource()).uri()).toString();
  }

  @Override
  public Document fetch(Resource resource, Purpose purpose) throws IOException {
    requests.add(resource);
    URI uri = redirects.getOrDefault(resource.uri(), resource.uri());
    byte[] bytes = files.get(uri);
    if (bytes == null) {
      throw new LoadException(ErrorCode.HTTP_STATUS, resource.uri(), "not found");
    }
    long end = resource.length() < 0 ? bytes.length : resource.offset() + resource.length();
    return new Document(
        uri, Arrays.copyOfRange(bytes, (int) resource.offset(), (int) end), headers);
  }

  @Override
  public Document post(URI uri, Map<String, String> headers, byte[] body) {
    throw new AssertionError("A manifest reader posts nothing");
  }

  @Override
  public Cancellation cancellation() {
    return released;
  }

  @Override
  public LiveContext live() {
    return live;
  }

  @Override
  public Limits limits() {
    return limits;
  }

  @Override
  public long startingBitrate() {
    return 1_000_000;
  }

  @Override
  public void warn(URI uri, String reason) {
    warnings.add(reason);
  }

  @Override
  public void warn(PlaybackException warning) {
    throw new AssertionError("A manifest reader warns through its fetcher");
  }

  @Override
  public Clock clock() {
    return clock;
  }

  @Override
  public Thread startThread(String role, Runnable body) {
    Thread thread = clock.newThread(role, body);
    thread.start();
    return thread;
  }

  @Override
  public void wakeAt(long timeUs) {}

  @Override
  public void notifyAnalytics(BiConsumer<AnalyticsListener, AnalyticsListener.EventTime> call) {}

  @Override
  public void close() {
    released.cancel();
    advance(0);
  }
}
