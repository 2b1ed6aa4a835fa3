package dev.kinora.offline.internal.download;

import static java.util.Objects.requireNonNull;

import dev.kinora.ErrorCode;
import dev.kinora.data.HttpStatusException;
import dev.kinora.data.LoadException;
import dev.kinora.streaming.internal.model.LiveContext;
import dev.kinora.streaming.internal.model.LiveIndexSource;
import dev.kinora.streaming.internal.model.Rendition;
import dev.kinora.streaming.internal.model.Segment;
import dev.kinora.streaming.internal.model.SegmentIndex;
import dev.kinora.streaming.internal.source.OpenStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;

/** Follows one track of one live period, saving each segment as it appears. */
final class TrackRecorder {
  private static final long RETRY_US = 500_000;

  final TrackChoice.Track track;
  private final DownloadRun run;
  private final OpenStream stream;
  private final SegmentFiles files;
  private final List<Segment> saved = new ArrayList<>();
  private Rendition.Location location;
  private long lastNewsUs;

  /** The number of the next segment at this location, or null until it has been looked up. */
  private @Nullable Long next;

  TrackRecorder(DownloadRun run, OpenStream stream, SegmentFiles files, TrackChoice.Track track) {
    this.run = run;
    this.stream = stream;
    this.files = files;
    this.track = track;
    location = stream.locations(track.rendition()).get(0);
  }

  /** Returns the start of the segment that holds a time of the period. */
  long startAround(long timeUs) throws IOException {
    SegmentIndex index = stream.index(location);
    if (index.firstNumber() == index.endNumber()) {
      return timeUs;
    }
    long number = index.locate(timeUs, stream.fetcher());
    return newest(number, index.get(number)).startUs();
  }

  /** Records between two times of the period, or until the track ends. */
  void record(long fromUs, LongSupplier untilUs, Crew.Task afterEach) throws IOException {
    lastNewsUs = run.clock.nowUs();
    for (boolean more = true; more && endUs(fromUs) < untilUs.getAsLong(); ) {
      try {
        more = step(fromUs, untilUs.getAsLong());
      } catch (StorageException e) {
        throw e;
      } catch (LoadException e) {
        run.cancellation.throwIfCancelled();
        more = recoverFrom(e);
      }
      afterEach.run();
    }
  }

  synchronized List<Segment> saved() {
    return List.copyOf(saved);
  }

  /** Returns the time of the period up to which all is saved. */
  synchronized long endUs(long ifEmptyUs) {
    return saved.isEmpty() ? ifEmptyUs : saved.get(saved.size() - 1).endUs();
  }

  private boolean step(long fromUs, long untilUs) throws IOException {
    SegmentIndex index = stream.index(location);
    if (next == null && index.firstNumber() < index.endNumber()) {
      long timeUs = endUs(fromUs);
      long found = index.locate(timeUs, stream.fetcher());
      index = stream.index(location);
      next =
          newest(found, index.get(Math.max(found, index.firstNumber()))).endUs() <= timeUs
              ? found + 1
              : found;
    }
    if (next == null || Math.max(next, index.firstNumber()) >= index.endNumber()) {
      if (index.isGrowing() && location.index() instanceof LiveIndexSource source) {
        source.awaitMore(index, stream.fetcher());
        return true;
      }
      return false;
    }
    long number = Math.max(next, index.firstNumber());
    Segment segment = index.get(number);
    if (segment.startUs() >= untilUs) {
      return false;
    } else if (number > next) {
      run.warn(
          new LoadException(
              ErrorCode.BEHIND_LIVE_WINDOW, run.uri(), "segments have left the live window"),
          "the recording has a gap");
      long gapUs = endUs(fromUs);
      add(
          new Segment(
              gapUs, Math.max(0, segment.startUs() - gapUs), null, null, null, segment.timing()));
      next = number;
    }
    add(save(number, segment, number + 2 < index.endNumber()));
    next = number + 1;
    lastNewsUs = run.clock.nowUs();
    return true;
  }

  private Segment save(long number, Segment segment, boolean isOld) throws IOException {
    List<SegmentFiles.Need> needs = new ArrayList<>();
    Segment stored = files.name(track, location, segment, needs);
    try {
      for (SegmentFiles.Need need : needs) {
        files.fetch(need, 0);
      }
    } catch (HttpStatusException e) {
      if (!isOld || !SegmentFiles.isGone(e)) {
        throw e;
      }
      run.warn(e, "the recording has a gap");
      return new Segment(
          segment.startUs(), segment.durationUs(), null, null, null, segment.timing());
    }
    if (segment.delivery() == null) {
      return stored;
    }
    // Its times were a guess until it had come.
    reportSpan(segment, stored);
    Segment known = newest(number, segment);
    return new Segment(
        known.startUs(),
        known.durationUs(),
        stored.resource(),
        stored.init(),
        stored.key(),
        stored.timing());
  }

  private void reportSpan(Segment segment, Segment stored) throws IOException {
    if (track.isText() || !(segment.timing() instanceof Segment.Offset offset)) {
      return;
    }
    LongSummaryStatistics timesUs = new LongSummaryStatistics();
    try (InputStream bytes =
        Files.newInputStream(run.folder.fileAt(requireNonNull(stored.resource()).uri()))) {
      stream.parse(
          track.rendition(),
          segment,
          bytes,
          (ordinal, format, info, data) -> {
            if (format.type == track.group().type()) {
              timesUs.accept(info.timeUs() - offset.offsetUs());
              timesUs.accept(info.endTimeUs() - offset.offsetUs());
            }
          });
    } catch (LoadException unreadable) {
      // The guess stands, and playing the segment will say what is wrong with it.
      return;
    }
    if (timesUs.getMin() < timesUs.getMax()) {
      requireNonNull(segment.delivery()).loaded(timesUs.getMin(), timesUs.getMax());
    }
  }

  private Segment newest(long number, Segment known) throws IOException {
    SegmentIndex index = stream.index(location);
    return number >= index.firstNumber() && number < index.endNumber() ? index.get(number) : known;
  }

  private synchronized void add(Segment segment) {
    saved.add(segment);
  }

  /** Returns whether to go on. */
  private boolean recoverFrom(LoadException failure) throws IOException {
    if (run.clock.nowUs() - lastNewsUs > LiveContext.PATIENCE_US) {
      if (!track.isText()) {
        throw failure;
      }
      run.warn(failure, "these subtitles end here");
      return false;
    }
    stream.noteFailure(track.rendition(), location);
    Rendition.Location best = stream.locations(track.rendition()).get(0);
    if (!best.equals(location)) {
      location = best;
      next = null;
    }
    stream.fetcher().live().sleepUntil(run.clock.nowUs() + RETRY_US, run.cancellation);
    return true;
  }
}
