package dev.kinora.streaming.internal.source;

import dev.kinora.Format;
import dev.kinora.TrackType;
import dev.kinora.containers.SegmentInput;
import dev.kinora.containers.SegmentOutput;
import dev.kinora.data.Cancellation;
import dev.kinora.data.LoadException;
import dev.kinora.engine.extractor.SampleInfo;
import dev.kinora.engine.internal.text.Captions;
import dev.kinora.streaming.internal.model.Fetcher;
import dev.kinora.streaming.internal.model.Rendition;
import dev.kinora.streaming.internal.model.Segment;
import dev.kinora.time.Times;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * A look at the start of one segment, for its tracks and its first timestamp. The download goes on
 * meanwhile, for playing it.
 */
final class Probe implements SegmentOutput {
  /** A track that is announced and does not come is waited for only so long. */
  private static final int MAX_BYTES = 16 << 20;

  /** No picture that is decoded later than this is shown first. */
  private static final long GLANCE_US = 300_000;

  /** A track by its place in the container. */
  record Key(TrackType type, int ordinal) {}

  final Map<Key, Format> tracks =
      new TreeMap<>(Comparator.comparing(Key::type).thenComparingInt(Key::ordinal));
  private final Set<Key> awaited = new HashSet<>();
  private final Map<TrackType, Long> earliestUs = new EnumMap<>(TrackType.class);
  private final Set<TrackType> glanced = EnumSet.noneOf(TrackType.class);
  private TrackType leading = TrackType.AUDIO;
  private long readBytes;
  private boolean sawCaptions;

  private Probe() {}

  static Probe of(
      Session session,
      Rendition rendition,
      Segment segment,
      EarlyDownloads downloads,
      Cancellation cancellation)
      throws IOException {
    Probe probe = new Probe();
    Fetcher fetcher = session.fetcher(cancellation);
    SegmentParser parser = new SegmentParser(session);
    session.prefetchNeedsOf(rendition, segment, fetcher);
    try (EarlyDownload.Reader reader =
        downloads.read(segment, Cmcd.fieldsForStart("av"), cancellation)) {
      parser.fetchPrerequisites(segment, fetcher);
      SegmentInput.Source counting =
          (buffer, offset, length) -> {
            int count = reader.read(buffer, offset, length);
            probe.readBytes += Math.max(0, count);
            return count;
          };
      parser.parse(
          rendition, segment, counting, fetcher, probe, () -> !probe.hasSeenEnough(segment));
    } catch (LoadException e) {
      downloads.drop(segment);
      throw e;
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

  @Override
  public void announce(TrackType type, int ordinal, @Nullable Format format) {
    Key key = new Key(type, ordinal);
    if (type == TrackType.METADATA || tracks.containsKey(key)) {
      return;
    }
    leading = type == TrackType.VIDEO ? type : leading;
    if (format == null) {
      awaited.add(key);
    } else {
      awaited.remove(key);
      tracks.put(key, format);
    }
  }

  @Override
  public void sample(int ordinal, Format format, SampleInfo info, ByteBuffer data) {
    if (format.type != TrackType.METADATA) {
      announce(format.type, ordinal, format);
      sawCaptions = sawCaptions || Captions.areIn(format, data);
      // Sound that an edit list or a pre-skip puts before zero is the encoder's run-up.
      long timeUs =
          format.type == TrackType.AUDIO && info.timeUs() < 0 && info.timeUs() > -200_000
              ? 0
              : info.timeUs();
      if (info.decodeTimeUs() - earliestUs.merge(format.type, timeUs, Math::min) >= GLANCE_US) {
        glanced.add(format.type);
      }
    }
  }

  /** The rest of a segment that is still being made is not waited for, whatever it may bring. */
  private boolean hasSeenEnough(Segment segment) {
    return readBytes >= MAX_BYTES
        || (awaited.isEmpty()
            ? glanced.contains(leading)
            : segment.isPaced() && !glanced.isEmpty());
  }
}
