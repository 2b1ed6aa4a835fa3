package dev.kinora.streaming.internal.source;

import static java.util.Objects.requireNonNull;

import dev.kinora.ErrorCode;
import dev.kinora.Player;
import dev.kinora.TrackGroup;
import dev.kinora.TrackType;
import dev.kinora.data.Cancellation;
import dev.kinora.data.LoadException;
import dev.kinora.data.Uris;
import dev.kinora.engine.source.MediaPeriod;
import dev.kinora.engine.source.SampleStream;
import dev.kinora.engine.source.SourceContext;
import dev.kinora.streaming.internal.model.Rendition;
import dev.kinora.streaming.internal.model.RenditionGroup;
import dev.kinora.streaming.internal.model.Segment;
import dev.kinora.time.Times;
import java.io.IOException;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Decides, on the playback thread, what to load of one group of renditions while any of its tracks
 * is selected. Its {@link SegmentLoader} takes the jobs from a {@link JobSlot} and fills a {@link
 * FeedBuffer}.
 */
final class Feed implements MediaPeriod {
  private static final long RECONSIDER_EVERY_US = 100_000;

  /**
   * What is kept of a rendition that the user has deselected, so that its successor has time to
   * load.
   */
  private static final long KEPT_ON_RESELECTION_US = 2_000_000;

  final RenditionGroup group;
  final EarlyDownloads downloads;
  private final PeriodScope scope;
  private final SourceContext context;
  private final FeedBuffer buffer;
  private final JobSlot slot;
  private final LiveRecovery recovery = new LiveRecovery();

  /** Ends what the loader does before its first job. */
  private final Cancellation preparation = new Cancellation();

  private @Nullable Thread loader;
  private @Nullable RenditionChoice choice;
  private @Nullable Hole hole;
  private volatile int lastRendition = Player.INDEX_UNSET;
  private long reconsiderAtUs;
  private long retryAtUs = Long.MIN_VALUE;

  Feed(PeriodScope scope, RenditionGroup group) {
    this.scope = scope;
    this.group = group;
    context = scope.session.context;
    buffer = new FeedBuffer(context);
    slot = new JobSlot(context, buffer);
    downloads = new EarlyDownloads(scope.session);
  }

  /**
   * Starts to find the tracks, or to load the rendition that is likely to be selected if it has it.
   */
  @SuppressWarnings("ReferenceEquality") // Comparing by value would compare whole indices.
  void prepare(@Nullable Rendition likely) {
    if (group.mux() != null) {
      startLoader(null);
      return;
    }
    buffer.setTracks(FeedTracks.declared(group));
    if (group.renditions().stream().anyMatch(each -> each == likely)) {
      startLoader(likely);
    }
  }

  FeedTracks tracks() {
    return buffer.tracks();
  }

  boolean isSelected() {
    return buffer.hasSelection();
  }

  int bitrate() {
    return choice == null ? 0 : choice.bitrate();
  }

  /** Returns the rendition that was last loaded or looked into. Any thread may ask. */
  Rendition presentRendition() {
    int last = lastRendition;
    return group.renditions().get(last != Player.INDEX_UNSET ? last : Math.max(0, tracks().probed));
  }

  @Override
  public @Nullable List<TrackGroup> trackGroups() throws IOException {
    return buffer.trackGroups();
  }

  @Override
  public SampleStream select(TrackGroup trackGroup, List<Integer> trackIndices, long positionUs) {
    int track = tracks().groups.indexOf(trackGroup);
    boolean wasIdle = !isSelected();
    SampleStream stream = buffer.select(track);
    if (choice == null) {
      choice = new RenditionChoice(scope, group, tracks());
    }
    if (track == 0) {
      choice.select(trackIndices);
    }
    Set<Integer> loaded = buffer.loadedRenditions();
    if (wasIdle && (loaded.isEmpty() || !buffer.canDecodeFrom(positionUs))) {
      restartAt(positionUs);
    } else if (track == 0 && !trackIndices.containsAll(loaded)) {
      reloadFrom(positionUs + KEPT_ON_RESELECTION_US);
    }
    // What failed under an earlier selection says little about this one.
    if (wasIdle && buffer.error() != null) {
      reopen();
    }
    return stream;
  }

  @Override
  public void seekTo(long positionUs) {
    if (isSelected() && !buffer.canDecodeFrom(positionUs)) {
      restartAt(positionUs);
    }
  }

  @Override
  public void continueLoading(long positionUs) {
    if (!isSelected()) {
      preparation.cancel();
      downloads.dropAll();
    }
    if (endPositionUs() != Times.UNSET) {
      return;
    }
    RenditionChoice chooser = requireNonNull(choice);
    long bufferedUs = buffer.bufferedPositionUs() - positionUs;
    JobSlot.State state = slot.state();
    LoadException failure = null;
    if (state instanceof JobSlot.Failed failed) {
      cancelJob();
      if (scope.session.isLive()) {
        recover(failed);
      } else {
        failure = failed.failure();
        chooser.failed(failed.job());
      }
    } else if (isTimeToReconsider(state)
        && state instanceof JobSlot.Loading loading
        && loading.download().showsLink(buffer.bufferedPositionUs() - loading.segment().startUs())
        && chooser.shouldAbandon(loading.download(), loading.segment(), bufferedUs)) {
      cancelJob();
    }
    if (context.clock().nowUs() < retryAtUs) {
      context.wakeAt(retryAtUs);
      return;
    }
    boolean wasFull = buffer.allowStep();
    // The last segment may have come in meanwhile.
    if (slot.state() instanceof JobSlot.Idle idle && endPositionUs() == Times.UNSET) {
      if (idle.loaded() != null) {
        chooser.succeeded(Math.max(1, idle.loaded().durationUs()));
        recovery.end();
        if (hole != null && !leave(hole, positionUs)) {
          return;
        }
      }
      startJob(chooser.next(idle.cursor(), bufferedUs, tracks().firstCaptionTrack() > 1), failure);
    } else if (wasFull) {
      rouseLoader();
    }
  }

  @Override
  public long bufferedPositionUs() {
    return isSelected() ? buffer.bufferedPositionUs() : 0;
  }

  /** A feed that is not selected has nothing to load, and no say in where the period ends. */
  @Override
  public long endPositionUs() {
    return isSelected() ? buffer.endPositionUs() : 0;
  }

  @Override
  public @Nullable IOException loadError() {
    return isSelected() ? buffer.error() : null;
  }

  @Override
  public boolean isLocal() {
    return Uris.isLocal(scope.session.uri()) && !scope.session.isLive();
  }

  @Override
  public void discardBefore(long timeUs, boolean memoryIsShort) {
    buffer.discardBefore(timeUs, memoryIsShort);
  }

  @Override
  public void release() {
    preparation.cancel();
    slot.close();
    downloads.close();
    buffer.restartAt(0);
    if (loader != null) {
      rouseLoader();
      loader.interrupt();
    }
  }

  private void restartAt(long positionUs) {
    cancelJob();
    long runUpUs = buffer.restartAt(positionUs) ? SampleStream.runUpUs(TrackType.AUDIO) : 0;
    slot.moveTo(Job.Cursor.seek(positionUs, runUpUs));
    reopen();
  }

  private void reloadFrom(long timeUs) {
    cancelJob();
    long cutUs = buffer.cutAfter(timeUs);
    if (cutUs != Times.UNSET) {
      slot.moveTo(new Job.Cursor(cutUs, null, 0, Times.UNSET));
      reopen();
    }
  }

  private void reopen() {
    buffer.reopen();
    recovery.end();
    hole = null;
    retryAtUs = Long.MIN_VALUE;
    requireNonNull(choice).restart();
  }

  /** Sets a live feed up for its next try after a failure, or ends it. */
  private void recover(JobSlot.Failed failed) {
    RenditionChoice chooser = requireNonNull(choice);
    Session session = scope.session;
    Segment segment = failed.segment();
    LoadException failure = failed.failure();
    boolean mayFindLater = hole != null && (segment == null || !hole.isBeyond(segment));
    if (failure.errorCode == ErrorCode.BEHIND_LIVE_WINDOW
        || (!mayFindLater && recovery.hasLeftWindow(failed, scope.windowStartUs()))) {
      buffer.finish(SegmentCursor.behindWindow(session));
      return;
    }
    long nowUs = context.clock().nowUs();
    boolean first = recovery.begin(nowUs);
    if (segment != null && failure.errorCode == ErrorCode.HTTP_STATUS) {
      requireNonNull(session.liveStream()).noteMissingSegment();
    }
    if (recovery.excuses(failed, chooser.hasOtherHost(failed.job()), scope.windowEndUs(), nowUs)) {
      // A segment that is a moment late is no news.
      if (first && failure.errorCode == ErrorCode.IO) {
        session.warn(failure, "trying again");
      }
      chooser.repeat(failed.job());
      retryLater(nowUs);
      return;
    }
    chooser.failed(failed.job());
    if (chooser.hasCandidates()) {
      if (recovery.takeFirstBlame()) {
        session.warnOfFailover(failure);
      }
      return;
    }
    switch (recovery.lastResort(failed, scope.windowEndUs(), nowUs)) {
      case TRY_AGAIN -> retryLater(nowUs);
      case SKIP_SEGMENT -> lookBeyond(failed, nowUs);
      case GIVE_UP -> buffer.finish(LiveRecovery.explain(failure, session));
    }
    chooser.forgive();
  }

  private void lookBeyond(JobSlot.Failed failed, long nowUs) {
    Segment segment = requireNonNull(failed.segment());
    hole = hole != null ? hole : new Hole(failed.job().cursor(), segment, failed.failure());
    if (scope.endsWith(segment)) {
      scope.session.warn(hole.failure, "passing over it");
      buffer.passGap(segment.endUs());
      buffer.finish(null);
    } else if (hole.isBeyond(segment)) {
      retryLater(nowUs);
    } else {
      slot.moveTo(hole.further());
    }
  }

  private void retryLater(long nowUs) {
    retryAtUs = nowUs + recovery.pauseUs(nowUs);
    if (hole != null) {
      slot.moveTo(hole.back());
    }
  }

  /** Ends the search at a hole, now that a segment has loaded, and returns whether to go on. */
  private boolean leave(Hole left, long positionUs) {
    hole = null;
    // After an outage, segments can be had again before the manifest has brought the window up to
    // date.
    long staleUs = Math.max(0, scope.windowLagUs() - 2 * left.segment.durationUs());
    if (left.isPassed() && left.segment.endUs() <= scope.windowStartUs() + staleUs) {
      buffer.restartAt(positionUs);
      buffer.finish(SegmentCursor.behindWindow(scope.session));
      return false;
    } else if (left.isPassed()) {
      scope.session.warn(left.failure, "passing over it");
    }
    return true;
  }

  private boolean isTimeToReconsider(JobSlot.State state) {
    if (state instanceof JobSlot.Idle) {
      return false;
    }
    long nowUs = context.clock().nowUs();
    boolean due = nowUs >= reconsiderAtUs;
    reconsiderAtUs = due ? nowUs + RECONSIDER_EVERY_US : reconsiderAtUs;
    context.wakeAt(reconsiderAtUs);
    return due;
  }

  private void startJob(@Nullable Job job, @Nullable LoadException failure) {
    if (job == null) {
      buffer.finish(
          failure != null
              ? failure
              : new LoadException(
                  ErrorCode.IO, scope.session.uri(), "every selected rendition has failed"));
      return;
    }
    if (failure != null) {
      scope.session.warnOfFailover(failure);
    }
    lastRendition = job.rendition();
    if (!job.continues()) {
      buffer.requireKeyframe();
    }
    reconsiderAtUs = context.clock().nowUs() + RECONSIDER_EVERY_US;
    context.wakeAt(reconsiderAtUs);
    slot.post(job);
    rouseLoader();
  }

  private void cancelJob() {
    slot.cancel();
    if (loader != null) {
      rouseLoader();
    }
  }

  private void rouseLoader() {
    if (loader == null) {
      startLoader(null);
    } else {
      context.clock().unpark(loader);
    }
  }

  private void startLoader(@Nullable Rendition likely) {
    FeedStart start = new FeedStart(scope, group, downloads, likely, preparation);
    loader =
        context.startThread(
            "loader", new SegmentLoader(scope, group, slot, buffer, downloads, start));
  }
}
