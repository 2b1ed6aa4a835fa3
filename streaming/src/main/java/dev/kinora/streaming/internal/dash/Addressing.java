package dev.kinora.streaming.internal.dash;

import static java.util.Objects.requireNonNull;

import dev.kinora.ErrorCode;
import dev.kinora.Limits;
import dev.kinora.data.LoadException;
import dev.kinora.streaming.internal.model.Fetcher;
import dev.kinora.streaming.internal.model.Rendition;
import dev.kinora.streaming.internal.model.Resource;
import dev.kinora.streaming.internal.model.Segment;
import dev.kinora.streaming.internal.model.SegmentIndex;
import dev.kinora.streaming.internal.model.Substitution;
import dev.kinora.streaming.internal.xml.SegmentTimeline;
import dev.kinora.streaming.internal.xml.Ticks;
import dev.kinora.streaming.internal.xml.TimelineIndex;
import dev.kinora.streaming.internal.xml.XmlElement;
import dev.kinora.time.Times;
import java.io.IOException;
import java.net.URI;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** How a Representation's segments are found: by a template, in a list, or in one file. */
final class Addressing {
  /**
   * Durations are often rounded up to a millisecond, so a segment that would start within a
   * period's last one does not exist.
   */
  private static final long ROUNDING_US = 1000;

  private static final List<String> KINDS =
      List.of("SegmentTemplate", "SegmentList", "SegmentBase");

  /** Reads each SegmentTimeline once, however many Representations inherit it. */
  static final class Timelines {
    private record Key(XmlElement element, long startNumber) {}

    private final Map<Key, SegmentTimeline> read = new HashMap<>();

    SegmentTimeline get(XmlElement element, long startNumber) throws LoadException {
      Key key = new Key(element, startNumber);
      SegmentTimeline timeline = read.get(key);
      if (timeline == null) {
        timeline = SegmentTimeline.ofDash(element, startNumber);
        read.put(key, timeline);
      }
      return timeline;
    }
  }

  private final XmlElement representation;
  private final Levels levels;
  private final long timescale;
  private final long offset;

  /** How far from the period's start the first segment of a stated duration starts. */
  private final long firstDelta;

  private final long startNumber;
  private final @Nullable String media;
  private final List<XmlElement> listed;

  /** Null if there is only one segment, or an index in the media. */
  private final @Nullable SegmentTimeline timeline;

  /** Takes a Representation, its AdaptationSet and its Period. */
  Addressing(Levels owners, Timelines timelines) throws LoadException {
    representation = owners.innermost();
    levels = segmentInformation(owners);
    timescale = levels.number("timescale", 1, 1);
    offset = levels.number("presentationTimeOffset", -Long.MAX_VALUE, 0);
    firstDelta =
        levels.child("SegmentTimeline") == null ? levels.number("eptDelta", -Long.MAX_VALUE, 0) : 0;
    startNumber = levels.number("startNumber", 0, 1);
    if (startNumber > Long.MAX_VALUE / 2) {
      // Segments are counted on from it.
      throw levels.holderOf("startNumber").malformed("startNumber must be below 2^62");
    }
    media = levels.attribute("media");
    listed =
        levels.elements().stream()
            .map(level -> level.children("SegmentURL"))
            .filter(urls -> !urls.isEmpty())
            .findFirst()
            .orElse(List.of());
    timeline = media != null || !listed.isEmpty() ? readTimeline(timelines) : null;
    if (timeline == null && listed.size() > 1) {
      throw levels.innermost().malformed("a SegmentList needs a duration or a timeline");
    }
  }

  /** The innermost level decides the kind, and inherits from the outer elements of that kind. */
  private static Levels segmentInformation(Levels owners) {
    for (XmlElement owner : owners.elements()) {
      for (String kind : KINDS) {
        if (owner.child(kind) != null) {
          return new Levels(owners.children(kind));
        }
      }
    }
    return new Levels(List.of(owners.innermost()));
  }

  private @Nullable SegmentTimeline readTimeline(Timelines timelines) throws LoadException {
    for (XmlElement level : levels.elements()) {
      XmlElement explicit = level.child("SegmentTimeline");
      if (explicit != null) {
        return timelines.get(explicit, startNumber);
      } else if (level.attribute("duration") != null) {
        return SegmentTimeline.regular(
            Ticks.sum(offset, firstDelta), level.number("duration", 1, 0), startNumber);
      }
    }
    return null;
  }

  /** Returns when the last segment ends, or {@link Times#UNSET} if only the period could tell. */
  long endUs(URI base, Fetcher fetcher) throws IOException {
    if (timeline != null && timeline.isEndless() && statedCount() == Long.MAX_VALUE) {
      return Times.UNSET;
    }
    SegmentIndex index = source(base, Times.UNSET, fetcher.limits()).load(fetcher);
    long endUs =
        index.endNumber() > index.firstNumber() ? index.get(index.endNumber() - 1).endUs() : 0;
    return endUs > 0 ? endUs : Times.UNSET;
  }

  /** Returns the segments that overlap a period, whose duration may be unset. */
  Rendition.IndexSource source(URI base, long periodUs, Limits limits) throws LoadException {

    if (timeline == null) {
      Resource file = resource(base, 0, startNumber, offset);
      return new SingleFile(
          requireNonNull(held(file)),
          held(initialization(base)),
          held(index(file.uri())),
          timing(),
          periodUs);
    }
    if (periodUs == Times.UNSET && timeline.isEndless() && statedCount() == Long.MAX_VALUE) {
      throw levels.innermost().malformed("neither the segments nor their period have an end");
    }
    TimelineIndex index = overlapping(timeline, base, periodUs).checked(levels.innermost(), limits);
    return fetcher -> {
      // Any entry of a list may be wrong. Checking waits until the list is needed.
      SegmentUrls.check(listed, base);
      return index;
    };
  }

  /**
   * Returns the segments that a live manifest gives a period, which may have no end; or null if
   * they are one file.
   *
   * @param edgeUs the time of the period that is happening now
   */
  @Nullable SegmentIndex liveIndex(URI base, long periodUs, long edgeUs) throws LoadException {
    if (timeline == null) {
      return null;
    }
    SegmentUrls.check(listed, base);
    return overlapping(isUntimedList() ? slid(timeline, edgeUs) : timeline, base, periodUs)
        .checked(representation.budget());
  }

  /** Returns about how many characters each base makes it go through. */
  long chars() {
    return levels.elements().stream().mapToLong(level -> level.chars(name -> true)).sum();
  }

  /** Returns whether the manifest need not be reloaded to learn of the period's segments. */
  boolean isForeseen() {
    return timeline != null && timeline.isEndless() && listed.isEmpty();
  }

  /** Returns whether only their numbers tell the segments of two versions apart. */
  boolean isUntimedList() {
    return !listed.isEmpty() && levels.child("SegmentTimeline") == null;
  }

  long startNumber() {
    return startNumber;
  }

  /** Returns how long before its end a live segment may be asked for. */
  long earlyUs() throws LoadException {
    return Durations.availabilityOffsetUs(levels.holderOf("availabilityTimeOffset"));
  }

  /**
   * By the standard a list starts with its period. Packagers also drop its first entries and only
   * raise the start number, which shows in that the list would end long before the edge.
   */
  private SegmentTimeline slid(SegmentTimeline stated, long edgeUs) {
    long duration = stated.end(0) - stated.start(0);
    long dropped = Math.max(0, startNumber - 1);
    long missing = stated.countEndedBy(Ticks.at(offset, edgeUs, timescale)) - listed.size();
    return missing > dropped / 2 && dropped < stated.count()
        ? SegmentTimeline.regular(stated.start(dropped), duration, startNumber)
        : stated;
  }

  private TimelineIndex overlapping(SegmentTimeline times, URI base, long periodUs)
      throws LoadException {
    long end = Math.min(times.count(), statedCount());
    if (periodUs != Times.UNSET) {
      long lastUs = Math.max(1, periodUs - ROUNDING_US);
      end = Math.min(end, times.countBefore(Ticks.at(offset, lastUs, timescale)));
    } else if (times.isEndless()) {
      end = Math.min(end, times.countBefore(Ticks.at(offset, Times.MAX_US / 2, timescale)));
    }
    Resource init = held(initialization(base));
    return new TimelineIndex(
        times,
        timescale,
        offset,
        Math.min(end, times.countEndedBy(offset)),
        end,
        at -> resource(base, at, times.number(at), times.start(at) - firstDelta),
        init == null ? null : new Segment.InitSegment(init, null),
        timing());
  }

  private @Nullable Resource held(@Nullable Resource resource) throws LoadException {
    if (resource != null) {
      representation.budget().expand(representation.budget().hold(resource.uri()));
    }
    return resource;
  }

  private Segment.Offset timing() {
    return new Segment.Offset(Ticks.toNearestUs(offset, timescale));
  }

  /** Returns how many segments a list or an end number allows. */
  private long statedCount() throws LoadException {
    long count = listed.isEmpty() ? Long.MAX_VALUE : listed.size();
    long endNumber = levels.number("endNumber", 0, -1);
    return endNumber < 0 ? count : Math.max(0, Math.min(count - 1, endNumber - startNumber) + 1);
  }

  private Resource resource(URI base, long position, long number, long time) throws LoadException {
    if (media != null) {
      return expand(base, "media", number, time);
    }
    return listed.isEmpty()
        ? Resource.of(base)
        : SegmentUrls.ofEntry(listed.get((int) position), base);
  }

  private @Nullable Resource initialization(URI base) throws LoadException {
    if (levels.attribute("initialization") != null) {
      return expand(base, "initialization", startNumber, offset);
    }
    // The British spelling is from drafts of the standard, and lives on in some packagers.
    for (String name : List.of("Initialization", "Initialisation")) {
      XmlElement element = levels.child(name);
      if (element != null) {
        return SegmentUrls.resource(element, base, "sourceURL", "range");
      }
    }
    return null;
  }

  private @Nullable Resource index(URI file) throws LoadException {
    XmlElement element = levels.child("RepresentationIndex");
    if (element != null) {
      return SegmentUrls.resource(element, file, "sourceURL", "range");
    }
    return levels.attribute("indexRange") == null
        ? null
        : SegmentUrls.range(levels.holderOf("indexRange"), file, "indexRange");
  }

  private Resource expand(URI base, String attribute, long number, long time) throws LoadException {
    UrlTemplate template =
        new UrlTemplate(
            levels.attribute(attribute, ""),
            representation.attribute("id", ""),
            Math.max(0, XmlElement.describing(representation.attribute("bandwidth"))));
    XmlElement holder = levels.holderOf(attribute);
    String reference = template.expand(number, time);
    if (reference == null) {
      throw holder.error(ErrorCode.LIMIT, Substitution.TOO_LONG);
    }
    return Resource.of(holder.resolve(base, reference));
  }
}
