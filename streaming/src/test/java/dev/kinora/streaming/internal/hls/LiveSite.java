package dev.kinora.streaming.internal.hls;

import static java.util.Objects.requireNonNull;

import dev.kinora.LiveEdge;
import dev.kinora.streaming.internal.model.LiveIndexSource;
import dev.kinora.streaming.internal.model.LiveStream;
import dev.kinora.streaming.internal.model.Presentation;
import dev.kinora.streaming.internal.model.Rendition;
import dev.kinora.streaming.internal.model.Segment;
import dev.kinora.streaming.internal.model.SegmentIndex;
import java.io.IOException;
import java.time.Instant;
import java.util.stream.Collectors;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;

/** A live stream whose playlists a test rewrites as it goes. Its segments last two seconds. */
final class LiveSite implements AutoCloseable {
  static final String VARIANTS =
      """
      #EXT-X-STREAM-INF:BANDWIDTH=1000
      a
      #EXT-X-STREAM-INF:BANDWIDTH=9000000
      b
      """;

  final Site site = new Site();
  private final long epochMs = site.clock.currentTimeMillis();
  private @Nullable Presentation presentation;

  /** Returns a playlist's first lines. */
  static String head(long first) {
    return "#EXTM3U\n#EXT-X-TARGETDURATION:2\n#EXT-X-MEDIA-SEQUENCE:" + first + "\n";
  }

  static String segments(long from, long to) {
    return LongStream.range(from, to)
        .mapToObj(number -> "#EXTINF:2,\n" + number + ".ts\n")
        .collect(Collectors.joining());
  }

  static String window(long from, long to) {
    return head(from) + segments(from, to);
  }

  /** Returns the date some seconds after the clock's start. */
  Instant date(double seconds) {
    return Instant.ofEpochMilli(epochMs + Math.round(seconds * 1000));
  }

  String dated(long from, long to, double seconds) {
    return head(from) + "#EXT-X-PROGRAM-DATE-TIME:" + date(seconds) + "\n" + segments(from, to);
  }

  /** Opens the stream on the first variant. */
  void open(String playlist) throws IOException {
    site.serve("a", playlist);
    presentation = site.await(() -> site.read(VARIANTS));
  }

  /** Replaces the first variant, and lets two seconds pass. */
  void next(String playlist) {
    site.serve("a", playlist).advance(2);
  }

  LiveIndexSource source(int variant) {
    Rendition rendition =
        Site.groups(requireNonNull(presentation)).get(0).renditions().get(variant);
    return (LiveIndexSource) rendition.locations().get(0).index();
  }

  SegmentIndex index(int variant) throws IOException {
    return site.await(() -> source(variant).load(site));
  }

  Segment last(int variant) throws IOException {
    SegmentIndex index = index(variant);
    return index.get(index.endNumber() - 1);
  }

  LiveStream.State state() throws IOException {
    return requireNonNull(requireNonNull(presentation).live()).state();
  }

  LiveEdge edge() throws IOException {
    return requireNonNull(state().edge());
  }

  @Override
  public void close() {
    site.close();
  }
}
