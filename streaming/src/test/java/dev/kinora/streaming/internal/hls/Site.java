package dev.kinora.streaming.internal.hls;

import static org.assertj.core.api.Assertions.assertThat;

import dev.kinora.ErrorCode;
import dev.kinora.Format;
import dev.kinora.Limits;
import dev.kinora.PlaybackException;
import dev.kinora.analytics.AnalyticsListener;
import dev.kinora.data.Cancellation;
import dev.kinora.data.LoadException;
import dev.kinora.engine.EngineContext;
import dev.kinora.streaming.internal.model.Fetcher;
import dev.kinora.streaming.internal.model.LiveContext;
import dev.kinora.streaming.internal.model.Presentation;
import dev.kinora.streaming.internal.model.Rendition;
import dev.kinora.streaming.internal.model.RenditionGroup;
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
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.function.BiConsumer;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/** Documents in memory, under {@code https://cdn.test/a/}. */
final class Site implements Fetcher, EngineContext, AutoCloseable {
  static final URI ROOT = URI.create("https://cdn.test/a/");
  static final String MEDIA = "#EXTM3U\n#EXTINF:4,\n0.ts\n#EXTINF:6,\n1.ts\n#EXT-X-ENDLIST\n";

  final List<String> fetched = new ArrayList<>();
  final List<String> warnings = new ArrayList<>();
  Limits limits = Limits.DEFAULT;
  long startingBitrate = 1_000_000;

  private final Map<URI, Document> documents = new HashMap<>();

  final VirtualClock clock = VirtualClock.manual();
  private final Cancellation released = new Cancellation();
  private final LiveContext live = new LiveContext(this, new ServerClock(clock, null), this);

  /** Makes a call that may wait for a live stream, and lets time pass until it returns. */
  <T> T await(Callable<T> call) throws IOException {
    FutureTask<T> task = new FutureTask<>(call);
    startThread("test", task);
    assertThat(clock.runUntil(task::isDone, Duration.ofMinutes(5))).isTrue();
    try {
      return task.get();
    } catch (ExecutionException | InterruptedException e) {
      if (e.getCause() instanceof IOException cause) {
        throw cause;
      }
      throw e.getCause() instanceof RuntimeException cause ? cause : new IllegalStateException(e);
    }
  }

  void advance(double seconds) {
    clock.advance(Duration.ofMillis(Math.round(seconds * 1000)));
  }

  Site serve(String path, String text) {
    return redirect(path, path, text);
  }

  Site redirect(String path, String target, String text) {
    documents.put(uri(path), new Document(uri(target), text.getBytes(StandardCharsets.UTF_8)));
    return this;
  }

  Site serveMedia(String... paths) {
    Stream.of(paths).forEach(path -> serve(path, MEDIA));
    return this;
  }

  /** Reads a playlist that is given without its header. */
  Presentation read(String body) throws IOException {
    return read("main.m3u8", ("#EXTM3U\n" + body).getBytes(StandardCharsets.UTF_8));
  }

  Presentation read(String path, byte[] bytes) throws IOException {
    return HlsReader.read(new Document(uri(path), bytes), this);
  }

  /** Returns the first index of a presentation. */
  SegmentIndex index(Presentation presentation) throws IOException {
    return groups(presentation).get(0).renditions().get(0).locations().get(0).index().load(this);
  }

  /** Returns the segments of a media playlist that is given without its first and last lines. */
  List<Segment> segments(String body) throws IOException {
    return all(index(read(body + "#EXT-X-ENDLIST\n")));
  }

  static List<Segment> all(SegmentIndex index) {
    return LongStream.range(index.firstNumber(), index.endNumber()).mapToObj(index::get).toList();
  }

  static List<RenditionGroup> groups(Presentation presentation) {
    return presentation.periods().get(0).groups();
  }

  static List<Format> formats(RenditionGroup group) {
    return group.renditions().stream().map(Rendition::format).toList();
  }

  static URI uri(String path) {
    return ROOT.resolve(path);
  }

  @Override
  public Document fetch(Resource resource, Purpose purpose) throws IOException {
    fetched.add(ROOT.relativize(resource.uri()).toString());
    Document document =
        documents.get(URI.create(resource.uri().toString().replaceFirst("[?&]_HLS_.*", "")));
    if (document == null) {
      throw new LoadException(ErrorCode.HTTP_STATUS, resource.uri(), "HTTP 404");
    }
    return document;
  }

  @Override
  public Document post(URI uri, Map<String, String> headers, byte[] body) {
    throw new AssertionError("A playlist reader posts nothing");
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
    return startingBitrate;
  }

  @Override
  public void warn(URI uri, String reason) {
    warnings.add(reason);
  }

  @Override
  public void warn(PlaybackException warning) {
    throw new AssertionError("A reader warns through its fetcher");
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
