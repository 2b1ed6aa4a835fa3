package dev.kinora.streaming.internal.source;

import dev.kinora.Format;
import dev.kinora.Limits;
import dev.kinora.MediaItem;
import dev.kinora.PlaybackException;
import dev.kinora.PlayerState;
import dev.kinora.analytics.AnalyticsListener;
import dev.kinora.analytics.PlaybackCounters;
import dev.kinora.data.Cancellation;
import dev.kinora.data.DataSource;
import dev.kinora.data.DataStream;
import dev.kinora.engine.extractor.SampleInfo;
import dev.kinora.engine.source.SampleMemory;
import dev.kinora.engine.source.SourceContext;
import dev.kinora.streaming.DefaultBitrateRule;
import dev.kinora.streaming.internal.BandwidthMeter;
import dev.kinora.streaming.internal.manifestless.ListedStream;
import dev.kinora.streaming.internal.model.Fetcher;
import dev.kinora.streaming.internal.model.PeekedStream;
import dev.kinora.streaming.internal.model.Presentation;
import dev.kinora.streaming.internal.model.Rendition;
import dev.kinora.streaming.internal.model.Resource;
import dev.kinora.streaming.internal.model.Segment;
import dev.kinora.streaming.internal.model.SegmentIndex;
import dev.kinora.time.Clock;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * An item opened without a player, for what walks its segments itself. Requests follow the player's
 * rules of trust. Any thread may use it, and its calls block.
 */
public final class OpenStream implements AutoCloseable {
  private final Opening opening;
  private final Cancellation closed;
  private final Cancellation.Registration link;

  /** What a player would have been built with. */
  public record Setup(DataSource data, Clock clock, Limits limits, boolean crossOriginHeaders) {}

  /** Hears of the samples of a segment. */
  @FunctionalInterface
  public interface Samples {
    void sample(int ordinal, Format format, SampleInfo info, ByteBuffer data) throws IOException;
  }

  private OpenStream(Opening opening, Cancellation closed, Cancellation.Registration link) {
    this.opening = opening;
    this.closed = closed;
    this.link = link;
  }

  /**
   * Reads an item's manifest, if it has one.
   *
   * @param cancellation ends this call and all later ones
   */
  public static OpenStream open(
      MediaItem item, Setup setup, Consumer<PlaybackException> warnings, Cancellation cancellation)
      throws IOException {
    Cancellation closed = new Cancellation();
    Cancellation.Registration link = cancellation.onCancel(closed::cancel);
    StreamingConfig config =
        new StreamingConfig(
            setup.limits,
            DefaultBitrateRule::new,
            new BandwidthMeter(setup.clock),
            null,
            setup.crossOriginHeaders,
            /* prefetches= */ false,
            null,
            presentation -> {
              throw new IllegalStateException("Only a player shows a manifest");
            });
    try {
      return new OpenStream(
          Opening.of(item, config, new Unplayed(setup, warnings), closed), closed, link);
    } catch (IOException | RuntimeException e) {
      link.close();
      closed.cancel();
      throw e;
    }
  }

  /** Returns whether an item's URI is all that is needed to open it again. */
  public static boolean isNamedByUri(MediaItem item) {
    return !(item.localConfiguration.tag instanceof ListedStream);
  }

  /** Returns the manifest as it was first read, or null if the item is a whole file. */
  public @Nullable Presentation presentation() {
    return opening instanceof Opening.Manifest manifest ? manifest.presentation() : null;
  }

  /** Returns the bytes of an item that has no manifest. */
  public PeekedStream file() {
    return ((Opening.WholeFile) opening).stream();
  }

  /** Returns the item that names those bytes; of a download, the file in its folder. */
  public MediaItem fileItem() {
    return ((Opening.WholeFile) opening).item();
  }

  public Fetcher fetcher() {
    return session().live.fetcher;
  }

  /** Returns a location's segments; the newest, if the stream is live. */
  public SegmentIndex index(Rendition.Location location) throws IOException {
    return session().index(location, fetcher());
  }

  /** Returns the locations to try, best first, leaving out hosts that have just failed. */
  public List<Rendition.Location> locations(Rendition rendition) {
    return session().failover.locations(rendition);
  }

  public void noteFailure(Rendition rendition, Rendition.Location location) {
    session().failover.failed(rendition, location);
  }

  public DataStream request(Resource resource) throws IOException {
    return session().open(resource, Map.of(), closed);
  }

  /** Returns the key that a playlist names. */
  public byte[] key(Segment.Key key) throws IOException {
    return session().keys.hlsKey(key, fetcher());
  }

  /** Returns the keys of common encryption that a segment needs, by their ids, both in hex. */
  public Map<String, String> keysOf(Rendition rendition, Segment segment, InputStream bytes)
      throws IOException {
    Map<String, String> keys = new HashMap<>();
    SegmentParser parser = new SegmentParser(session());
    parser.reportKeys(
        (id, key) -> keys.put(id.toString().replace("-", ""), HexFormat.of().formatHex(key)));
    parser.parse(
        rendition,
        segment,
        bytes::read,
        fetcher(),
        (ordinal, format, info, data) -> {},
        () -> true);
    return keys;
  }

  /** Reads the samples of a segment, on the container's timeline, from its bytes as they came. */
  public void parse(Rendition rendition, Segment segment, InputStream bytes, Samples samples)
      throws IOException {
    new SegmentParser(session())
        .parse(rendition, segment, bytes::read, fetcher(), samples::sample, () -> true);
  }

  /** Ends all requests, and the reloading of a live manifest. */
  @Override
  public void close() {
    link.close();
    closed.cancel();
    if (opening instanceof Opening.WholeFile whole) {
      Opening.discard(whole.stream());
    }
  }

  Session session() {
    return ((Opening.Manifest) opening).session();
  }

  /** What a source is offered where there is no player. */
  private record Unplayed(Setup setup, Consumer<PlaybackException> warnings)
      implements SourceContext {
    @Override
    public DataSource dataSource() {
      return setup.data;
    }

    @Override
    public SampleMemory memory() {
      return new SampleMemory();
    }

    @Override
    public PlayerState playerState() {
      return new PlayerState.Builder().build();
    }

    @Override
    public PlaybackCounters counters() {
      throw new IllegalStateException("Nothing is played");
    }

    @Override
    public Clock clock() {
      return setup.clock;
    }

    @Override
    public Thread startThread(String role, Runnable body) {
      Thread thread = setup.clock.newThread("kinora-" + role, body);
      thread.start();
      return thread;
    }

    @Override
    public void wakeAt(long timeUs) {}

    @Override
    public void warn(PlaybackException warning) {
      warnings.accept(warning);
    }

    @Override
    public void notifyAnalytics(BiConsumer<AnalyticsListener, AnalyticsListener.EventTime> call) {}
  }
}
