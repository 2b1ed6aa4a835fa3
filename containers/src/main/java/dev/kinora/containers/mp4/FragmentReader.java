package dev.kinora.containers.mp4;

import dev.kinora.engine.extractor.SampleInfo;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** Turns the boxes that list samples into fragments, and keeps each track's time between them. */
final class FragmentReader {
  private final Map<Integer, TrackClock> clocks = new HashMap<>();

  /** Forgets the tracks that a new movie does not have. The others run on. */
  void retainTracksOf(Movie movie) {
    clocks.keySet().retainAll(movie.tracks().keySet());
  }

  void endSegment() {
    clocks.values().forEach(TrackClock::endSegment);
  }

  /**
   * Reads a {@code moof} box.
   *
   * @param offset where it begins in the segment
   * @param bodyOffset where its header ends
   */
  Fragment readMoof(Box moof, long offset, long bodyOffset, Movie movie, long segmentStartUs)
      throws Mp4Exception {
    List<SampleRun> runs = new ArrayList<>();
    List<Box> trafs = moof.all("traf");
    long dataEnd = offset;
    for (Box traf : trafs) {
      TrackFragment part = new TrackFragment(traf, trafs.size(), movie, offset, dataEnd);
      Track track = part.track;
      long start = track == null ? 0 : part.startTime(clockOf(track).nextDecodeTime());
      part.readRuns(start);
      dataEnd = part.endOffset();

      if (track == null) {
        continue;
      }
      TrackClock clock = clockOf(track);
      clock.advance(start, part.endTime(), segmentStartUs);
      if (!part.samples.isEmpty()) {
        SampleInfo[] infos = clock.time(part.samples, track.edit(), part.hasSignedOffsets());
        SampleRun run = new SampleRun(track, part.samples, infos, traf, part.baseOffset);
        supplyFromMoof(run.encryption, moof, bodyOffset);
        runs.add(run);
      }
    }
    Set<UUID> systems = Movie.systemsIn(moof);
    systems.addAll(movie.systems());
    return new Fragment(runs, systems);
  }

  /** Reads the sample tables of a movie. */
  Fragment readTables(Movie movie, long segmentStartUs) throws Mp4Exception {
    List<SampleRun> runs = new ArrayList<>();

    for (Track track : movie.tracks().values()) {
      Box stbl = track.table();
      List<StoredSample> samples = stbl == null ? List.of() : SampleTable.read(track, stbl);
      if (stbl != null && !samples.isEmpty()) {
        StoredSample last = samples.get(samples.size() - 1);
        TrackClock clock = clockOf(track);
        clock.advance(0, last.decodeTime() + last.duration(), segmentStartUs);
        runs.add(new SampleRun(track, samples, clock.time(samples, track.edit(), false), stbl, 0));
      }
    }
    return new Fragment(runs, movie.systems());
  }

  private TrackClock clockOf(Track track) {
    TrackClock clock = clocks.get(track.id());
    if (clock == null || !clock.timescale.equals(track.timescale())) {
      clock = new TrackClock(track.timescale());
      clocks.put(track.id(), clock);
    }
    return clock;
  }

  private static void supplyFromMoof(@Nullable Encryption encryption, Box moof, long bodyOffset)
      throws Mp4Exception {
    Encryption.Range range = encryption == null ? null : encryption.awaited();
    Fields body = moof.fields();
    if (encryption != null && range != null && range.offset() - bodyOffset < body.remaining()) {
      encryption.supply(body.skip(range.offset() - bodyOffset).slice(range.size()));
    }
  }
}
