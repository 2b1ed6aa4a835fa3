package dev.kinora.streaming.internal.source;

import static java.util.Objects.requireNonNull;

import dev.kinora.ErrorCode;
import dev.kinora.Format;
import dev.kinora.TrackGroup;
import dev.kinora.TrackType;
import dev.kinora.data.Cancellation;
import dev.kinora.data.LoadException;
import dev.kinora.data.Uris;
import dev.kinora.engine.extractor.SampleInfo;
import dev.kinora.engine.source.InterleavedQueues;
import dev.kinora.engine.source.MediaPeriod;
import dev.kinora.engine.source.SampleQueue;
import dev.kinora.engine.source.SampleStream;
import dev.kinora.engine.source.SourceContext;
import dev.kinora.streaming.internal.model.Rendition;
import dev.kinora.streaming.internal.model.RenditionGroup;
import dev.kinora.streaming.internal.model.Segment;
import dev.kinora.time.Clock;
import dev.kinora.time.Times;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Loads one group of renditions into sample queues, while any of its tracks is selected. The
 * playback thread decides what to load and its {@link SegmentLoader} loads it. The monitor guards
 * what the two share, and is never held during I/O.
 */
final class Feed implements MediaPeriod {
  /** A segment that holds more than this is loaded in several steps. */
  private static final long STEP_US = 15_000_000;

  private static final long STEP_BYTES = 8 << 20;
  private static final long WAKE_EVERY_US = 250_000;
  private static final long RECONSIDER_EVERY_US = 100_000;

  /**
   * What is kept of a rendition that the user has deselected, so that its successor has time to
   * load.
   */
  private static final long KEPT_ON_RESELECTION_US = 2_000_000;

  final RenditionGroup group;
  final Cancellation preparation = new Cancellation();
  private final PeriodScope scope;
  private final SourceContext context;
  private final Set<Integer> loadedRenditions = new HashSet<>();
  private @Nullable Thread thread;
  private volatile @Nullable FeedTracks tracks;
  private @Nullable RenditionChoice choice;
  private InterleavedQueues queues;
  private Format[] lastFormats = new Format[0];
  private Job.Cursor cursor = Job.Cursor.seek(0, 0);
  private volatile int presentRendition;

  private @Nullable Job job;
  private boolean jobIsTaken;
  private @Nullable Segment segment;
  private @Nullable Download download;
  private @Nullable LoadException jobFailure;
  private long completedDurationUs;
  private boolean awaitsKeyframe;

  private long stepEndUs;
  private long stepBytesLeft;
  private long wakeAtUs;
  private long reconsiderAtUs;
  private boolean finished;
  private @Nullable IOException error;
  private boolean released;

  Feed(PeriodScope scope, RenditionGroup group) {
    this.scope = scope;
    this.group = group;
    context = scope.session.context;
    queues = new InterleavedQueues(context.memory(), List.of());
  }

  synchronized void prepare() {
    if (group.mux() == null) {
      setTracks(FeedTracks.declared(group));
    } else {
      rouseLoader();
    }
  }

  FeedTracks tracks() {
    return requireNonNull(tracks);
  }

  synchronized boolean isSelected() {
    return queues.hasSelection();
  }

  int bitrate() {
    return choice == null ? 0 : choice.bitrate();
  }

  Rendition presentRendition() {
    return group.renditions().get(presentRendition);
  }

  // The playback thread's side.

  @Override
  public synchronized @Nullable List<TrackGroup> trackGroups() throws IOException {
    if (tracks == null && error != null) {
      throw error;
    }
    return tracks == null ? null : tracks().groups;
  }

  @Override
  public synchronized SampleStream select(
      TrackGroup trackGroup, List<Integer> trackIndices, long positionUs) {
    int track = tracks().groups.indexOf(trackGroup);
    boolean wasIdle = !queues.hasSelection();
    SampleStream stream = queues.select(track, this, () -> finished);
    if (choice == null) {
      choice = new RenditionChoice(scope, group, tracks());
    }
    if (track == 0) {
      choice.select(trackIndices);
    }
    if (wasIdle && (loadedRenditions.isEmpty() || !queues.canDecodeFrom(positionUs, finished))) {
      restartAt(positionUs);
    } else if (track == 0 && !trackIndices.containsAll(loadedRenditions)) {
      reloadFrom(positionUs + KEPT_ON_RESELECTION_US);
    }
    return stream;
  }

  @Override
  public synchronized void seekTo(long positionUs) {
    if (queues.hasSelection() && !queues.canDecodeFrom(positionUs, finished && error == null)) {
      restartAt(positionUs);
    }
  }

  @Override
  public synchronized void continueLoading(long positionUs) {
    if (!queues.hasSelection() || finished) {
      return;
    }
    RenditionChoice chooser = requireNonNull(choice);
    long bufferedUs = queues.bufferedPositionUs() - positionUs;
    if (completedDurationUs > 0) {
      chooser.succeeded(completedDurationUs);
      completedDurationUs = 0;
    }
    LoadException failure = jobFailure;
    if (failure != null) {
      chooser.failed(requireNonNull(job));
      cancelJob();
    } else if (job != null && isWorthAbandoning(chooser, bufferedUs)) {
      cancelJob();
    }
    if (job == null) {
      startJob(chooser.next(cursor, bufferedUs, tracks().groups.size() > 1), failure);
    }
    boolean waitsForRoom = !hasRoom();
    stepEndUs = queues.frontUs() + STEP_US;
    stepBytesLeft = STEP_BYTES;
    if (waitsForRoom && job != null) {
      rouseLoader();
    }
  }

  @Override
  public synchronized long bufferedPositionUs() {
    return queues.hasSelection() && !finished ? queues.bufferedPositionUs() : endPositionUs();
  }

  /** A feed that is not selected has nothing to load, and no say in where the period ends. */
  @Override
  public synchronized long endPositionUs() {
    if (!queues.hasSelection()) {
      return 0;
    }
    return finished ? queues.finalPositionUs() : Times.UNSET;
  }

  @Override
  public synchronized @Nullable IOException loadError() {
    return queues.hasSelection() ? error : null;
  }

  @Override
  public boolean isLocal() {
    return Uris.isLocal(scope.session.uri());
  }

  @Override
  public synchronized void discardBefore(long timeUs, boolean memoryIsShort) {
    queues.discardBefore(timeUs, memoryIsShort);
  }

  @Override
  public synchronized void release() {
    released = true;
    preparation.cancel();
    cancelJob();
    queues.restartAt(0);
    if (thread != null) {
      thread.interrupt();
    }
  }

  private void restartAt(long positionUs) {
    cancelJob();
    boolean hasSound =
        queues.restartAt(positionUs).stream()
            .anyMatch(track -> tracks().groups.get(track).type == TrackType.AUDIO);
    resumeAt(Job.Cursor.seek(positionUs, hasSound ? SampleStream.runUpUs(TrackType.AUDIO) : 0));
  }

  /** Throws away what is loaded from the first keyframe after a time, so that it is loaded anew. */
  private void reloadFrom(long timeUs) {
    long cutUs = queues.get(0).truncateFromKeyframe(timeUs, Long.MAX_VALUE);
    cancelJob();
    if (cutUs != Times.UNSET) {
      for (int track = 1; track < tracks().groups.size(); track++) {
        queues.get(track).truncateFromKeyframe(cutUs, Long.MAX_VALUE);
      }
      resumeAt(new Job.Cursor(cutUs, null, 0, Times.UNSET));
    }
  }

  private void resumeAt(Job.Cursor place) {
    cursor = place;
    finished = false;
    error = null;
    wakeAtUs = 0;
    loadedRenditions.clear();
    requireNonNull(choice).restart();
  }

  private boolean isWorthAbandoning(RenditionChoice chooser, long bufferedUs) {
    long nowUs = context.clock().nowUs();
    boolean due = nowUs >= reconsiderAtUs;
    reconsiderAtUs = due ? nowUs + RECONSIDER_EVERY_US : reconsiderAtUs;
    context.wakeAt(reconsiderAtUs);
    return due
        && download != null
        && chooser.shouldAbandon(download, requireNonNull(segment), bufferedUs);
  }

  private void startJob(@Nullable Job next, @Nullable LoadException failure) {
    if (next == null) {
      finished = true;
      error =
          failure != null
              ? failure
              : new LoadException(
                  ErrorCode.IO, scope.session.uri(), "every selected rendition has failed");
      context.wake();
      return;
    }
    if (failure != null) {
      scope.session.warn(
          failure.errorCode, failure.getMessage() + "; trying another source", failure);
    }
    job = next;
    presentRendition = next.rendition();
    awaitsKeyframe |= !next.continues();
    reconsiderAtUs = context.clock().nowUs() + RECONSIDER_EVERY_US;
    context.wakeAt(reconsiderAtUs);
    rouseLoader();
  }

  private void cancelJob() {
    if (job != null) {
      job.cancellation().cancel();
      cursor = cursor.broken();
      clearJob();
      rouseLoader();
    }
  }

  private void clearJob() {
    job = null;
    jobIsTaken = false;
    jobFailure = null;
    download = null;
  }

  private void rouseLoader() {
    if (thread == null) {
      thread = context.startThread("loader", new SegmentLoader(this, scope));
    } else {
      context.clock().unpark(thread);
    }
  }

  private boolean hasRoom() {
    return stepBytesLeft > 0 && queues.frontUs() < stepEndUs;
  }

  private void setTracks(FeedTracks found) {
    queues =
        new InterleavedQueues(
            context.memory(), found.groups.stream().map(each -> each.getFormat(0)).toList());
    lastFormats = new Format[found.groups.size()];
    presentRendition = Math.max(0, found.probed);
    tracks = found;
  }

  // The loader's side. Whatever comes from a job that has been cancelled is ignored.

  synchronized void discovered(FeedTracks found) {
    setTracks(found);
    context.wake();
  }

  synchronized void failedToPrepare(LoadException failure) {
    error = failure;
    context.wake();
  }

  /** Returns the next job, or null once the feed is released. */
  @Nullable Job awaitJob() {
    while (true) {
      synchronized (this) {
        if (released || (job != null && !jobIsTaken)) {
          jobIsTaken = true;
          return job;
        }
      }
      context.clock().parkUntil(Clock.NEVER);
    }
  }

  /** Waits until more may be loaded, and returns whether the job is still wanted. */
  boolean awaitRoom(Job running, @Nullable Download transfer) {
    for (boolean paused = false; ; paused = true) {
      synchronized (this) {
        boolean goOn = running.cancellation().isCancelled() || hasRoom();
        if (transfer != null && goOn == paused) {
          transfer.setPaused(!goOn);
        }
        if (goOn) {
          return !running.cancellation().isCancelled();
        }
      }
      if (!paused) {
        context.wake();
      }
      context.clock().parkUntil(Clock.NEVER);
    }
  }

  synchronized boolean awaitsKeyframe() {
    return awaitsKeyframe;
  }

  /** Returns where a track's loaded samples end, or {@link Times#UNSET}. */
  synchronized long endUs(int track) {
    return queues.get(track).endUs();
  }

  synchronized void started(Job running, Segment loading, @Nullable Download transfer) {
    if (!running.cancellation().isCancelled()) {
      segment = loading;
      download = transfer;
      Arrays.fill(lastFormats, null);
    }
  }

  /** Appends a sample; {@code first} says that it is the first of its track in its segment. */
  synchronized void append(
      Job running, int track, Format format, SampleInfo info, ByteBuffer data, boolean first) {
    if (running.cancellation().isCancelled()) {
      return;
    }
    SampleQueue queue = queues.get(track);
    if (!format.equals(lastFormats[track])) {
      lastFormats[track] = format;
      queue.setFormat(tracks().formatOf(track, running.rendition(), format));
    }
    if (format.type == TrackType.VIDEO && first && info.keyframe()) {
      queue.spliceAt(info.timeUs());
      awaitsKeyframe = false;
    }
    loadedRenditions.add(running.rendition());
    stepBytesLeft -= Math.max(data.remaining(), 128);
    queue.append(info, data);
    if (queues.takeReaderWaits() || queues.frontUs() >= wakeAtUs) {
      wakeAtUs = queues.frontUs() + WAKE_EVERY_US;
      context.wake();
    }
  }

  /** Counts a stretch that has no samples as loaded. */
  synchronized void passedGap(Job running, long endUs) {
    if (!running.cancellation().isCancelled()) {
      queues.countAsLoaded(endUs);
      awaitsKeyframe = true;
    }
  }

  synchronized void completed(Job running, long number, Segment loaded, boolean last) {
    if (!running.cancellation().isCancelled()) {
      cursor = new Job.Cursor(loaded.endUs(), running.location(), number + 1, Times.UNSET);
      completedDurationUs = Math.max(1, loaded.durationUs());
      finished = last;
      clearJob();
      context.wake();
    }
  }

  synchronized void finished(Job running) {
    if (!running.cancellation().isCancelled()) {
      finished = true;
      clearJob();
      context.wake();
    }
  }

  synchronized void failed(Job running, LoadException failure) {
    if (!running.cancellation().isCancelled()) {
      jobFailure = failure;
      download = null;
      context.wake();
    }
  }
}
