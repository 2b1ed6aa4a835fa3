package dev.kinora.offline.internal.download;

import static java.util.Objects.requireNonNull;

import dev.kinora.ErrorCode;
import dev.kinora.Format;
import dev.kinora.TrackType;
import dev.kinora.data.DataSpec;
import dev.kinora.data.LoadException;
import dev.kinora.streaming.internal.model.Presentation;
import dev.kinora.streaming.internal.model.Rendition;
import dev.kinora.streaming.internal.model.RenditionGroup;
import dev.kinora.streaming.internal.model.Resource;
import dev.kinora.streaming.internal.model.Segment;
import dev.kinora.streaming.internal.model.SegmentIndex;
import dev.kinora.streaming.internal.source.OpenStream;
import dev.kinora.streaming.internal.stored.StoredDownload;
import dev.kinora.time.Times;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Saves a stream on demand: it lists every file first, and then fetches those that are missing. */
final class StreamSaver {
  /** What is assumed of a track that states no bitrate, for its part in the progress. */
  private static final Map<TrackType, Integer> USUAL_BITRATES =
      Map.of(TrackType.VIDEO, 2_000_000, TrackType.AUDIO, 128_000);

  private final DownloadRun run;
  private final OpenStream stream;
  private final SegmentFiles files;
  private final List<SegmentFiles.Need> needs = new ArrayList<>();

  /** A track, and where its segments are listed. */
  private record Listed(TrackChoice.Track track, Rendition.Location location, SegmentIndex index) {}

  StreamSaver(DownloadRun run, OpenStream stream) {
    this.run = run;
    this.stream = stream;
    files = new SegmentFiles(run, stream, run.firstNumber(), false);
  }

  StoredDownload.Content save(Presentation source) throws IOException {
    Presentation plan = plan(source);
    String digest = Digests.of(needs.stream().map(StreamSaver::describe).toList());
    StoredDownload.SavedStream content =
        new StoredDownload.SavedStream(plan, digest, false, Map.of());
    run.begin(content);
    double total = needs.stream().mapToDouble(StreamSaver::weight).sum();
    List<Crew.Task> tasks = new ArrayList<>();
    for (SegmentFiles.Need need : needs) {
      double share = weight(need) / total;
      if (run.transfers.isSaved(need.target())) {
        run.meter.found(share);
      }
      tasks.add(() -> files.fetch(need, share));
    }
    Crew.run(tasks, run.parallelRequests, run.clock, run.cancellation);
    return new StoredDownload.SavedStream(plan, digest, false, files.licensedKeys());
  }

  private Presentation plan(Presentation source) throws IOException {
    long originUs = source.periods().get(0).startUs();
    long endUs = run.lengthUs == Times.UNSET ? Long.MAX_VALUE : originUs + run.lengthUs;
    boolean isCut =
        source.durationUs() == Times.UNSET ? endUs != Long.MAX_VALUE : endUs < source.durationUs();
    List<Presentation.Period> periods = new ArrayList<>();
    for (Presentation.Period period : source.periods()) {
      if (period.startUs() < endUs) {
        long durationUs = period.durationUs();
        if (isCut && (durationUs == Times.UNSET || durationUs > endUs - period.startUs())) {
          durationUs = endUs - period.startUs();
        }
        periods.add(plan(period, durationUs));
      }
    }
    return new Presentation(
        source.protocol(),
        run.folder.indexUri,
        periods,
        isCut ? endUs : source.durationUs(),
        source.startPositionUs() < endUs ? source.startPositionUs() : originUs,
        List.of(),
        source.metadata());
  }

  private Presentation.Period plan(Presentation.Period period, long durationUs) throws IOException {
    long endUs = durationUs == Times.UNSET ? Long.MAX_VALUE : durationUs;
    List<RenditionGroup> groups = new ArrayList<>();
    int firstNeed = needs.size();
    for (Listed listed : list(period)) {
      List<Segment> segments = new ArrayList<>();
      for (long number = listed.index.firstNumber(); number < listed.index.endNumber(); number++) {
        Segment segment = listed.index.get(number);
        if (segment.startUs() >= endUs) {
          break;
        } else if (needs.size() + segments.size() > 2L * stream.fetcher().limits().maxSegments) {
          throw new LoadException(ErrorCode.LIMIT, run.uri(), "it has too many segments to save");
        }
        segments.add(files.name(listed.track, listed.location, segment, needs));
      }
      groups.add(listed.track.savedAs(segments));
    }
    // In order of time, the tracks advance together and the rate says more about the rest.
    needs
        .subList(firstNeed, needs.size())
        .sort(Comparator.comparingLong(need -> need.segment().startUs()));
    return new Presentation.Period(
        period.id(),
        period.startUs(),
        durationUs,
        groups,
        period.events().stream().filter(event -> event.timeUs() <= endUs).toList(),
        period.hasInBandEvents(),
        null);
  }

  /** Chooses again when a rendition turns out not to exist, as a player would. */
  private List<Listed> list(Presentation.Period period) throws IOException {
    Set<Format> gone = new HashSet<>();
    List<Listed> listed = new ArrayList<>();
    List<TrackChoice.Track> tracks = run.tracksOf(period, format -> true);
    while (listed.size() < tracks.size()) {
      TrackChoice.Track track = tracks.get(listed.size());
      try {
        listed.add(list(track));
      } catch (LoadException e) {
        gone.add(track.rendition().format());
        boolean hasOther =
            track.group().renditions().stream().anyMatch(other -> !gone.contains(other.format()));
        if (!SegmentFiles.isGone(e) || !(hasOther || track.isText())) {
          throw e;
        }
        run.warn(e, "this rendition is left out");
        tracks = run.tracksOf(period, format -> !gone.contains(format));
        listed.clear();
      }
    }
    return listed;
  }

  private Listed list(TrackChoice.Track track) throws IOException {
    LoadException first = null;
    for (Rendition.Location location : stream.locations(track.rendition())) {
      try {
        return new Listed(track, location, stream.index(location));
      } catch (LoadException e) {
        run.cancellation.throwIfCancelled();
        stream.noteFailure(track.rendition(), location);
        first = first == null ? e : first;
      }
    }
    throw requireNonNull(first);
  }

  /**
   * Leaves out the host, the folders and the query, which can change from one visit to the next.
   */
  private static String describe(SegmentFiles.Need need) {
    Resource resource = requireNonNull(need.segment().resource());
    return StoredDownload.nameOf(resource.uri())
        + " "
        + resource.offset()
        + " "
        + resource.length();
  }

  /** Returns about how many bytes a file has. */
  private static double weight(SegmentFiles.Need need) {
    Format format = need.track().rendition().format();
    long length = requireNonNull(need.segment().resource()).length();
    if (need.kind() != SegmentFiles.Kind.MEDIA || need.track().isText()) {
      return 1000;
    }
    int bitrate = format.bitrate > 0 ? format.bitrate : USUAL_BITRATES.getOrDefault(format.type, 0);
    return Math.max(
        1, length != DataSpec.LENGTH_UNSET ? length : bitrate / 8e6 * need.segment().durationUs());
  }
}
