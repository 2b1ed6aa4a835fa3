package dev.kinora.streaming.internal.source;

import dev.kinora.ErrorCode;
import dev.kinora.ItemTimeline;
import dev.kinora.Limits;
import dev.kinora.MediaItem;
import dev.kinora.PlaybackException;
import dev.kinora.TrackSelectionParameters;
import dev.kinora.TrackType;
import dev.kinora.containers.SegmentInput;
import dev.kinora.data.Cancellation;
import dev.kinora.data.DataSource;
import dev.kinora.data.DataSpec;
import dev.kinora.data.DataStream;
import dev.kinora.data.LoadException;
import dev.kinora.data.Reuse;
import dev.kinora.data.Uris;
import dev.kinora.engine.source.SourceContext;
import dev.kinora.internal.ItemRequests;
import dev.kinora.streaming.StreamManifest;
import dev.kinora.streaming.internal.keys.AesCbcSource;
import dev.kinora.streaming.internal.keys.KeyStore;
import dev.kinora.streaming.internal.model.Delivery;
import dev.kinora.streaming.internal.model.Fetcher;
import dev.kinora.streaming.internal.model.LiveContext;
import dev.kinora.streaming.internal.model.LiveIndexSource;
import dev.kinora.streaming.internal.model.LiveStream;
import dev.kinora.streaming.internal.model.Rendition;
import dev.kinora.streaming.internal.model.Resource;
import dev.kinora.streaming.internal.model.Segment;
import dev.kinora.streaming.internal.model.SegmentIndex;
import dev.kinora.streaming.internal.model.ServerClock;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.net.URI;
import java.nio.ByteBuffer;
import java.util.Collections;
import java.util.HexFormat;
import java.util.IdentityHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * One stream's dealings with its servers: requests, and what is remembered of them. Any thread may
 * use it.
 */
final class Session {

  /** At the start there is no buffer to make up for a guess that is too high. */
  private static final double STARTING_SHARE = 0.7;

  final StreamingConfig config;
  final SourceContext context;
  final KeyStore keys;
  final Failover failover;
  final Cmcd cmcd;
  final LiveContext live;
  final Cancellation released;
  final SideThreads sideThreads;
  private final DataSource data;
  private final SharedFetches fetches;
  private final MediaItem item;
  private final ItemRequests requests;
  private final Map<Rendition.IndexSource, SegmentIndex> indices =
      Collections.synchronizedMap(new IdentityHashMap<>());

  private volatile @Nullable LiveStream liveStream;
  private volatile ItemTimeline timeline = ItemTimeline.PLACEHOLDER;
  private volatile long driftUs;

  /** Whether media may be cached. A live packager that restarts uses its names again. */
  private volatile Reuse mediaReuse;

  /** Creates a session whose work in the background ends with a cancellation. */
  Session(
      MediaItem item,
      StreamManifest.Protocol protocol,
      StreamingConfig config,
      SourceContext context,
      Cancellation released) {
    this.item = item;
    requests = ItemRequests.ofManifest(item, config.crossOriginHeaders());
    this.config = config;
    this.context = context;
    this.released = released;
    data = new Embargoes(context.dataSource(), context.clock());
    sideThreads = new SideThreads(context, released);
    fetches = new SharedFetches(context.clock(), sideThreads);
    keys = new KeyStore(item.localConfiguration.drmConfiguration, uri());
    failover = new Failover(context.clock());
    mediaReuse = protocol == StreamManifest.Protocol.MANIFESTLESS ? Reuse.NEVER : Reuse.UNDECIDED;
    cmcd = new Cmcd(config.cmcd(), item.mediaId, protocol);
    live =
        new LiveContext(
            context, new ServerClock(context.clock(), config.timeSource()), fetcher(released));
  }

  /** Says where later versions of the manifest come from, if anywhere. */
  void follow(@Nullable LiveStream stream) {
    liveStream = stream;
    mediaReuse = stream == null ? Reuse.ALLOWED : Reuse.NEVER;
  }

  @Nullable LiveStream liveStream() {
    return liveStream;
  }

  /** Returns whether the stream was live when it was opened. */
  boolean isLive() {
    return liveStream != null;
  }

  /** Returns the timeline that the player was last given. */
  ItemTimeline timeline() {
    return timeline;
  }

  void noteTimeline(ItemTimeline newest) {
    timeline = newest;
  }

  /** Returns how far a live stream's media is ahead of its manifest's times. */
  long driftUs() {
    return driftUs;
  }

  void setDriftUs(long driftUs) {
    this.driftUs = driftUs;
  }

  URI uri() {
    return item.localConfiguration.uri;
  }

  DataStream open(Resource resource, Map<String, Object> cmcdFields, Cancellation cancellation)
      throws IOException {
    Rereading.Attempt<DataStream> request =
        () -> open(resource, mediaReuse, cmcdFields, cancellation);
    DataStream first = request.run();
    // A live body without a length may still be growing. What a break in it means is for
    // LiveRecovery to say.
    boolean mayGrow = isLive() && first.resourceLength() == DataSpec.LENGTH_UNSET;
    return mayGrow ? first : Rereading.stream(first, request);
  }

  private DataStream open(
      Resource resource, Reuse reuse, Map<String, Object> cmcdFields, Cancellation cancellation)
      throws IOException {
    DataSpec spec =
        specFor(resource.uri()).withRange(resource.offset(), resource.length()).withReuse(reuse);
    return data.open(cmcd.addTo(spec, cmcdFields, isLive()), cancellation);
  }

  /** Returns what requests segments of a type that no job has asked for. */
  Delivery.Opener opener(TrackType type, Cancellation cancellation) {
    Map<String, Object> fields =
        Map.of("ot", type == TrackType.VIDEO ? "v" : type == TrackType.AUDIO ? "a" : "tt");
    return resource -> open(resource, fields, cancellation);
  }

  /** Returns a request with the item's headers, if they may go there. */
  DataSpec specFor(URI target) {
    return requests.to(target).withReuse(mediaReuse);
  }

  SegmentIndex index(Rendition.Location location, Fetcher fetcher) throws IOException {
    if (location.index() instanceof LiveIndexSource changing) {
      return changing.load(fetcher);
    }
    SegmentIndex index = indices.get(location.index());
    if (index == null) {
      index = location.index().load(fetcher);
      indices.put(location.index(), index);
    }
    return index;
  }

  /** Returns an index with the times that the leading feed has found its media to have. */
  SegmentIndex placedIndex(Rendition.Location location, Fetcher fetcher) throws IOException {
    return new ShiftedIndex(index(location, fetcher), driftUs);
  }

  /** Requests the initialization and the keys of a segment, and returns whether any is awaited. */
  boolean prefetchNeedsOf(Rendition rendition, Segment segment, Fetcher fetcher) {
    boolean awaited = keys.prefetch(segment.key(), fetcher);
    awaited |= keys.prefetch(rendition.protection(), fetcher);
    if (segment.init() instanceof Segment.InitSegment init) {
      awaited |= fetcher.prefetch(init.resource(), Fetcher.Purpose.INIT);
      awaited |= keys.prefetch(init.key(), fetcher);
    }
    return awaited;
  }

  /** Returns the clear bytes of an initialization segment. */
  Fetcher.Document init(Segment.InitSegment init, Fetcher fetcher) throws IOException {
    Fetcher.Document fetched = fetcher.fetch(init.resource(), Fetcher.Purpose.INIT);
    SegmentInput clear =
        new SegmentInput(
            fetched.uri,
            decrypted(
                new ByteArrayInputStream(fetched.bytes)::read, init.key(), fetched.uri, fetcher));
    ByteBuffer all = clear.peek(fetched.bytes.length);
    Fetcher.Document document = new Fetcher.Document(fetched.uri, new byte[all.remaining()]);
    all.get(document.bytes);
    return document;
  }

  /** Undoes the encryption of a whole segment, if that is what a key is for. */
  SegmentInput.Source decrypted(
      SegmentInput.Source source, Segment.@Nullable Key key, URI uri, Fetcher fetcher)
      throws IOException {
    return key == null || key.method() != Segment.Key.Method.WHOLE
        ? source
        : new AesCbcSource(
            source, keys.hlsKey(key, fetcher), HexFormat.of().parseHex(key.iv()), uri);
  }

  void warnOfFailover(LoadException failure) {
    warn(failure, "trying another source");
  }

  void warn(LoadException failure, String consequence) {
    warn(failure.errorCode, failure.getMessage() + "; " + consequence, failure);
  }

  private void warn(ErrorCode code, String message, @Nullable Throwable cause) {
    context.warn(new PlaybackException(code, message, cause));
  }

  Fetcher fetcher(Cancellation cancellation) {
    return new Fetcher() {
      @Override
      public Document fetch(Resource resource, Purpose purpose) throws IOException {
        return fetches.get(
            new SharedFetches.Name(resource, purpose), getting(resource, purpose), cancellation);
      }

      @Override
      public boolean prefetch(Resource resource, Purpose purpose) {
        return config.prefetches()
            && fetches.start(
                new SharedFetches.Name(resource, purpose),
                getting(resource, purpose),
                cancellation);
      }

      @Override
      public Document post(URI uri, Map<String, String> headers, byte[] body) throws IOException {
        return fetches.get(
            SharedFetches.Name.ofLicense(uri, body), posting(uri, headers, body), cancellation);
      }

      @Override
      public boolean prepost(URI uri, Map<String, String> headers, byte[] body) {
        return config.prefetches()
            && fetches.start(
                SharedFetches.Name.ofLicense(uri, body), posting(uri, headers, body), cancellation);
      }

      @Override
      public MediaItem.Builder itemAt(URI uri) {
        return requests.itemAt(uri);
      }

      @Override
      public TrackSelectionParameters wishes() {
        return context.playerState().trackSelectionParameters;
      }

      @Override
      public Cancellation cancellation() {
        return cancellation;
      }

      @Override
      public LiveContext live() {
        return live;
      }

      @Override
      public Limits limits() {
        return config.limits();
      }

      @Override
      public long startingBitrate() {
        return (long) (STARTING_SHARE * config.meter().estimate());
      }

      @Override
      public void warn(URI uri, String reason) {
        Session.this.warn(ErrorCode.PARSING, Uris.describe(uri) + ": " + reason, null);
      }

      @Override
      public void warn(URI uri, String reason, LoadException cause) {
        Session.this.warn(ErrorCode.PARSING, Uris.describe(uri) + ": " + reason, cause);
      }
    };
  }

  private SharedFetches.Request getting(Resource resource, Fetcher.Purpose purpose) {
    // Even a manifest that never changes may hold keys and signed URLs.
    Reuse reuse =
        purpose == Fetcher.Purpose.MANIFEST || purpose == Fetcher.Purpose.KEY
            ? Reuse.NEVER
            : mediaReuse;
    return cancellation ->
        Rereading.whole(
            () -> readAll(open(resource, reuse, Cmcd.fieldsFor(purpose), cancellation)));
  }

  private SharedFetches.Request posting(URI uri, Map<String, String> headers, byte[] body) {
    DataSpec spec = requests.post(uri, headers, body);
    return cancellation -> Rereading.whole(() -> readAll(data.open(spec, cancellation)));
  }

  private Fetcher.Document readAll(DataStream stream) throws IOException {
    try (stream) {
      live.serverClock.noteDate(stream.headers());
      return new Fetcher.Document(
          stream.uri(),
          stream.readAll(config.limits().maxManifestBytes, "a manifest, an index or a key"),
          stream.headers());
    }
  }
}
