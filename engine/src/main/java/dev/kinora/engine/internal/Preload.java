package dev.kinora.engine.internal;

import dev.kinora.Format;
import dev.kinora.ItemTimeline;
import dev.kinora.Limits;
import dev.kinora.LiveEdge;
import dev.kinora.Player;
import dev.kinora.PreloadItem;
import dev.kinora.TrackSelectionParameters;
import dev.kinora.engine.source.MediaSource;
import dev.kinora.time.Times;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One item that is opened, and loaded a little, as if it were about to play. */
final class Preload {
  final PreloadItem wish;
  final long openedAtUs;

  private final PreloadContext context;
  private final PreloadedSource source;
  private final OpenItem item;
  private @Nullable QueuedPeriod period;

  Preload(PreloadItem wish, MediaSource.Factory sources, PreloadContext context, Limits limits) {
    this.wish = wish;
    this.context = context;
    openedAtUs = context.clock().nowUs();
    source = new PreloadedSource(sources.create(wish.mediaItem(), context));
    // It is told of no subtitle files, since playback does not wait for those.
    item =
        new OpenItem(
            this,
            wish.mediaItem(),
            Player.INDEX_UNSET,
            source,
            new SideloadedSubtitles(context, limits),
            new AdHistory());
  }

  /** Returns whether it has failed, or is a broadcast that grows stale in its connection. */
  boolean isUseless() {
    item.refresh();
    ItemTimeline timeline = item.timeline();
    return item.error() != null
        || (timeline != null && timeline.isLive && !timeline.isDynamic && !timeline.isSeekable)
        || (period != null && (period.preparationError() != null || period.loadError() != null));
  }

  /** Returns whether what is known of a live stream ends before the place at which to join it. */
  boolean isBehindLive() {
    ItemTimeline timeline = item.timeline();
    if (timeline == null || timeline.liveEdge == null) {
      return false;
    }
    LiveEdge edge = timeline.liveEdge;
    return edge.itemTimeAt(context.clock().nowUs()) - edge.targetOffsetUs()
        > timeline.windowEndUs();
  }

  /** Takes the next stage of preparation, and returns whether there is more to do or to load. */
  boolean prepare(TrackSelectionParameters wishes, Predicate<Format> supported, long durationUs) {
    ItemTimeline timeline = item.timeline();
    if (timeline == null || timeline.isDynamic) {
      // A live stream keeps its manifest up to date, but its media would be old by its turn.
      return timeline == null;
    }
    if (period == null) {
      period = new QueuedPeriod(Step.content(this, true, itemTimeUs(timeline)), item, item, null);
    }
    period.update(wishes, supported, 0, context.clock().nowUs());
    if (!period.isPrepared()) {
      return true;
    }
    if (!period.tracks().isUpToDate(wishes)) {
      period.tracks().select(wishes, period.toSampleTimeUs(0));
      period.seekTo(0);
    }
    return !period.isLoaded() && period.bufferedUs() < durationUs;
  }

  void continueLoading() {
    if (period != null && period.isPrepared()) {
      period.media().continueLoading(period.toSampleTimeUs(0));
    }
  }

  long bytes() {
    return context.memory().bytesInUse();
  }

  /** Gives the source to the player, in place of a release. */
  MediaSource handOver() {
    PeriodTracks tracks = period != null && period.isPrepared() ? period.tracks() : null;
    source.handOver(
        stream ->
            tracks != null
                && Stream.of(Lane.values()).anyMatch(lane -> stream.equals(tracks.stream(lane))));
    context.handOver();
    return source;
  }

  void release() {
    item.release();
  }

  private long itemTimeUs(ItemTimeline timeline) {
    if (wish.startPositionMs() == Player.TIME_UNSET || !timeline.isSeekable) {
      return Times.UNSET;
    }
    long lastUs = timeline.durationUs == Times.UNSET ? Times.MAX_US : timeline.durationUs;
    return timeline.windowStartUs
        + Times.msToUs(Math.min(wish.startPositionMs(), Times.usToMs(lastUs)));
  }
}
