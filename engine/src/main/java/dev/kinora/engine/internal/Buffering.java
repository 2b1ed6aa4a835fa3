package dev.kinora.engine.internal;

import dev.kinora.LiveEdge;
import dev.kinora.engine.LoadControl;
import dev.kinora.engine.source.SampleMemory;
import dev.kinora.time.Times;

/** Keeps the period queue loaded as far as the load control wants. */
final class Buffering implements LoadControl.Status {
  /** Kept behind the position, so that a change of audio track finds its run-up. */
  private static final long KEPT_BEHIND_US = 1_000_000;

  /** With this much buffered, playback can share the network. */
  private static final long SLACK_US = 10_000_000;

  private final LoadControl control;
  private final PeriodQueue queue;
  private final SampleMemory memory;
  private final ReadingPace pace = new ReadingPace();
  private long mediaAheadUs;
  private float speed = 1;
  private boolean local;
  private boolean loading;
  private boolean starved;
  private boolean rebuffering;
  private boolean blocked;

  Buffering(LoadControl control, PeriodQueue queue, SampleMemory memory) {
    this.control = control;
    this.queue = queue;
    this.memory = memory;
  }

  /** Frees what has been played, and asks for another step of loading if that is wanted. */
  void update(
      float playbackSpeed,
      long positionUs,
      boolean rendererIsStarved,
      ReadingPace.Activity activity,
      long nowUs) {
    QueuedPeriod playing = queue.playing();
    QueuedPeriod last = queue.loading();
    if (playing.isPrepared()) {
      playing.media().discardBefore(playing.toSampleTimeUs(positionUs) - KEPT_BEHIND_US, false);
    }
    mediaAheadUs = last.bufferedUs() - positionUs;
    speed = playbackSpeed;
    starved = rendererIsStarved;
    if (!last.isPrepared()) {
      loading = last.preparationError() == null;
      blocked = false;
      return;
    }
    local = last.media().isLocal();
    // Asked once, since the loader may finish at any moment.
    boolean loaded = last.isLoaded();
    boolean moreToLoad = !loaded || queue.canExtend();
    boolean needed = moreToLoad && (starved || mediaAheadUs <= 0);
    boolean allowed = moreToLoad && control.shouldContinueLoading(this);
    if (needed && !allowed) {
      playing.media().discardBefore(playing.toSampleTimeUs(positionUs), true);
      allowed = control.shouldContinueLoading(this);
    }
    loading = allowed;
    blocked = needed && !allowed;
    if (loading
        && local
        && !needed
        && control.shouldStartPlayback(this)
        && !pace.takeStep(activity, bufferedUs(), bufferedBytes(), nowUs)) {
      return;
    }
    if (loading && loaded) {
      queue.extend();
    } else if (loading) {
      last.media().continueLoading(last.toSampleTimeUs(positionUs));
    }
  }

  /** Returns whether there is enough to start with, or waiting would bring no more. */
  boolean allowsStart() {
    return !loading
        || queue.playing().isLoaded()
        || queue.playing().source.error() != null
        || control.shouldStartPlayback(this);
  }

  /** Returns whether playback needs media that the load control has no room for. */
  boolean isBlocked() {
    return blocked;
  }

  /** Returns whether other loads would do playback no harm. A live buffer never gets long. */
  boolean hasSlack() {
    long offsetUs = targetLiveOffsetUs();
    return !loading
        || local
        || bufferedUs() >= (offsetUs == Times.UNSET ? SLACK_US : Math.min(SLACK_US, offsetUs / 2));
  }

  void setRebuffering(boolean rebuffering) {
    this.rebuffering = rebuffering;
  }

  long mediaAheadUs() {
    return Math.max(0, mediaAheadUs);
  }

  void reset() {
    loading = false;
    blocked = false;
    rebuffering = false;
  }

  @Override
  public long bufferedUs() {
    return (long) (mediaAheadUs() / (double) speed);
  }

  @Override
  public long bufferedBytes() {
    return memory.bytesInUse();
  }

  @Override
  public long targetLiveOffsetUs() {
    LiveEdge edge = queue.playing().liveEdge();
    return edge == null ? Times.UNSET : edge.targetOffsetUs();
  }

  @Override
  public boolean isLocal() {
    return local;
  }

  @Override
  public boolean isLoading() {
    return loading;
  }

  @Override
  public boolean isStarved() {
    return starved;
  }

  @Override
  public boolean isRebuffering() {
    return rebuffering;
  }
}
