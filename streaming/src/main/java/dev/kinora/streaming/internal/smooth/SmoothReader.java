package dev.kinora.streaming.internal.smooth;

import dev.kinora.ErrorCode;
import dev.kinora.MediaMetadata;
import dev.kinora.data.LoadException;
import dev.kinora.streaming.StreamManifest;
import dev.kinora.streaming.internal.model.Fetcher;
import dev.kinora.streaming.internal.model.ManifestBudget;
import dev.kinora.streaming.internal.model.Presentation;
import dev.kinora.streaming.internal.model.RenditionGroup;
import dev.kinora.streaming.internal.xml.SegmentTimeline;
import dev.kinora.streaming.internal.xml.Ticks;
import dev.kinora.streaming.internal.xml.UniqueIds;
import dev.kinora.streaming.internal.xml.XmlElement;
import dev.kinora.streaming.internal.xml.XmlParser;
import dev.kinora.time.Times;
import java.io.IOException;
import java.net.URI;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;

/** Reads a SmoothStreaming client manifest. */
public final class SmoothReader {
  private static final long DEFAULT_TIMESCALE = 10_000_000;

  private SmoothReader() {}

  /** Reads a manifest. It asks for a byte of a fragment if the first one's time is in doubt. */
  public static Presentation read(Fetcher.Document manifest, Fetcher fetcher) throws IOException {
    XmlElement root = parse(manifest, fetcher, new ManifestBudget(manifest.uri, fetcher.limits()));
    if (isLive(root)) {
      return LiveManifest.open(root, manifest.uri, fetcher);
    }
    long timescale = timescale(root);
    long duration = root.number("Duration", 0, 0);
    List<StreamIndex> streams = UnstatedStarts.find(streams(root, manifest.uri, false), fetcher);
    List<StreamIndex> leading = leading(streams);
    long originUs = leading.stream().mapToLong(StreamIndex::startUs).min().orElseThrow();
    long lengthUs = leading.stream().mapToLong(StreamIndex::endUs).max().orElseThrow() - originUs;
    long durationUs = duration > 0 ? Math.min(lengthUs, Ticks.toUs(duration, timescale)) : lengthUs;

    ProtectionHeaders protection = ProtectionHeaders.read(root);
    UniqueIds ids = new UniqueIds();
    List<RenditionGroup> groups = new ArrayList<>();
    for (StreamIndex stream : streams) {
      groups.add(
          stream.group(
              ids.of(stream.element(), "Name"),
              originUs,
              protection,
              fetcher.limits(),
              (rendition, index) -> unused -> index));
    }
    return presentation(
        manifest.uri,
        List.of(period(0, Times.UNSET, groups, SparseStreams.events(root, originUs, fetcher))),
        durationUs);
  }

  /** Parses a later version of a live manifest. */
  static XmlElement parseAgain(Fetcher.Document manifest, Fetcher fetcher) throws LoadException {
    return parse(manifest, fetcher, ManifestBudget.forReload(manifest.uri, fetcher.limits()));
  }

  private static XmlElement parse(Fetcher.Document manifest, Fetcher fetcher, ManifestBudget budget)
      throws LoadException {
    XmlElement root =
        XmlParser.parse(
            manifest,
            fetcher.limits(),
            budget,
            (parent, name) -> name.equals("c") && !SparseStreams.isSparse(parent),
            Set.of());
    if (!root.name().equals("SmoothStreamingMedia")) {
      throw root.malformed("not a SmoothStreaming manifest: the root is " + root.name());
    } else if (root.child("Clip") != null) {
      throw root.error(ErrorCode.UNSUPPORTED, "composite manifests are not supported");
    }
    budget.checkCount(
        root.children("StreamIndex").stream()
            .mapToLong(stream -> stream.children("QualityLevel").size())
            .sum(),
        ManifestBudget.MAX_RENDITIONS,
        "renditions");
    return root;
  }

  static boolean isLive(XmlElement root) {
    return Boolean.parseBoolean(root.attribute("IsLive"));
  }

  static long timescale(XmlElement root) throws LoadException {
    return root.number("TimeScale", 1, DEFAULT_TIMESCALE);
  }

  /**
   * Returns the streams that can be played; with {@code keepsEmpty}, also those that have no
   * fragment yet.
   */
  static List<StreamIndex> streams(XmlElement root, URI uri, boolean keepsEmpty)
      throws LoadException {
    long duration = isLive(root) ? SegmentTimeline.GROWING : root.number("Duration", 0, 0);
    List<StreamIndex> listed = new ArrayList<>();
    for (XmlElement element : root.children("StreamIndex")) {
      StreamIndex stream = StreamIndex.read(element, uri, timescale(root), duration);
      if (stream != null && (keepsEmpty || stream.timeline().count() > 0)) {
        listed.add(stream);
      }
    }
    if (listed.isEmpty()) {
      throw root.malformed("no stream has anything to play");
    }
    return listed;
  }

  /** Returns the streams of sound and pictures, or all if there are none. */
  static List<StreamIndex> leading(List<StreamIndex> streams) {
    List<StreamIndex> leading = streams.stream().filter(s -> s.type().isContinuous()).toList();
    return leading.isEmpty() ? streams : leading;
  }

  static Presentation.Period period(
      long startUs, long durationUs, List<RenditionGroup> groups, List<Presentation.Event> events) {
    return new Presentation.Period(
        Long.toString(startUs), startUs, durationUs, List.copyOf(groups), events, false, null);
  }

  static Presentation presentation(URI uri, List<Presentation.Period> periods, long durationUs) {
    return new Presentation(
        StreamManifest.Protocol.SMOOTH_STREAMING,
        uri,
        periods,
        durationUs,
        0,
        List.of(),
        MediaMetadata.EMPTY);
  }
}
