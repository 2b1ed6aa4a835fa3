package dev.kinora.streaming.internal.smooth;

import dev.kinora.ErrorCode;
import dev.kinora.data.LoadException;
import dev.kinora.streaming.internal.live.ContinuedIndex;
import dev.kinora.streaming.internal.live.EdgeEstimate;
import dev.kinora.streaming.internal.live.Edition;
import dev.kinora.streaming.internal.live.Latency;
import dev.kinora.streaming.internal.live.Listing;
import dev.kinora.streaming.internal.live.ManifestStream;
import dev.kinora.streaming.internal.live.QuietFetcher;
import dev.kinora.streaming.internal.model.Fetcher;
import dev.kinora.streaming.internal.model.LiveContext;
import dev.kinora.streaming.internal.model.Presentation;
import dev.kinora.streaming.internal.model.RenditionGroup;
import dev.kinora.streaming.internal.model.Resource;
import dev.kinora.streaming.internal.model.SegmentIndex;
import dev.kinora.streaming.internal.xml.SegmentTimeline;
import dev.kinora.streaming.internal.xml.Ticks;
import dev.kinora.streaming.internal.xml.UniqueIds;
import dev.kinora.streaming.internal.xml.XmlElement;
import dev.kinora.time.Times;
import java.io.IOException;
import java.net.URI;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Loads the versions of a live client manifest. It has no clock, so the edge is where its fragments
 * turn up.
 */
final class LiveManifest implements ManifestStream.Publisher {
  private static final String PERIOD = "0";
  private static final long START_POLL_US = 1_000_000;

  private final LiveContext live;
  private final ManifestStream stream;
  private final EdgeEstimate sightings = new EdgeEstimate();

  /** The media's time at time zero of the presentation. */
  private final long zeroUs;

  /** The tick at which each stream was last said to start. */
  private final Map<String, Long> starts = new HashMap<>();

  private LiveManifest(LiveContext live, URI uri, long zeroUs) {
    this.live = live;
    this.zeroUs = zeroUs;
    stream = new ManifestStream(live, uri, this);
  }

  /** Opens a stream, waiting for its first fragments if the encoder has only just started. */
  static Presentation open(XmlElement first, URI uri, Fetcher fetcher) throws IOException {
    LiveContext live = fetcher.live();
    long giveUpUs = live.clock.nowUs() + LiveContext.PATIENCE_US;
    for (XmlElement root = first; ; ) {
      OptionalLong zeroUs =
          SmoothReader.leading(SmoothReader.streams(root, uri, true)).stream()
              .filter(each -> each.timeline().count() > 0)
              .mapToLong(StreamIndex::startUs)
              .min();
      if (zeroUs.isPresent()) {
        LiveManifest manifest = new LiveManifest(live, uri, zeroUs.getAsLong());
        return manifest.stream.start(manifest.read(root, uri, fetcher, null));
      } else if (live.clock.nowUs() >= giveUpUs) {
        throw new LoadException(ErrorCode.STUCK, uri, "the live manifest lists no fragments");
      }
      live.sleepUntil(live.clock.nowUs() + START_POLL_US, fetcher.cancellation());
      root = SmoothReader.parse(fetcher.fetch(Resource.of(uri), Fetcher.Purpose.MANIFEST), fetcher);
    }
  }

  @Override
  public long originUs() {
    return sightings.originUs();
  }

  @Override
  public Edition reload(Fetcher fetcher, Edition previous) throws IOException {
    Fetcher.Document document =
        fetcher.fetch(Resource.of(previous.presentation().uri()), Fetcher.Purpose.MANIFEST);
    return read(
        SmoothReader.parse(document, fetcher), document.uri, new QuietFetcher(fetcher), previous);
  }

  private Edition read(XmlElement root, URI uri, Fetcher fetcher, @Nullable Edition previous)
      throws LoadException {
    boolean isLive = SmoothReader.isLive(root);
    ProtectionHeaders protection = ProtectionHeaders.read(root);
    Map<Edition.Key, Listing> listings = new HashMap<>();
    List<RenditionGroup> groups = new ArrayList<>();
    UniqueIds ids = new UniqueIds();
    long startUs = previous == null ? 0 : previous.startUs();
    for (StreamIndex listed : SmoothReader.streams(root, uri, true)) {
      String id = ids.of(listed.element(), "Name");
      StreamIndex track = placed(id, listed);
      boolean leads = track.type().isContinuous();
      if (leads && track.timeline().count() > 0) {
        startUs = Math.max(startUs, track.startUs() - zeroUs);
      }
      groups.add(
          track.group(
              id,
              zeroUs,
              protection,
              fetcher.limits(),
              (rendition, index) -> {
                Edition.Key key = new Edition.Key(PERIOD, rendition, 0, leads);
                Listing before = previous == null ? null : previous.listings().get(key);
                listings.put(key, continued(before, index, isLive));
                return stream.source(key);
              }));
    }
    long depth = root.number("DVRWindowLength", Long.MIN_VALUE, 0);
    Edition edition =
        new Edition(
            SmoothReader.presentation(
                uri, groups, events(root, fetcher, previous, startUs), Times.UNSET),
            Map.copyOf(listings),
            startUs,
            depth > 0 ? Ticks.toUs(depth, SmoothReader.timescale(root)) : Times.UNSET,
            Times.UNSET,
            !isLive,
            Times.UNSET,
            Latency.UNSTATED,
            Times.UNSET);
    edition.sight(sightings, previous, live.clock.nowUs());
    return edition;
  }

  /** Keeps what a stale copy lacks, which would otherwise be news again in the next version. */
  private List<Presentation.Event> events(
      XmlElement root, Fetcher fetcher, @Nullable Edition previous, long startUs) {
    List<Presentation.Event> known =
        previous == null ? List.of() : previous.presentation().periods().get(0).events();
    return Stream.concat(
            known.stream().filter(event -> event.timeUs() >= startUs),
            SparseStreams.events(root, zeroUs, fetcher).stream())
        .distinct()
        .sorted(Comparator.comparingLong(Presentation.Event::timeUs))
        .toList();
  }

  /** FFmpeg's last manifest leaves out the times that its earlier ones gave. */
  private StreamIndex placed(String id, StreamIndex track) {
    if (SegmentTimeline.startsByNumber(track.element())) {
      return track.shifted(starts.getOrDefault(id, 0L));
    } else if (track.timeline().count() > 0) {
      starts.merge(id, track.timeline().start(0), Math::min);
    }
    return track;
  }

  private static Listing continued(@Nullable Listing before, SegmentIndex index, boolean isLive) {

    Listing listing =
        new Listing(index, 0, 0, isLive ? Listing.Growth.LISTED : Listing.Growth.CLOSED);
    if (before == null) {
      return listing;
    }
    return listing.with(
        listing.isBehind(before)
            ? before.segments()
            : ContinuedIndex.byTime(before.segments(), index));
  }
}
