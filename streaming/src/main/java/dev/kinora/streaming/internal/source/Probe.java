package dev.kinora.streaming.internal.source;

import static java.util.Objects.requireNonNull;

import dev.kinora.Format;
import dev.kinora.TrackType;
import dev.kinora.containers.SegmentInput;
import dev.kinora.data.Cancellation;
import dev.kinora.engine.extractor.SampleInfo;
import dev.kinora.engine.internal.text.Captions;
import dev.kinora.streaming.internal.model.Fetcher;
import dev.kinora.streaming.internal.model.Rendition;
import dev.kinora.streaming.internal.model.Resource;
import dev.kinora.streaming.internal.model.Segment;
import dev.kinora.time.Times;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * A look into one segment, for its tracks and its first timestamp. The bytes are kept for playing
 * it.
 */
final class Probe {
  /** A segment longer than this is looked at only so far, and loaded again to be played. */
  private static final int MAX_BYTES = 16 << 20;

  /** Of a segment that is still being made, this much shows its tracks and its start. */
  private static final long GLANCE_US = 300_000;

  /** A track by its place in the container. */
  record Key(TrackType type, int ordinal) {}

  final Resource resource;
  final Map<Key, Format> tracks =
      new TreeMap<>(Comparator.comparing(Key::type).thenComparingInt(Key::ordinal));
  private final Map<TrackType, Long> earliestUs = new EnumMap<>(TrackType.class);
  private final ByteArrayOutputStream recorded = new ByteArrayOutputStream();
  private final boolean paced;
  private boolean whole;
  private long seenUs;
  private boolean sawCaptions;

  private Probe(Segment segment) {
    resource = requireNonNull(segment.resource());
    paced = segment.isPaced();
  }

  static Probe of(Session session, Rendition rendition, Segment segment, Cancellation cancellation)
      throws IOException {
    Probe probe = new Probe(segment);
    Fetcher fetcher = session.fetcher(cancellation);
    SegmentParser parser = new SegmentParser(session);
    parser.fetchPrerequisites(segment, fetcher);
    try (Download download =
        Download.start(session, segment, Map.of("ot", "av", "su", true), cancellation)) {
      SegmentInput.Source recording =
          (buffer, offset, length) -> {
            int count = download.read(buffer, offset, length);
            probe.recorded.write(buffer, offset, Math.max(0, count));
            return count;
          };
      probe.whole =
          parser.parse(
              rendition,
              segment,
              recording,
              fetcher,
              probe::note,
              () ->
                  probe.recorded.size() < MAX_BYTES
                      && !(segment.isPaced() && probe.seenUs >= GLANCE_US));
    }
    return probe;
  }

  /**
   * Returns the container's time at which the segment starts, or {@link Times#UNSET} if it is
   * empty. Packagers cut and measure segments by their pictures, so those count if there are any.
   */
  long startTimeUs() {
    return earliestUs.getOrDefault(
        TrackType.VIDEO, earliestUs.getOrDefault(TrackType.AUDIO, Times.UNSET));
  }

  boolean sawCaptions() {
    return sawCaptions;
  }

  /** Returns the segment's bytes as they came, or null if not all were read. */
  SegmentInput.@Nullable Source replay() {
    return whole && !paced ? new ByteArrayInputStream(recorded.toByteArray())::read : null;
  }

  private void note(int ordinal, Format format, SampleInfo info, ByteBuffer data) {
    if (format.type != TrackType.METADATA) {
      tracks.putIfAbsent(new Key(format.type, ordinal), format);
      sawCaptions = sawCaptions || Captions.areIn(format, data);
      // Sound that an edit list or a pre-skip puts before zero is the encoder's run-up.
      long timeUs =
          format.type == TrackType.AUDIO && info.timeUs() < 0 && info.timeUs() > -200_000
              ? 0
              : info.timeUs();
      seenUs =
          Math.max(seenUs, info.decodeTimeUs() - earliestUs.merge(format.type, timeUs, Math::min));
    }
  }
}
