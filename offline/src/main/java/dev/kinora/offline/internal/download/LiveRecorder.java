package dev.kinora.offline.internal.download;

import static java.util.Objects.requireNonNull;

import dev.kinora.ErrorCode;
import dev.kinora.LiveEdge;
import dev.kinora.TrackType;
import dev.kinora.data.LoadException;
import dev.kinora.offline.LengthRequiredException;
import dev.kinora.streaming.internal.model.LiveContext;
import dev.kinora.streaming.internal.model.LiveStream;
import dev.kinora.streaming.internal.model.Presentation;
import dev.kinora.streaming.internal.model.Segment;
import dev.kinora.streaming.internal.source.OpenStream;
import dev.kinora.streaming.internal.stored.StoredDownload;
import dev.kinora.time.Times;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Records a live stream as one on demand. Each live period becomes a period, and so does what is
 * recorded after an interruption.
 */
final class LiveRecorder {
  private static final long CHECKPOINT_US = 2_000_000;

  /** Less than this is not worth a period. */
  private static final long SLIVER_US = 50_000;

  private final DownloadRun run;
  private final OpenStream stream;
  private final Presentation source;
  private final LiveStream live;
  private final SegmentFiles files;
  private final List<Presentation.Period> periods = new ArrayList<>();
  private final boolean isRunning;
  private long recordedUs;
  private long lengthUs;
  private long countedUs;
  private long checkpointUs;

  LiveRecorder(DownloadRun run, OpenStream stream, Presentation source) throws IOException {
    this.run = run;
    this.stream = stream;
    this.source = source;
    live = requireNonNull(source.live());
    isRunning = live.state().edge() != null;
    files =
        new SegmentFiles(run, stream, Math.max(run.firstNumber(), run.folder.nextNumber()), true);
    if (run.content() instanceof StoredDownload.SavedStream earlier && earlier.source().isEmpty()) {
      periods.addAll(earlier.presentation().periods());
      recordedUs = earlier.presentation().durationUs();
      files.licensedKeys().putAll(earlier.keys());
    }
  }

  StoredDownload.Content record() throws IOException {
    LiveStream.State state = live.state();
    LiveEdge edge = state.edge();
    if (edge != null && run.lengthUs == Times.UNSET) {
      throw new LengthRequiredException(run.uri());
    }
    lengthUs =
        run.lengthUs == Times.UNSET ? state.windowEndUs() - state.windowStartUs() : run.lengthUs;
    countedUs = recordedUs;
    run.meter.found((double) recordedUs / lengthUs);
    long timeUs =
        edge == null
            ? state.windowStartUs() + recordedUs
            : Math.max(state.windowStartUs(), state.windowEndUs() - edge.targetOffsetUs());
    Set<String> done = new HashSet<>();
    for (Presentation.Period period = null;
        lengthUs - recordedUs > SLIVER_US && (period = awaitPeriod(timeUs, done)) != null; ) {
      // What has ended goes on where it stopped, and what runs is joined at a keyframe.
      record(period, Math.max(0, timeUs - period.startUs()), done.isEmpty() && edge != null);
      done.add(period.id());
    }
    if (periods.isEmpty()) {
      throw new LoadException(
          ErrorCode.PARSING, run.uri(), "it ended before anything was recorded");
    }
    return content(periods, recordedUs);
  }

  /**
   * Returns the first period that reaches past a time and is not done, or null if none will come.
   */
  private Presentation.@Nullable Period awaitPeriod(long timeUs, Set<String> done)
      throws IOException {
    long giveUpUs = run.clock.nowUs() + LiveContext.PATIENCE_US;
    while (true) {
      LiveStream.State state = live.state();
      for (Presentation.Period period : state.presentation().periods()) {
        if (!done.contains(period.id())
            && (period.durationUs() == Times.UNSET
                || period.startUs() + period.durationUs() > timeUs)) {
          return period;
        }
      }
      if (state.edge() == null) {
        return null;
      } else if (run.clock.nowUs() > giveUpUs) {
        throw new LoadException(ErrorCode.STUCK, run.uri(), "the stream brings nothing new");
      }
      stream.fetcher().live().sleepUntil(run.clock.nowUs() + 250_000, run.cancellation);
    }
  }

  private void record(Presentation.Period period, long nearUs, boolean joins) throws IOException {
    List<TrackRecorder> tracks =
        run.tracksOf(period, format -> true).stream()
            .map(track -> new TrackRecorder(run, stream, files, track))
            .toList();
    TrackRecorder leading =
        Collections.min(
            tracks,
            Comparator.comparing(recorder -> recorder.track.group().type() != TrackType.VIDEO));
    Take take = new Take(period, tracks, joins ? Math.max(0, leading.startAround(nearUs)) : nearUs);
    List<Crew.Task> tasks = new ArrayList<>();
    tracks.forEach(
        track -> tasks.add(() -> track.record(take.fromUs, take::untilUs, () -> advance(take))));
    try {
      Crew.run(tasks, tasks.size(), run.clock, run.cancellation);
    } catch (IOException e) {
      try {
        checkpoint(take);
      } catch (IOException alsoFailed) {
        e.addSuppressed(alsoFailed);
      }
      throw e;
    }
    long durationUs = take.durationUs();
    if (durationUs > SLIVER_US) {
      periods.add(take.toPeriod(durationUs));
      recordedUs += durationUs;
    }
  }

  private synchronized void advance(Take take) throws IOException {
    long totalUs = recordedUs + take.durationUs();
    run.meter.fetched(0, (double) (totalUs - countedUs) / lengthUs);
    countedUs = totalUs;
    // The index grows, so it is written ever more seldom.
    if (totalUs - checkpointUs >= Math.max(CHECKPOINT_US, totalUs / 500)) {
      checkpointUs = totalUs;
      checkpoint(take);
    }
  }

  private void checkpoint(Take take) throws IOException {
    long durationUs = take.durationUs();
    if (durationUs > SLIVER_US) {
      List<Presentation.Period> all = new ArrayList<>(periods);
      all.add(take.toPeriod(durationUs));
      run.checkpoint(content(all, recordedUs + durationUs));
    }
  }

  private StoredDownload.Content content(List<Presentation.Period> all, long durationUs) {
    return new StoredDownload.SavedStream(
        new Presentation(
            source.protocol(),
            run.folder.indexUri,
            all,
            durationUs,
            0,
            List.of(),
            source.metadata()),
        "",
        isRunning,
        files.licensedKeys());
  }

  /** The recording of one period, from a time of it. */
  private final class Take {
    final long fromUs;
    private final List<TrackRecorder> tracks;
    private volatile Presentation.Period period;

    Take(Presentation.Period period, List<TrackRecorder> tracks, long fromUs) {
      this.period = period;
      this.tracks = tracks;
      this.fromUs = fromUs;
    }

    long untilUs() {
      try {
        live.state().presentation().periods().stream()
            .filter(newest -> newest.id().equals(period.id()))
            .forEach(newest -> period = newest);
      } catch (IOException e) {
        // The tracks meet the same trouble, and decide how long to bear it.
      }
      long wantedUs = fromUs + lengthUs - recordedUs;
      return period.durationUs() == Times.UNSET
          ? wantedUs
          : Math.min(wantedUs, period.durationUs());
    }

    long durationUs() {
      long endUs =
          tracks.stream()
              .filter(recorder -> !recorder.track.isText())
              .mapToLong(recorder -> recorder.endUs(fromUs))
              .min()
              .orElse(fromUs);
      return Math.max(0, Math.min(endUs, untilUs()) - fromUs);
    }

    Presentation.Period toPeriod(long durationUs) {
      return new Presentation.Period(
          Integer.toString(periods.size() + 1),
          recordedUs,
          durationUs,
          tracks.stream()
              .map(
                  recorder ->
                      recorder.track.savedAs(recorder.saved().stream().map(this::moved).toList()))
              .toList(),
          period.events().stream()
              .filter(event -> event.timeUs() >= fromUs && event.timeUs() <= fromUs + durationUs)
              .map(event -> new Presentation.Event(event.timeUs() - fromUs, event.entry()))
              .toList(),
          period.hasInBandEvents(),
          null);
    }

    /** Puts a segment on a timeline that starts where the recording does. */
    private Segment moved(Segment segment) {
      return new Segment(
          segment.startUs() - fromUs,
          segment.durationUs(),
          segment.resource(),
          segment.init(),
          segment.key(),
          segment.timing() instanceof Segment.Offset offset
              ? new Segment.Offset(offset.offsetUs() + fromUs)
              : segment.timing());
    }
  }
}
