package dev.kinora.streaming.internal.smooth;

import static java.util.Objects.requireNonNull;

import dev.kinora.ErrorCode;
import dev.kinora.Format;
import dev.kinora.Limits;
import dev.kinora.TrackType;
import dev.kinora.containers.SegmentSetup;
import dev.kinora.data.LoadException;
import dev.kinora.streaming.internal.model.Protection;
import dev.kinora.streaming.internal.model.Rendition;
import dev.kinora.streaming.internal.model.RenditionGroup;
import dev.kinora.streaming.internal.model.Resource;
import dev.kinora.streaming.internal.model.Segment;
import dev.kinora.streaming.internal.model.SegmentIndex;
import dev.kinora.streaming.internal.model.Substitution;
import dev.kinora.streaming.internal.xml.SegmentTimeline;
import dev.kinora.streaming.internal.xml.Ticks;
import dev.kinora.streaming.internal.xml.TimelineIndex;
import dev.kinora.streaming.internal.xml.XmlElement;
import java.net.URI;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.BiFunction;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A track with at least one quality level.
 *
 * @param statedEnd the manifest's Duration, in this stream's ticks
 * @param shift what the fragments' real times are later by than the timeline says
 */
record StreamIndex(
    XmlElement element,
    URI manifest,
    TrackType type,
    long timescale,
    SegmentTimeline timeline,
    long statedEnd,
    long shift) {
  /** What a quality level becomes, beside its texts. */
  private static final int LEVEL_BYTES = 1024;

  private static final Pattern PLACEHOLDER = Pattern.compile("\\{([^{}]*+)}");

  /** Returns null if the stream has nothing to play. */
  static @Nullable StreamIndex read(
      XmlElement element, URI manifest, long outerTimescale, long duration) throws LoadException {
    TrackType type =
        switch (element.attribute("Type", "").toLowerCase(Locale.ROOT)) {
          case "video" -> TrackType.VIDEO;
          case "audio" -> TrackType.AUDIO;
          case "text" -> SparseStreams.isSparse(element) ? null : TrackType.TEXT;
          default -> null;
        };
    if (type == null || element.child("QualityLevel") == null) {
      return null;
    }
    long timescale = element.number("TimeScale", 1, outerTimescale);
    long end =
        duration == SegmentTimeline.GROWING
            ? duration
            : Ticks.scale(duration, timescale, outerTimescale);
    SegmentTimeline timeline = SegmentTimeline.ofSmooth(element, end);
    if (timeline.isEndless()) {
      throw element.malformed("a repeat count is negative");
    } else if (element.attribute("Url") == null) {
      if (timeline.count() == 0) {
        return null;
      }
      throw element.malformed("a StreamIndex has no Url");
    }
    return new StreamIndex(element, manifest, type, timescale, timeline, end, 0);
  }

  static String subtype(XmlElement stream) {
    return stream.attribute("Subtype", "").toUpperCase(Locale.ROOT);
  }

  StreamIndex shifted(long shift) {
    return new StreamIndex(element, manifest, type, timescale, timeline, statedEnd, shift);
  }

  XmlElement firstLevel() {
    return requireNonNull(element.child("QualityLevel"));
  }

  long startUs() {
    return Ticks.toUs(timeline.start(0) + shift, timescale);
  }

  long end() {
    return timeline.end(timeline.count() - 1) + shift;
  }

  long endUs() {
    return Ticks.toUs(end(), timescale);
  }

  /**
   * Returns the quality levels, with times that count from an origin.
   *
   * @param sources makes a source of a level's id and its fragments
   */
  RenditionGroup group(
      String id,
      long originUs,
      ProtectionHeaders headers,
      Limits limits,
      BiFunction<String, SegmentIndex, Rendition.IndexSource> sources)
      throws LoadException {
    boolean clear = type == TrackType.TEXT;
    List<Rendition> renditions = new ArrayList<>();
    for (XmlElement level : element.children("QualityLevel")) {
      element.budget().hold(LEVEL_BYTES + 4 * (element.attributeChars() + level.attributeChars()));
      String levelId = id + "-" + renditions.size();
      Format format = QualityLevels.format(level, element, type, levelId);
      SegmentSetup.DescribedTrack track =
          new SegmentSetup.DescribedTrack(format, timescale, clear ? null : headers.keyId());
      SegmentIndex index =
          new TimelineIndex(
                  timeline,
                  timescale,
                  Ticks.at(-shift, originUs, timescale),
                  0,
                  timeline.count(),
                  position -> Resource.of(fragment(level, position)),
                  new Segment.Described(track),
                  new Segment.FromManifest())
              .checked(element, limits);
      renditions.add(
          new Rendition(
              format,
              List.of(new Rendition.Location(manifest.toString(), sources.apply(levelId, index))),
              clear ? Protection.NONE : headers.protection()));
    }
    return new RenditionGroup(id, List.copyOf(renditions), null);
  }

  URI fragment(XmlElement level, long position) throws LoadException {
    String custom =
        customAttributes(level)
            .map(it -> it.attribute("Name", "") + "=" + it.attribute("Value", ""))
            .collect(Collectors.joining(","));
    String reference =
        Substitution.apply(
            PLACEHOLDER,
            element.attribute("Url", ""),
            field ->
                switch (field.group(1).toLowerCase(Locale.ROOT)) {
                  case "bitrate" -> level.attribute("Bitrate", "0");
                  case "start time", "start_time" ->
                      Long.toString(timeline.start(position) + shift);
                  case "customattributes" -> custom;
                  default -> field.group();
                });
    if (reference == null) {
      throw element.error(ErrorCode.LIMIT, Substitution.TOO_LONG);
    }
    // A level without custom attributes leaves no comma behind its bitrate.
    return element.resolve(manifest, reference.replace(",)", ")"));
  }

  static Stream<XmlElement> customAttributes(XmlElement level) {
    return level.children("CustomAttributes").stream()
        .flatMap(attributes -> attributes.children("Attribute").stream());
  }
}
