package dev.kinora.streaming.internal.smooth;

import static java.util.Objects.requireNonNull;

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
 * turn up. An encoder that starts its times again begins a new period.
 */
final class LiveManifest implements ManifestStream.Publisher {

  private static final long START_POLL_US = 1_000_000;

  /** The period before a restart may still be playing, from a full buffer. */
  private static final long KEPT_US = 60_000_000;

  private final LiveContext live;
  private final ManifestStream stream;
  private final EdgeEstimate sightings = new EdgeEstimate();

  /** Where the newest period starts, in the presentation and in the media. */
  private long periodStartUs;

  private long zeroUs;

  /** Whether the last version lay wholly before the window. */
  private boolean wentBack;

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
          filled(SmoothReader.streams(root, uri, true)).mapToLong(StreamIndex::startUs).min();
      if (zeroUs.isPresent()) {
        LiveManifest manifest = new LiveManifest(live, uri, zeroUs.getAsLong());
        return manifest.stream.start(manifest.read(root, uri, fetcher, null));
      } else if (live.clock.nowUs() >= giveUpUs) {
        throw new LoadException(ErrorCode.STUCK, uri, "the live manifest lists no fragments");
      }
      live.sleepUntil(live.clock.nowUs() + START_POLL_US, fetcher.cancellation());
      root =
          SmoothReader.parseAgain(
              fetcher.fetch(Resource.of(uri), Fetcher.Purpose.MANIFEST), fetcher);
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
        SmoothReader.parseAgain(document, fetcher),
        document.uri,
        new QuietFetcher(fetcher),
        previous);
  }

  private Edition read(XmlElement root, URI uri, Fetcher fetcher, @Nullable Edition previous)
      throws LoadException {
    root.budget().beginLiveReading();
    boolean isLive = SmoothReader.isLive(root);
    ProtectionHeaders protection = ProtectionHeaders.read(root);
    List<StreamIndex> streams = SmoothReader.streams(root, uri, true);
    if (previous != null && isLive) {
      followRestart(streams, previous);
    }
    String period = Long.toString(periodStartUs);
    Map<Edition.Key, Listing> listings = new HashMap<>();
    List<RenditionGroup> groups = new ArrayList<>();
    UniqueIds ids = new UniqueIds();
    long startUs = Math.max(periodStartUs, previous == null ? 0 : previous.startUs());
    for (StreamIndex listed : streams) {
      String id = ids.of(listed.element(), "Name");
      StreamIndex track = placed(id, listed);
      boolean leads = track.type().isContinuous();
      if (leads && track.timeline().count() > 0) {
        startUs = Math.max(startUs, periodStartUs + track.startUs() - zeroUs);
      }
      groups.add(
          track.group(
              id,
              zeroUs,
              protection,
              fetcher.limits(),
              (rendition, index) -> {
                Edition.Key key = new Edition.Key(period, rendition, 0, leads);
                Listing before = previous == null ? null : previous.listings().get(key);
                listings.put(key, continued(before, index, isLive));
                return stream.source(key);
              }));
    }
    List<Presentation.Period> periods = new ArrayList<>();
    List<Presentation.Event> known = List.of();
    for (Presentation.Period old :
        previous == null ? List.<Presentation.Period>of() : previous.presentation().periods()) {
      long endUs =
          old.durationUs() == Times.UNSET ? periodStartUs : old.startUs() + old.durationUs();
      if (old.id().equals(period)) {
        known = old.events();
      } else if (endUs > startUs - KEPT_US) {
        periods.add(
            SmoothReader.period(old.startUs(), endUs - old.startUs(), old.groups(), old.events()));
        listings.putAll(requireNonNull(previous).closedListings(old.id(), endUs));
      }
    }
    periods.add(
        SmoothReader.period(
            periodStartUs,
            Times.UNSET,
            groups,
            events(root, fetcher, known, startUs - periodStartUs)));
    long depth = root.number("DVRWindowLength", Long.MIN_VALUE, 0);
    Edition edition =
        new Edition(
            SmoothReader.presentation(uri, List.copyOf(periods), Times.UNSET),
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

  /**
   * One version that lies wholly before the window may be a stale copy. Two in a row are a restart.
   */
  private void followRestart(List<StreamIndex> streams, Edition previous) {
    long endUs =
        filled(streams)
            .filter(each -> !SegmentTimeline.startsByNumber(each.element()))
            .mapToLong(StreamIndex::endUs)
            .max()
            .orElse(Times.UNSET);
    boolean isBack = endUs != Times.UNSET && periodStartUs + endUs - zeroUs <= previous.startUs();
    if (isBack && wentBack) {
      zeroUs = filled(streams).mapToLong(StreamIndex::startUs).min().orElseThrow();
      periodStartUs =
          Math.max(previous.listedUs(), live.clock.nowUs() - originUs() - (endUs - zeroUs));
      starts.clear();
    }
    wentBack = isBack && !wentBack;
  }

  /** Returns the streams of sound and pictures that have fragments. */
  private static Stream<StreamIndex> filled(List<StreamIndex> streams) {
    return SmoothReader.leading(streams).stream().filter(each -> each.timeline().count() > 0);
  }

  /** Keeps what a stale copy lacks, which would otherwise be news again in the next version. */
  private List<Presentation.Event> events(
      XmlElement root, Fetcher fetcher, List<Presentation.Event> known, long fromUs)
      throws LoadException {
    return Stream.concat(
            known.stream().filter(event -> event.timeUs() >= fromUs),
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

  private Listing continued(@Nullable Listing before, SegmentIndex index, boolean isLive) {
    Listing listing =
        new Listing(
            index, periodStartUs, 0, isLive ? Listing.Growth.LISTED : Listing.Growth.CLOSED);
    if (before == null) {
      return listing;
    }
    return listing.with(
        listing.isBehind(before)
            ? before.segments()
            : ContinuedIndex.byTime(before.segments(), index));
  }
}
