package dev.kinora.ffmpeg.internal.demux;

import dev.kinora.TrackType;
import dev.kinora.engine.extractor.SampleInfo;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;

/**
 * Finds the subtitles that began before the place where a seek lands, since they may still be shown
 * at its target. An index says where they are; without one, some seconds before the target are
 * read.
 */
final class TextRecall implements AutoCloseable {
  /** Moves the reader to about a time, and says whether it could. */
  interface Landing {
    boolean land(long timeUs) throws IOException;
  }

  private static final long RUN_UP_US = 10_000_000;

  /** How far a subtitle may lie in the file from the pictures of its time. */
  private static final long SKEW_US = 500_000;

  /**
   * Signs outlast the lines that follow them. Over a network, each further start costs a request.
   */
  private static final int LOCAL_STARTS = 8;

  private static final int MAX_SAMPLES = 10_000;

  private final Deque<Sample> found = new ArrayDeque<>();

  /** Reads what leads up to a target. The reader is left anywhere. */
  void gather(
      SampleReader reader, Source source, Set<Integer> wanted, long targetUs, Landing landing)
      throws IOException {
    boolean local = source.bytes().isLocal();
    // On a disk it is cheap to be ready for any track that is chosen later.
    List<Track> text =
        reader.tracks().stream()
            .filter(
                track -> track.type() == TrackType.TEXT && (local || wanted.contains(track.index)))
            .toList();
    // FFmpeg moves each track of an MP4 to its own last sample. Elsewhere the first seek loads the
    // index.
    if (text.isEmpty()
        || targetUs <= 0
        || source.container() == Container.MP4
        || !landing.land(targetUs)) {
      return;
    }
    long keyframeUs =
        reader.tracks().stream()
            .filter(track -> track.type() == TrackType.VIDEO && wanted.contains(track.index))
            .flatMap(track -> reader.indexedTimesUs(track, targetUs, 1).stream())
            .min(Long::compare)
            .orElse(targetUs);
    NavigableMap<Long, Long> stretches = new TreeMap<>();
    for (Track track : text) {
      List<Long> startsUs =
          source.container() == Container.MATROSKA
              ? reader.indexedTimesUs(
                  track, targetUs, local && wanted.contains(track.index) ? LOCAL_STARTS : 1)
              : List.of();
      startsUs.stream()
          .filter(startUs -> startUs <= keyframeUs)
          .forEach(startUs -> stretches.merge(startUs, startUs, Math::max));
      if (startsUs.isEmpty() || local) {
        stretches.put(Math.max(0, targetUs - RUN_UP_US), targetUs);
      }
    }
    long reachedUs = Long.MIN_VALUE;
    for (Map.Entry<Long, Long> stretch : stretches.entrySet()) {
      long fromUs = stretch.getKey() - SKEW_US;
      if (fromUs <= reachedUs || landing.land(Math.max(0, fromUs))) {
        reachedUs =
            Math.max(reachedUs, read(reader, reachedUs, stretch.getValue() + SKEW_US, targetUs));
      }
    }
  }

  /** Puts what was found in front of the samples from the landing on, unless those have it too. */
  void prependTo(Deque<Sample> samples) {
    Map<Integer, Long> firstPositions = new HashMap<>();
    samples.forEach(sample -> firstPositions.putIfAbsent(sample.track(), sample.packet().position));
    while (!found.isEmpty()) {
      Sample sample = found.removeLast();
      if (sample.packet().position < firstPositions.getOrDefault(sample.track(), Long.MAX_VALUE)) {
        firstPositions.put(sample.track(), sample.packet().position);
        samples.addFirst(sample);
      } else {
        sample.close();
      }
    }
  }

  @Override
  public void close() {
    found.forEach(Sample::close);
  }

  /** Reads on until the pictures or the sound pass a time, and returns how far they got. */
  private long read(SampleReader reader, long reachedUs, long untilUs, long targetUs)
      throws IOException {
    for (long timeUs = reachedUs; timeUs < untilUs; ) {
      Sample sample = reader.next();
      if (sample == null) {
        return Long.MAX_VALUE;
      }
      SampleInfo info = sample.info();
      if (sample.format().type != TrackType.TEXT) {
        timeUs = info.decodeTimeUs();
        sample.close();
      } else if (info.timeUs() > targetUs
          || SeekScan.isLongOver(sample, targetUs)
          || found.size() == MAX_SAMPLES) {
        sample.close();
      } else {
        found.add(sample);
      }
    }
    return untilUs;
  }
}
