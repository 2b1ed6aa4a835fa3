package dev.kinora.containers.webm;

import dev.kinora.Limits;
import dev.kinora.TrackType;
import dev.kinora.containers.ByteIndex;
import dev.kinora.containers.SegmentInput;
import dev.kinora.data.DataSpec;
import dev.kinora.internal.Excess;
import dev.kinora.time.Times;
import java.io.IOException;
import java.net.URI;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;

/** Divides a WebM file into segments at the clusters that its Cues point to (RFC 9559, 22). */
public final class CuesReader {
  private final Limits limits;

  /** The time at which each cluster that starts a segment does so, by its offset in the file. */
  private final TreeMap<Long, Long> timesUsByOffset = new TreeMap<>();

  private final Set<Long> videoTracks = new HashSet<>();
  private TimestampScale scale = TimestampScale.DEFAULT;
  private long segmentStart = -1;
  private long segmentEnd = DataSpec.LENGTH_UNSET;
  private long durationUs;

  private CuesReader(Limits limits) {
    this.limits = limits;
  }

  /**
   * Reads the index. If the Cues come before the clusters and the file does not state its size, the
   * last entry's length is {@link DataSpec#LENGTH_UNSET}. If it does not state its duration, the
   * last entry is taken to be as long as the one before.
   *
   * @param initBytes the start of the file, with its Info and Tracks
   * @param cuesBytes whole elements, of which one is the Cues
   * @param cuesOffset where those are in the file
   */
  public static ByteIndex read(
      URI uri, byte[] initBytes, byte[] cuesBytes, long cuesOffset, Limits limits)
      throws IOException {
    CuesReader reader = new CuesReader(limits);
    SegmentInput cues = SegmentInput.of(uri, cuesBytes);
    try {
      reader.readHeader(SegmentInput.of(uri, initBytes));
      reader.readCues(cues);
      return reader.index(cuesOffset);
    } catch (WebmException e) {
      throw e.in(cues);
    }
  }

  private void readHeader(SegmentInput input) throws IOException, WebmException {
    while (!input.isAtEnd()) {
      ElementHeader header = ElementHeader.read(input);
      if (header.id() == Id.CLUSTER) {
        break;
      }
      switch (header.id()) {
        case Id.SEGMENT -> {
          segmentStart = input.position();
          if (header.size() != ElementHeader.UNKNOWN_SIZE) {
            segmentEnd = segmentStart + header.size();
          }
        }
        case Id.INFO -> {
          Element info = header.take(input, limits);
          scale = TimestampScale.of(info);
          double us = info.child(Id.DURATION).real(0) * scale.tickNs() / 1000;
          durationUs = us > 0 && us < Times.MAX_US ? Math.round(us) : 0;
        }
        case Id.TRACKS -> header.take(input, limits).forEach(Id.TRACK_ENTRY, this::noteTrack);
        default -> header.skip(input);
      }
    }
    if (segmentStart < 0) {
      throw new WebmException("the initialization range holds no WebM segment header");
    }
  }

  private void noteTrack(Element entry) throws WebmException {
    if (TrackEntry.typeOf(entry) == TrackType.VIDEO
        && videoTracks.size() < WebmExtractor.MAX_TRACKS) {
      videoTracks.add(entry.child(Id.TRACK_NUMBER).unsigned(0));
    }
  }

  private void readCues(SegmentInput input) throws IOException, WebmException {
    while (!input.isAtEnd()) {
      ElementHeader header = ElementHeader.read(input);
      if (header.id() == Id.CUES) {
        header.take(input, limits).forEach(Id.CUE_POINT, this::readCuePoint);
        return;
      } else if (header.id() != Id.SEGMENT) {
        header.skip(input);
      }
    }
  }

  private void readCuePoint(Element point) throws WebmException {
    long timeUs = scale.toUs(point.child(Id.CUE_TIME).unsigned(0));
    point.forEach(
        Id.CUE_TRACK_POSITIONS,
        positions -> {
          // Where there is video, a point of another track is no place to start.
          if (videoTracks.isEmpty()
              || videoTracks.contains(positions.child(Id.CUE_TRACK).unsigned(0))) {
            long offset = segmentStart + positions.child(Id.CUE_CLUSTER_POSITION).unsigned(0);
            if (offset <= segmentStart
                || (segmentEnd != DataSpec.LENGTH_UNSET && offset >= segmentEnd)) {
              throw new WebmException("a WebM cue point lies outside the file");
            }
            timesUsByOffset.merge(offset, timeUs, Math::min);
            WebmException.check(Excess.ofIndex(limits, timesUsByOffset.size()));
          }
        });
  }

  private ByteIndex index(long cuesOffset) throws WebmException {
    if (timesUsByOffset.isEmpty()) {
      throw new WebmException("the index range holds no WebM cue points");
    }
    List<ByteIndex.Entry> entries = new ArrayList<>();
    long offset = timesUsByOffset.firstKey();
    long timeUs = timesUsByOffset.firstEntry().getValue();
    long previousUs = 0;
    for (Map.Entry<Long, Long> next : timesUsByOffset.entrySet()) {
      // A cluster that is no later than the one before stays in the same segment.
      if (next.getValue() > timeUs) {
        previousUs = next.getValue() - timeUs;
        entries.add(new ByteIndex.Entry(timeUs, previousUs, offset, next.getKey() - offset));
        offset = next.getKey();
        timeUs = next.getValue();
      }
    }
    long end = cuesOffset > timesUsByOffset.lastKey() ? cuesOffset : segmentEnd;
    entries.add(
        new ByteIndex.Entry(
            timeUs,
            durationUs > timeUs ? durationUs - timeUs : previousUs,
            offset,
            end == DataSpec.LENGTH_UNSET ? end : end - offset));
    return new ByteIndex(List.copyOf(entries));
  }
}
