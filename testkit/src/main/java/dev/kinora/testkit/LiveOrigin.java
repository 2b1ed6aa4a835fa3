package dev.kinora.testkit;

import static dev.kinora.internal.Checks.checkArgument;

import dev.kinora.VideoFrame;
import dev.kinora.data.DataSource;
import dev.kinora.testkit.internal.live.Air;
import dev.kinora.testkit.internal.live.DashPackager;
import dev.kinora.testkit.internal.live.EndlessPackager;
import dev.kinora.testkit.internal.live.HlsPackager;
import dev.kinora.testkit.internal.live.ManifestlessPackager;
import dev.kinora.testkit.internal.live.PacedBody;
import dev.kinora.testkit.internal.live.Packager;
import dev.kinora.testkit.internal.live.Pictures;
import dev.kinora.testkit.internal.live.Settings;
import dev.kinora.testkit.internal.live.SmoothPackager;
import dev.kinora.testkit.internal.live.Sounds;
import dev.kinora.testkit.internal.live.Waiting;
import dev.kinora.time.Clock;
import java.io.IOException;
import java.net.URI;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;

/**
 * A live channel that makes its own media, in any of the protocols and on either clock.
 *
 * <pre>{@code
 * LiveOrigin channel = LiveOrigin.builder(LiveOrigin.Kind.HLS_LOW_LATENCY, clock).build();
 * Player player = Kinora.builder().setClock(clock).setDataSource(channel.dataSource()).build();
 * player.setMediaItem(MediaItem.fromUri(channel.uri()));
 * }</pre>
 *
 * <p>Every track tells its own media time, so a test can see what is really being played:
 *
 * <ul>
 *   <li>H.264 at ten frames a second, 16 or 32 pixels wide; see {@link #timeUsOf}.
 *   <li>AAC that is silent but for a hiss at each multiple of {@link #HISS_INTERVAL_US}.
 *   <li>English captions, where the protocol has them: the number of each second, for its first
 *       0.9.
 *   <li>Every ten seconds, an ID3 or ICY title that is the number of the second.
 * </ul>
 */
public final class LiveOrigin {
  /** The media time from one hiss to the next. */
  public static final long HISS_INTERVAL_US = Sounds.HISS_INTERVAL_US;

  private static final String FOLDER = "/channel/";

  /** A protocol. The low-latency ones have parts of half a second, and ask for an offset of two. */
  public enum Kind {
    /** Segments of one length, named by {@code $Number$}. */
    DASH_BY_NUMBER,
    /** Segments that a {@code SegmentTimeline} lists. */
    DASH_BY_TIMELINE,
    /** Segments that are sent in chunks as they are made. */
    DASH_LOW_LATENCY,
    /** With fragmented MP4 segments. */
    HLS,
    /** Its timestamps wrap at 90 s of media time. */
    HLS_TRANSPORT_STREAM,
    /** With parts and blocking reloads. */
    HLS_LOW_LATENCY,
    /** A live SmoothStreaming manifest. */
    SMOOTH_STREAMING,
    /** It has its captions in each of five forms, under as many languages. */
    MANIFESTLESS,

    /** Sound alone. It has titles only over HTTP. */
    RADIO,
    /** One body without end. Its timestamps wrap at 90 s of media time. */
    TRANSPORT_STREAM
  }

  private final Clock clock;
  private final Air air;
  private final Packager packager;
  private final DataSource dataSource;
  private final List<OriginRequest> log = new ArrayList<>();
  private volatile Responder responder = this::respondWell;
  private volatile long downUntilUs = Long.MIN_VALUE;

  private LiveOrigin(Builder builder) {
    clock = builder.clock;
    Waiting waiting = new Waiting(clock);
    air = new Air(builder.settings(), clock, waiting);
    packager =
        switch (builder.kind) {
          case DASH_BY_NUMBER -> new DashPackager(air, DashPackager.Mode.NUMBER);
          case DASH_BY_TIMELINE -> new DashPackager(air, DashPackager.Mode.TIMELINE);
          case DASH_LOW_LATENCY -> new DashPackager(air, DashPackager.Mode.LOW_LATENCY);
          case HLS -> new HlsPackager(air, HlsPackager.Mode.FRAGMENTED_MP4);
          case HLS_TRANSPORT_STREAM -> new HlsPackager(air, HlsPackager.Mode.TRANSPORT_STREAM);
          case HLS_LOW_LATENCY -> new HlsPackager(air, HlsPackager.Mode.LOW_LATENCY);
          case SMOOTH_STREAMING -> new SmoothPackager(air);
          case MANIFESTLESS -> new ManifestlessPackager(air);
          case RADIO -> new EndlessPackager(air, EndlessPackager.Mode.RADIO);
          case TRANSPORT_STREAM -> new EndlessPackager(air, EndlessPackager.Mode.TRANSPORT_STREAM);
        };
    dataSource = new ResponderDataSource(this::respond, clock, waiting, builder.roundTripUs);
  }

  /** Starts to describe a channel that moves with a clock, which is the player's. */
  public static Builder builder(Kind kind, Clock clock) {
    return new Builder(kind, clock);
  }

  /** Returns the media time that a decoded picture of any such channel shows. */
  public static long timeUsOf(VideoFrame frame) {
    return Pictures.numberOf(frame) * Pictures.FRAME_US;
  }

  /**
   * Returns a source that reaches the channel without a network, and works on either clock. It does
   * not retry or follow redirects; for retries, make it the HTTP source of a default data source.
   */
  public DataSource dataSource() {
    return dataSource;
  }

  /** Returns the URL to play through {@link #dataSource}. */
  public URI uri() {
    return URI.create("http://live.invalid" + FOLDER + packager.entry());
  }

  /**
   * Serves the channel over HTTP, and returns the URL to play. On a virtual clock this does not
   * work for the low-latency and the endless kinds, whose replies wait for time to pass.
   */
  public URI serveOn(LoopbackOrigin server) {
    return server.serve(FOLDER, this::respond).resolve(packager.entry());
  }

  /** Returns the media time of what is happening now. */
  public long edgeUs() {
    return air.edgeUs();
  }

  /** Returns when a media time happens, by the origin's clock. */
  public Instant dateOf(long timeUs) {
    return air.dateOf(timeUs);
  }

  /** Adds a fault. A fault added later sees each request first. */
  public synchronized void inject(Fault fault) {
    responder = responder.with(fault);
  }

  /** Cuts every connection for a while, and each new one. The broadcast goes on meanwhile. */
  public void goDown(Duration duration) {
    downUntilUs = clock.nowUs() + micros(duration);
  }

  /** Publishes nothing new for a while, and then all that is due at once. */
  public void holdBack(Duration duration) {
    air.hold(micros(duration));
  }

  /** Ends the broadcast after the segment that is being made, and returns that media time. */
  public long end() {
    return air.end();
  }

  /** Starts media time, timestamps and segment numbers again from zero. */
  public void restart() {
    air.restart();
  }

  /** Returns the requests since the last call, in order of arrival. */
  public List<OriginRequest> takeRequests() {
    synchronized (log) {
      List<OriginRequest> taken = List.copyOf(log);
      log.clear();
      return taken;
    }
  }

  private OriginResponse respond(OriginRequest request) throws IOException, InterruptedException {
    synchronized (log) {
      log.add(request);
    }
    checkUp();
    OriginResponse response = responder.respond(request);
    checkUp();
    if (!(response.body() instanceof PacedBody paced)) {
      return response;
    }
    PacedBody.Pieces guarded =
        () -> {
          byte[] piece = paced.pieces.next();
          checkUp();
          return piece;
        };
    return response.withBody(new PacedBody(guarded));
  }

  private OriginResponse respondWell(OriginRequest request) throws IOException {
    if (!request.path().startsWith(FOLDER)) {
      return Packager.notFound();
    }
    try {
      return packager.respond(
          List.of(request.path().substring(FOLDER.length()).split("/", -1)), request);
    } catch (NumberFormatException e) {
      return OriginResponse.status(400);
    }
  }

  private void checkUp() throws Breakdown {
    if (clock.nowUs() < downUntilUs) {
      throw new Breakdown(Breakdown.Kind.RESET);
    }
  }

  private static long micros(Duration duration) {
    checkArgument(!duration.isNegative(), "The duration must not be negative", duration);
    return TimeUnit.MICROSECONDS.convert(duration);
  }

  /** Describes a channel. */
  public static final class Builder {
    private final Kind kind;
    private final Clock clock;
    private long ageUs = 60_000_000;
    private long windowUs = 30_000_000;
    private long segmentUs = 2_000_000;
    private double variation;
    private long seed;
    private long periodUs;
    private long clockAheadUs;
    private long roundTripUs = 20_000;
    private int lowBitrate = 40_000;
    private int highBitrate = 120_000;

    private Builder(Kind kind, Clock clock) {
      this.kind = kind;
      this.clock = clock;
    }

    /** Sets how long the channel has been on the air when it is built; a minute by default. */
    public Builder setAge(Duration age) {
      ageUs = micros(age);
      return this;
    }

    /** Sets how much of the past is kept; 30 s by default. */
    public Builder setWindow(Duration window) {
      windowUs = micros(window);
      return this;
    }

    /** Sets the length of a segment, which is a whole number of half seconds; 2 s by default. */
    public Builder setSegmentDuration(Duration duration) {
      checkArgument(
          !duration.isZero() && micros(duration) % 500_000 == 0,
          "The duration must be a multiple of 500 ms",
          duration);
      segmentUs = micros(duration);
      return this;
    }

    /**
     * Makes segments longer or shorter at random, by up to a fraction. DASH has this only by
     * timeline.
     */
    public Builder setSegmentVariation(double fraction, long seed) {
      checkArgument(
          fraction >= 0 && fraction <= 0.8, "The fraction must be from 0 to 0.8", fraction);
      checkArgument(
          kind != Kind.DASH_BY_NUMBER && kind != Kind.DASH_LOW_LATENCY,
          "The kind must list its segments",
          kind);
      variation = fraction;
      this.seed = seed;
      return this;
    }

    /** Makes DASH start a new period after as many segments as fit in a duration. */
    public Builder setPeriodDuration(Duration duration) {
      periodUs = micros(duration);
      return this;
    }

    /** Sets how far the origin's date is ahead of the clock's, or behind it if negative. */
    public Builder setClockAhead(Duration ahead) {
      clockAheadUs = TimeUnit.MICROSECONDS.convert(ahead);
      return this;
    }

    /** Sets how long a request to {@link LiveOrigin#dataSource} takes; 20 ms by default. */
    public Builder setRoundTrip(Duration duration) {
      roundTripUs = micros(duration);
      return this;
    }

    /** Sets the bits per second of the two video renditions; 40,000 and 120,000 by default. */
    public Builder setBitrates(int low, int high) {
      checkArgument(
          low >= 40_000 && high > low,
          "The bitrates must rise from at least 40,000",
          low + " and " + high);
      lowBitrate = low;
      highBitrate = high;
      return this;
    }

    /** Builds the channel, whose edge moves with the clock from now on. */
    public LiveOrigin build() {
      checkArgument(
          periodUs == 0 || periodUs >= segmentUs, "A period must hold a segment", periodUs + " us");
      return new LiveOrigin(this);
    }

    private Settings settings() {
      return new Settings(
          ageUs,
          windowUs,
          segmentUs,
          variation,
          seed,
          periodUs,
          clockAheadUs,
          lowBitrate,
          highBitrate);
    }
  }
}
