package dev.kinora.streaming.internal.dash;

import static java.util.Objects.requireNonNull;

import dev.kinora.TrackType;
import dev.kinora.data.LoadException;
import dev.kinora.streaming.internal.live.ContinuedIndex;
import dev.kinora.streaming.internal.live.Edition;
import dev.kinora.streaming.internal.live.Listing;
import dev.kinora.streaming.internal.live.ManifestStream;
import dev.kinora.streaming.internal.model.Fetcher;
import dev.kinora.streaming.internal.model.Presentation.Period;
import dev.kinora.streaming.internal.model.Rendition;
import dev.kinora.streaming.internal.model.RenditionGroup;
import dev.kinora.streaming.internal.model.SegmentIndex;
import dev.kinora.streaming.internal.xml.Ticks;
import dev.kinora.streaming.internal.xml.XmlElement;
import dev.kinora.time.Times;
import java.io.IOException;
import java.net.URI;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Reads the periods of one version of a dynamic manifest, and joins them to those of the version
 * before. They lie where the manifest puts them, gaps included, because their times are times of
 * day.
 */
final class LivePeriods {
  /** A period that starts this near to where its namesake did is the same one. */
  private static final long SAME_START_US = 1_000_000;

  /** For how long after its end a period's last segments may yet be listed. */
  private static final long LISTING_GRACE_US = 4_000_000;

  /** A period that the manifest has dropped may still be playing, from a full buffer. */
  private static final long KEPT_US = 60_000_000;

  /** Timelines and periods round their times differently. */
  private static final long ROUNDING_US = 50_000;

  /**
   * Where a Period element lies.
   *
   * @param endUs may be unset
   */
  record Span(XmlElement element, String id, long startUs, long endUs) {}

  final List<Period> periods = new ArrayList<>();
  final Map<Edition.Key, Listing> listings = new HashMap<>();
  private final ManifestStream stream;
  private final Fetcher fetcher;
  private final @Nullable Edition previous;
  private final long edgeUs;
  private final boolean isComplete;
  private final Map<Edition.Key, Integer> namesakes = new HashMap<>();
  private long startUs = Times.UNSET;

  LivePeriods(
      ManifestStream stream,
      Fetcher fetcher,
      @Nullable Edition previous,
      long edgeUs,
      boolean isComplete) {
    this.stream = stream;
    this.fetcher = fetcher;
    this.previous = previous;
    this.edgeUs = edgeUs;
    this.isComplete = isComplete;
  }

  /**
   * Places the periods whose start is known (ISO/IEC 23009-1, 5.3.2.1).
   *
   * @param zeroUs the time of the presentation from which the manifest counts
   * @param endUs where the presentation ends, or {@link Times#UNSET}
   */
  static List<Span> place(XmlElement mpd, long zeroUs, long endUs, List<Span> before)
      throws LoadException {
    Map<String, Span> named = new HashMap<>();
    before.forEach(span -> named.put(span.element.attribute("id", ""), span));
    named.remove("");
    List<Span> spans = new ArrayList<>();
    List<XmlElement> elements = DashReader.periodsOf(mpd);
    for (XmlElement element : elements) {
      Span last = spans.isEmpty() ? null : spans.get(spans.size() - 1);
      Span known = named.get(element.attribute("id", ""));
      long startUs = Durations.readUs(element, "start");
      if (startUs != Times.UNSET) {
        startUs =
            zeroUs + (elements.size() == 1 && slidesWithItsList(element, startUs) ? 0 : startUs);
      } else if (last != null) {
        startUs = last.endUs;
      } else {
        startUs = known == null ? zeroUs : known.startUs;
      }
      if (startUs == Times.UNSET || (last != null && startUs < last.startUs)) {
        continue;
      } else if (startUs > Times.MAX_US) {
        throw element.malformed("the presentation is too long");
      } else if (known != null && Math.abs(known.startUs - startUs) < SAME_START_US) {
        startUs = known.startUs;
      }
      if (endUs != Times.UNSET && startUs >= endUs && last != null) {
        break;
      } else if (last != null) {
        spans.set(
            spans.size() - 1,
            new Span(last.element, last.id, last.startUs, earlier(last.endUs, startUs)));
      }
      long durationUs = Durations.readUs(element, "duration");
      long ownEndUs = durationUs == Times.UNSET ? Times.UNSET : startUs + durationUs;
      // An encoder that restarts uses its ids again, so only the start tells periods apart.
      spans.add(new Span(element, Long.toString(startUs), startUs, earlier(ownEndUs, endUs)));
    }
    return spans;
  }

  /**
   * FFmpeg starts its period at the first segment left in a list, though timestamps count from
   * zero.
   */
  private static boolean slidesWithItsList(XmlElement period, long startUs) throws LoadException {
    XmlElement list = period;
    for (String name : List.of("AdaptationSet", "Representation", "SegmentList")) {
      list = list == null ? null : list.child(name);
    }
    if (list == null || list.attribute("presentationTimeOffset") != null) {
      return false;
    }
    double droppedUs =
        (list.number("startNumber", 0, 1) - 1.0)
            * Ticks.toUs(list.number("duration", 1, 0), list.number("timescale", 1, 1));
    return Math.abs(droppedUs - startUs) < 0.1 * startUs;
  }

  /** Returns the earlier of two times, either of which may be unset. */
  static long earlier(long oneUs, long otherUs) {
    return oneUs == Times.UNSET || otherUs == Times.UNSET
        ? Math.max(oneUs, otherUs)
        : Math.min(oneUs, otherUs);
  }

  /** Returns the time from which the first period that was added has all its sound and pictures. */
  long startUs() {
    return startUs;
  }

  /**
   * Adds a period, unless it has nothing to play.
   *
   * @param isSettled whether no later version can move its end
   */
  void add(Span span, boolean isSettled, List<BaseUrl> bases, URI uri) throws IOException {
    PeriodContent content = new PeriodContent(span.element, bases, uri, fetcher);
    long durationUs = span.endUs == Times.UNSET ? Times.UNSET : span.endUs - span.startUs;
    if (content.isEmpty() || (durationUs != Times.UNSET && durationUs <= 0)) {
      return;
    }
    startUs = periods.isEmpty() ? span.startUs : startUs;
    List<RenditionGroup> groups =
        content.groups(
            (representation, base, type) ->
                source(span, durationUs, isSettled, representation, base, type));
    periods.add(
        new Period(
            span.id,
            span.startUs,
            durationUs,
            groups,
            EventStreams.read(span.element, durationUs, fetcher),
            EventStreams.mayBeInBand(span.element),
            content.thumbnails(
                span.startUs,
                (image, base, type) -> {
                  SegmentIndex index =
                      image.addressing().liveIndex(base.uri(), durationUs, edgeUs - span.startUs);
                  return index != null
                      ? unused -> index
                      : image.addressing().source(base.uri(), durationUs, fetcher.limits());
                })));
  }

  /** Puts in front the periods that the manifest has only just dropped. */
  void keepDropped() {
    if (previous == null) {
      return;
    }
    List<Period> before = previous.presentation().periods();
    for (int i = before.size() - 1; i >= 0; i--) {
      Period old = before.get(i);
      long roomUs = periods.get(0).startUs() - old.startUs();
      long durationUs = earlier(old.durationUs(), roomUs);
      long endUs = old.startUs() + durationUs;
      if (roomUs <= 0 || endUs < Math.min(startUs, edgeUs) - KEPT_US) {
        continue;
      }
      listings.putAll(previous.closedListings(old.id(), endUs));
      periods.add(
          0,
          new Period(
              old.id(),
              old.startUs(),
              durationUs,
              old.groups(),
              old.events(),
              old.hasInBandEvents(),
              null));
    }
  }

  private Rendition.IndexSource source(
      Span span,
      long durationUs,
      boolean isSettled,
      Representation representation,
      BaseUrl base,
      TrackType type)
      throws LoadException {
    Addressing addressing = representation.addressing();
    SegmentIndex index = addressing.liveIndex(base.uri(), durationUs, edgeUs - span.startUs);
    if (index == null) {
      return addressing.source(base.uri(), durationUs, fetcher.limits());
    }
    long earlyUs = Math.min(Times.MAX_US, addressing.earlyUs() + base.earlyUs());
    Listing listing = new Listing(index, span.startUs, earlyUs, Listing.Growth.LISTED);
    Edition.Key key = key(span, representation, base, type);
    Listing before = previous == null ? null : previous.listings().get(key);
    if (periods.isEmpty() && key.leads()) {
      // What has left the window stays out, whatever a stale copy says.
      long leftUs = before == null ? startUs : requireNonNull(previous).startUs();
      startUs = Math.max(Math.max(startUs, leftUs), listing.startUs());
    }
    listing = listing.with(continued(before, listing, addressing, durationUs));
    boolean isFull =
        addressing.isForeseen()
            || (span.endUs != Times.UNSET
                && (listing.endUs() >= span.endUs - ROUNDING_US
                    || (isSettled && edgeUs > span.endUs + LISTING_GRACE_US)));
    if (isComplete || isFull) {
      listing =
          listing.with(isComplete || isSettled ? Listing.Growth.CLOSED : Listing.Growth.FORESEEN);
    }
    listings.put(key, listing);
    return stream.source(key);
  }

  private static SegmentIndex continued(
      @Nullable Listing before, Listing listing, Addressing addressing, long durationUs) {
    SegmentIndex known = before == null ? SegmentIndex.of(0, List.of()) : before.segments();
    if (addressing.isUntimedList()) {
      return ContinuedIndex.shifted(known, listing.segments(), addressing.startNumber());
    } else if (before == null) {
      return listing.segments();
    }
    return durationUs == Times.UNSET && listing.isBehind(before)
        ? known
        : ContinuedIndex.byTime(known, listing.segments());
  }

  /** Ids should be unique in a period. Where they are not, the order tells namesakes apart. */
  private Edition.Key key(Span span, Representation representation, BaseUrl base, TrackType type) {
    String name = type + " " + representation.levels().innermost().attribute("id", "");
    int location = representation.bases().indexOf(base);
    Edition.Key key = new Edition.Key(span.id, name, location, type.isContinuous());
    int count = namesakes.merge(key, 1, Integer::sum);
    return count > 1
        ? new Edition.Key(span.id, name + " " + count, location, type.isContinuous())
        : key;
  }
}
