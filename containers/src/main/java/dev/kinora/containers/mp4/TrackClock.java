package dev.kinora.containers.mp4;

import dev.kinora.TrackType;
import dev.kinora.engine.extractor.SampleInfo;
import dev.kinora.time.Times;
import java.util.List;

/** Gives the samples of one track their times, from fragment to fragment. */
final class TrackClock {
  final Timescale timescale;
  private long nextDecodeTime;
  private long lastBound = Long.MIN_VALUE;

  /** How far a sample may be presented before it is decoded, going by the offsets so far. */
  private long lead;

  /** The time that a manifest gives to {@link #anchor} in this segment, if it gives one. */
  private long anchorUs = Times.UNSET;

  private long anchor;

  TrackClock(Timescale timescale) {
    this.timescale = timescale;
  }

  /** Returns where a fragment begins that does not say. */
  long nextDecodeTime() {
    return nextDecodeTime;
  }

  void endSegment() {
    anchorUs = Times.UNSET;
    anchor = 0;
  }

  /**
   * Notes the stretch of decoding time that the next samples fill.
   *
   * @param segmentStartUs what the manifest says of the segment, or {@link Times#UNSET}
   */
  void advance(long start, long end, long segmentStartUs) throws Mp4Exception {
    if (anchorUs == Times.UNSET && segmentStartUs != Times.UNSET) {
      anchorUs = segmentStartUs;
      anchor = start;
    }
    if (start < nextDecodeTime) {
      lastBound = Long.MIN_VALUE;
    }
    nextDecodeTime = Timescale.checked(end);
  }

  /**
   * Returns the times of samples that follow each other.
   *
   * @param signedOffsets whether later samples may have negative composition offsets. A chunk can
   *     end before the first of those, but a picture that is shown late foretells one shown early
   */
  SampleInfo[] time(List<StoredSample> samples, Track.Edit edit, boolean signedOffsets)
      throws Mp4Exception {
    for (StoredSample sample : samples) {
      long offset = sample.compositionOffset();
      lead = Math.max(lead, signedOffsets ? Math.abs(offset) : -offset);
    }
    SampleInfo[] infos = new SampleInfo[samples.size()];
    long floor = lastBound;
    long earliest = Long.MAX_VALUE;
    for (int i = infos.length - 1; i >= 0; i--) {
      StoredSample sample = samples.get(i);
      earliest = Math.min(earliest, sample.compositionTime());
      long bound = Math.min(earliest, Math.max(floor, sample.decodeTime() - lead));
      lastBound = Math.max(lastBound, bound);
      long timeUs = toUs(sample.compositionTime(), edit);
      long durationUs = toUs(sample.compositionTime() + sample.duration(), edit) - timeUs;
      // Writers are careless with the flags of sound and text, where any sample will do to start.
      boolean keyframe = sample.sync() || sample.entry().format().type != TrackType.VIDEO;
      infos[i] = new SampleInfo(timeUs, toUs(bound, edit), durationUs, keyframe, null);
    }
    return infos;
  }

  private long toUs(long time, Track.Edit edit) throws Mp4Exception {
    long sinceAnchorUs = timescale.toUs(Timescale.checked(time - anchor) - edit.mediaTime());
    return (anchorUs == Times.UNSET ? 0 : anchorUs) + edit.delayUs() + sinceAnchorUs;
  }
}
