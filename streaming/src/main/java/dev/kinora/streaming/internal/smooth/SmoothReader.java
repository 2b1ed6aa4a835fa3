package dev.kinora.streaming.internal.smooth;

import dev.kinora.ErrorCode;
import dev.kinora.MediaMetadata;
import dev.kinora.data.LoadException;
import dev.kinora.streaming.StreamManifest;
import dev.kinora.streaming.internal.model.Fetcher;
import dev.kinora.streaming.internal.model.Presentation;
import dev.kinora.streaming.internal.model.RenditionGroup;
import dev.kinora.streaming.internal.xml.Ticks;
import dev.kinora.streaming.internal.xml.UniqueIds;
import dev.kinora.streaming.internal.xml.XmlElement;
import dev.kinora.streaming.internal.xml.XmlParser;
import dev.kinora.time.Times;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;

/** Reads a SmoothStreaming client manifest. */
public final class SmoothReader {
  private static final long DEFAULT_TIMESCALE = 10_000_000;

  private SmoothReader() {}

  /** Reads a manifest. It asks for a byte of a fragment if the first one's time is in doubt. */
  public static Presentation read(Fetcher.Document manifest, Fetcher fetcher) throws IOException {
    XmlElement root = XmlParser.parse(manifest, fetcher.limits(), "c", Set.of());
    if (!root.name().equals("SmoothStreamingMedia")) {
      throw root.malformed("not a SmoothStreaming manifest: the root is " + root.name());
    } else if (Boolean.parseBoolean(root.attribute("IsLive"))) {
      throw new LoadException(
          ErrorCode.UNSUPPORTED, manifest.uri, "live streams are not supported yet");
    } else if (root.child("Clip") != null) {
      throw root.error(ErrorCode.UNSUPPORTED, "composite manifests are not supported");
    }
    long timescale = root.number("TimeScale", 1, DEFAULT_TIMESCALE);
    long duration = root.number("Duration", 0, 0);
    List<StreamIndex> listed = new ArrayList<>();
    for (XmlElement element : root.children("StreamIndex")) {
      StreamIndex stream = StreamIndex.read(element, manifest.uri, timescale, duration);
      if (stream != null) {
        listed.add(stream);
      }
    }
    if (listed.isEmpty()) {
      throw root.malformed("no stream has anything to play");
    }
    List<StreamIndex> streams = UnstatedStarts.find(listed, fetcher);

    List<StreamIndex> leading = streams.stream().filter(s -> s.type().isContinuous()).toList();
    leading = leading.isEmpty() ? streams : leading;
    long originUs = leading.stream().mapToLong(StreamIndex::startUs).min().orElseThrow();
    long lengthUs = leading.stream().mapToLong(StreamIndex::endUs).max().orElseThrow() - originUs;
    long durationUs = duration > 0 ? Math.min(lengthUs, Ticks.toUs(duration, timescale)) : lengthUs;

    ProtectionHeaders protection = ProtectionHeaders.read(root);
    UniqueIds ids = new UniqueIds();
    List<RenditionGroup> groups = new ArrayList<>();
    for (StreamIndex stream : streams) {
      groups.add(
          stream.group(ids.of(stream.element(), "Name"), originUs, protection, fetcher.limits()));
    }
    return new Presentation(
        StreamManifest.Protocol.SMOOTH_STREAMING,
        manifest.uri,
        List.of(
            new Presentation.Period(
                "0", 0, Times.UNSET, List.copyOf(groups), List.of(), false, null)),
        durationUs,
        0,
        List.of(),
        MediaMetadata.EMPTY);
  }
}
