package dev.kinora.streaming.internal.dash;

import dev.kinora.ErrorCode;
import dev.kinora.data.LoadException;
import dev.kinora.metadata.EventMessage;
import dev.kinora.streaming.internal.live.EdgeEstimate;
import dev.kinora.streaming.internal.live.Edition;
import dev.kinora.streaming.internal.live.ManifestStream;
import dev.kinora.streaming.internal.live.QuietFetcher;
import dev.kinora.streaming.internal.model.Fetcher;
import dev.kinora.streaming.internal.model.LiveContext;
import dev.kinora.streaming.internal.model.ManifestBudget;
import dev.kinora.streaming.internal.model.Presentation;
import dev.kinora.streaming.internal.model.Resource;
import dev.kinora.streaming.internal.xml.XmlElement;
import dev.kinora.time.Times;
import java.io.IOException;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;

/** Loads the versions of a dynamic manifest, and knows its clock and its end. */
final class DynamicManifest implements ManifestStream.Publisher {
  private static final String EVENT_SCHEME = "urn:mpeg:dash:event:2012";

  /** Some packagers work the availability start out anew each time. More than this is a restart. */
  private static final long JITTER_US = 1_000_000;

  /** An update period of zero asks for a reload before each segment, which is about this often. */
  private static final long CONSTANT_UPDATE_US = 1_000_000;

  /** How often to ask again for a manifest that an event has said is out of date. */
  private static final int EXPIRY_TRIES = 5;

  /** Nobody waits longer than this in front of a player that shows nothing. */
  private static final long MAX_WAIT_US = 60_000_000;

  private final LiveContext live;
  private final ManifestStream stream;
  private final UtcTiming timing;
  private final URI firstUri;

  /** Time zero of the presentation: the first version's availability start. */
  private final long epochOffsetUs;

  private final EdgeEstimate sightings = new EdgeEstimate();
  private volatile boolean followsSightings;
  private volatile long publishedUs = Times.UNSET;
  private volatile long terminatedUs = Times.UNSET;
  private final AtomicInteger expiryTries = new AtomicInteger();
  private final AtomicReference<@Nullable EventMessage> lastEvent = new AtomicReference<>();

  // These belong to whichever thread is loading.
  private XmlElement mpd;
  private URI uri;
  private URI nextUri;
  private long zeroUs;
  private List<LivePeriods.Span> spans = List.of();

  private DynamicManifest(XmlElement mpd, URI uri, LiveContext live) throws LoadException {
    this.mpd = mpd;
    this.uri = uri;
    this.live = live;
    firstUri = uri;
    nextUri = uri;
    epochOffsetUs = DateTimes.parseUs(mpd.attribute("availabilityStartTime", "1970-01-01T00:00Z"));
    if (epochOffsetUs == Times.UNSET) {
      throw mpd.malformed("availabilityStartTime is not a date and time");
    }
    timing = new UtcTiming(live);
    stream = new ManifestStream(live, uri, this);
  }

  static Presentation open(XmlElement mpd, URI uri, Fetcher fetcher) throws IOException {
    DynamicManifest manifest = new DynamicManifest(mpd, uri, fetcher.live());
    manifest.timing.follow(mpd, uri, fetcher);
    Edition first = manifest.read(mpd, uri, fetcher, null);
    manifest.checkClock(first);
    return manifest.stream.start(first);
  }

  @Override
  public long originUs() {
    timing.renewIfDue();
    return followsSightings ? sightings.originUs() : live.serverClock.toClockUs(epochOffsetUs);
  }

  /** ISO/IEC 23009-1, 5.10.4: the event names the version that expires, and how long is left. */
  @Override
  public boolean expires(EventMessage event, long timeUs) {
    if (!event.schemeIdUri().equals(EVENT_SCHEME) || event.equals(lastEvent.getAndSet(event))) {
      return false;
    } else if (event.durationMs() == 0 && event.value().equals("1")) {
      terminatedUs = timeUs;
      return true;
    }
    String text = new String(event.messageData().toArray(), StandardCharsets.UTF_8);
    long expiredUs = DateTimes.parseUs(text.split("[\0<]", 2)[0]);
    boolean applies = expiredUs == Times.UNSET || expiredUs >= publishedUs;
    if (applies) {
      expiryTries.set(expiredUs == Times.UNSET ? 0 : EXPIRY_TRIES);
    }
    return applies;
  }

  @Override
  public Edition reload(Fetcher fetcher, Edition previous) throws IOException {
    Fetcher quiet = new QuietFetcher(fetcher);
    if (terminatedUs != Times.UNSET) {
      return read(mpd, uri, quiet, previous);
    }
    URI asked = nextUri;
    // If the place that the manifest has moved to fails, the first one may name another.
    nextUri = asked.equals(firstUri) ? previous.presentation().uri() : firstUri;
    Fetcher.Document document = fetcher.fetch(Resource.of(asked), Fetcher.Purpose.MANIFEST);
    XmlElement newest =
        DashReader.parse(
            document, fetcher, ManifestBudget.forReload(document.uri, fetcher.limits()));
    long newestUs = publishedUs(newest);
    expiryTries.updateAndGet(tries -> newestUs > publishedUs ? 0 : Math.max(0, tries - 1));
    if (newestUs != Times.UNSET && newestUs < publishedUs && DashReader.isDynamic(newest)) {
      return read(mpd, uri, quiet, previous);
    }
    timing.follow(newest, document.uri, fetcher);
    Edition edition = read(newest, document.uri, quiet, previous);
    if (followsSightings) {
      edition.sight(sightings, previous, live.clock.nowUs());
    }
    return edition;
  }

  /** A timeline shows where the edge is, so it can outvote a clock or a start that is wrong. */
  private void checkClock(Edition first) throws LoadException {
    long edgeUs = live.clock.nowUs() - originUs();
    boolean isSlow = !timing.isSet() && publishedUs > live.serverClock.nowUs() + JITTER_US;
    if (isSlow || first.isOverdue(edgeUs) || first.startUs() > edgeUs + MAX_WAIT_US) {
      followsSightings = first.sight(sightings, null, live.clock.nowUs());
    }
    if (!followsSightings && first.startUs() > edgeUs + MAX_WAIT_US) {
      throw new LoadException(
          ErrorCode.STUCK,
          uri,
          "the live stream does not start until "
              + Instant.ofEpochMilli(Times.usToMs(epochOffsetUs + first.startUs())));
    }
  }

  private Edition read(XmlElement root, URI from, Fetcher fetcher, @Nullable Edition previous)
      throws IOException {
    root.budget().beginLiveReading();
    long statedUs = DateTimes.parseUs(root.attribute("availabilityStartTime", ""));
    boolean restarted =
        statedUs != Times.UNSET && Math.abs(statedUs - epochOffsetUs - zeroUs) > JITTER_US;
    long newZeroUs = restarted ? statedUs - epochOffsetUs : zeroUs;
    long edgeUs = live.clock.nowUs() - originUs();
    boolean isStatic = !DashReader.isDynamic(root);
    long updateUs = Durations.readUs(root, "minimumUpdatePeriod");
    long statedEndUs = LivePeriods.earlier(statedEndUs(root, newZeroUs), terminatedUs);
    List<LivePeriods.Span> placed =
        LivePeriods.place(root, newZeroUs, statedEndUs, restarted ? List.of() : spans);
    if (placed.isEmpty()) {
      throw root.malformed("no period has anything to play");
    }
    // An end that an update could still move holds once an update has let it pass.
    long endUs = placed.get(placed.size() - 1).endUs();
    long settlesUs = endUs + (statedEndUs == Times.UNSET ? LiveContext.PATIENCE_US : 0);
    boolean isSettled =
        endUs != Times.UNSET
            && (isStatic
                || updateUs == Times.UNSET
                || terminatedUs != Times.UNSET
                || edgeUs >= settlesUs);
    LivePeriods periods = new LivePeriods(stream, fetcher, previous, edgeUs, isStatic);
    List<BaseUrl> bases = BaseUrl.within(root, BaseUrl.of(from));
    for (int i = 0; i < placed.size(); i++) {
      periods.add(placed.get(i), isSettled || i < placed.size() - 1, bases, from);
    }
    if (periods.periods.isEmpty()) {
      throw root.malformed("no period has anything to play");
    }
    periods.keepDropped();
    if (isStatic || isSettled) {
      updateUs =
          isStatic || edgeUs >= endUs || terminatedUs != Times.UNSET ? Times.UNSET : updateUs;
    } else if (updateUs == 0 || expiryTries.get() > 0) {
      updateUs = CONSTANT_UPDATE_US;
    } else if (endUs != Times.UNSET) {
      updateUs = Math.min(updateUs, edgeUs < endUs ? endUs - edgeUs : CONSTANT_UPDATE_US);
    }
    Edition edition =
        new Edition(
            DashReader.presentation(root, from, List.copyOf(periods.periods), Times.UNSET),
            Map.copyOf(periods.listings),
            periods.startUs(),
            isStatic && previous != null
                ? previous.depthUs()
                : Durations.readUs(root, "timeShiftBufferDepth"),
            isSettled ? endUs : Times.UNSET,
            isStatic,
            epochOffsetUs,
            ServiceDescriptions.read(root),
            updateUs);
    mpd = root;
    uri = from;
    nextUri = edition.presentation().uri();
    zeroUs = newZeroUs;
    spans = placed;
    publishedUs = publishedUs(root);
    return edition;
  }

  private static long statedEndUs(XmlElement root, long zeroUs) throws LoadException {
    List<XmlElement> periods = DashReader.periodsOf(root);
    long endUs =
        periods.isEmpty()
            ? Times.UNSET
            : DashReader.presentationEndUs(
                root, periods.get(0), Durations.readUs(periods.get(periods.size() - 1), "start"));
    return endUs == Times.UNSET ? endUs : zeroUs + endUs;
  }

  private static long publishedUs(XmlElement root) {
    return DateTimes.parseUs(root.attribute("publishTime", ""));
  }
}
