package dev.kinora.engine.internal;

import static java.util.Objects.requireNonNull;

import dev.kinora.AdBreak;
import dev.kinora.Format;
import dev.kinora.ItemTimeline;
import dev.kinora.LiveEdge;
import dev.kinora.MediaMetadata;
import dev.kinora.PlaybackException;
import dev.kinora.TrackGroup;
import dev.kinora.TrackSelectionParameters;
import dev.kinora.engine.source.MediaPeriod;
import dev.kinora.time.Times;
import java.io.IOException;
import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * A {@link Step} that is playing or lined up to, and its place on the renderers' timeline. Times
 * are on that timeline unless they are said to be item times.
 *
 * <p>It is prepared in two stages: the source's timeline says which span it is, and then the span's
 * period says which tracks it has.
 */
final class QueuedPeriod {
  /** A gap of this length between two periods is no loss of media. */
  private static final long SEAM_US = 500_000;

  final Step step;

  /** The playlist item. */
  final OpenItem item;

  /** What is played: the item, or one of its ads. */
  final OpenItem source;

  /** The period before this one, until this one begins. */
  private @Nullable QueuedPeriod before;

  private long entryUs;
  private long overlapUs;
  private long fadeOutFromUs = Long.MAX_VALUE;
  private @Nullable Span span;
  private @Nullable MediaPeriod media;
  private @Nullable PeriodTracks tracks;
  private @Nullable PlaybackException error;
  private MediaMetadata metadata = MediaMetadata.EMPTY;

  /** Renderer time less sample time. It is fixed once a renderer can have read anything. */
  private long sampleOffsetUs;

  private long breaksAfterUs;
  private long cutUs = Long.MAX_VALUE;
  private boolean pausedAtEnd;
  private boolean adLeft;
  private boolean released;

  /** Creates a period that is entered where another ends; without one, it begins at time zero. */
  QueuedPeriod(Step step, OpenItem item, OpenItem source, @Nullable QueuedPeriod before) {
    this.step = step;
    this.item = item;
    this.source = source;
    this.before = before;
    entryUs = before == null ? 0 : before.endUs();
  }

  /**
   * Takes whichever stages of preparation have become possible, and follows the source's timeline.
   */
  void update(
      TrackSelectionParameters wishes, Predicate<Format> supported, long positionUs, long nowUs) {
    ItemTimeline timeline = source.timeline();
    if (timeline == null || error != null) {
      return;
    }
    if (span == null) {
      enter(timeline, nowUs);
    } else {
      span = span.following(timeline);
    }
    cutForNextBreak(timeline, positionUs);
    try {
      List<TrackGroup> groups = tracks == null ? media().trackGroups() : null;
      if (groups != null) {
        metadata = media().metadata();
        tracks =
            new PeriodTracks(
                source, media(), groups, requireNonNull(span).sampleZeroUs(), supported);
        tracks.select(wishes, toSampleTimeUs(entryUs));
        media().seekTo(decodeFromUs(entryUs));
      }
    } catch (IOException e) {
      error = source.failure(e);
    }
  }

  /** Moves loading to a time in this period, which must be prepared. */
  void seekTo(long timeUs) {
    breaksAfterUs = toItemTimeUs(timeUs);
    cutUs = Long.MAX_VALUE;
    pausedAtEnd = false;
    cutForNextBreak(requireNonNull(source.timeline()), timeUs);
    media().seekTo(decodeFromUs(timeUs));
  }

  /**
   * Makes this period begin before the one before it has ended. No renderer may have read it yet.
   */
  void overlap(long durationUs) {
    overlapUs = durationUs;
    entryUs -= durationUs;
    sampleOffsetUs -= durationUs;
    requireNonNull(before).fadeOutFromUs = entryUs;
  }

  boolean isPrepared() {
    return tracks != null;
  }

  /** Stops waiting for a period that is not prepared. */
  void failPreparation(PlaybackException cause) {
    error = cause;
  }

  /** Returns why the period will never be prepared, if it will not. */
  @Nullable PlaybackException preparationError() {
    return error != null || isPrepared() ? error : source.error();
  }

  /** Returns the failure that ended the media short of where it was to be cut off, if any. */
  @Nullable PlaybackException loadError() {
    return failedShort() ? source.failure(requireNonNull(media().loadError())) : null;
  }

  /** Returns whether the window has moved on past this period's end, so that nothing joins it. */
  boolean isLeftBehind() {
    return isLoaded()
        && toItemTimeUs(endUs()) + SEAM_US < requireNonNull(source.timeline()).windowStartUs;
  }

  /**
   * Returns the edge to keep up with, or null unless this is the content of a running live item.
   */
  @Nullable LiveEdge liveEdge() {
    ItemTimeline timeline = item.timeline();
    return span != null
            && step.ad() == null
            && timeline != null
            && timeline.isLive
            && timeline.isDynamic
        ? timeline.liveEdge
        : null;
  }

  /** Returns the span, or null until the source's timeline is known. */
  @Nullable Span span() {
    return span;
  }

  MediaPeriod media() {
    return requireNonNull(media);
  }

  PeriodTracks tracks() {
    return requireNonNull(tracks);
  }

  /** Returns the media's tags, with the timed metadata that has been presented laid over them. */
  MediaMetadata metadata() {
    return metadata;
  }

  void setMetadata(MediaMetadata metadata) {
    this.metadata = metadata;
  }

  long entryUs() {
    return entryUs;
  }

  long overlapUs() {
    return overlapUs;
  }

  /** Returns the time before which nothing of the period is presented. */
  long startUs() {
    return fromItemTimeUs(requireNonNull(span).startUs());
  }

  /** Returns the time from which nothing of the period is presented, or {@link Long#MAX_VALUE}. */
  long limitUs() {
    return failedShort() ? endUs() : plannedLimitUs();
  }

  /**
   * Returns where the period ends once it is loaded to there, and {@link Long#MAX_VALUE} before.
   */
  long endUs() {
    if (!isPrepared()) {
      return Long.MAX_VALUE;
    }
    long mediaEndUs = media().endPositionUs();
    if (mediaEndUs != Times.UNSET) {
      // One that is lined up must not end before the period in front of it does.
      long earliestUs = hasBegun() ? startUs() : entryUs;
      return Math.max(earliestUs, Math.min(plannedLimitUs(), mediaEndUs + sampleOffsetUs));
    }
    return mediaBufferedUs() >= plannedLimitUs() ? plannedLimitUs() : Long.MAX_VALUE;
  }

  /** Returns where the next period begins to fade in, or {@link Long#MAX_VALUE} if it does not. */
  long fadeOutFromUs() {
    return fadeOutFromUs;
  }

  /** Returns where the next period takes over as the playing one. */
  long handOverUs() {
    return Math.min(endUs(), fadeOutFromUs);
  }

  boolean isLoaded() {
    return endUs() != Long.MAX_VALUE;
  }

  long bufferedUs() {
    return isPrepared() ? Math.min(endUs(), mediaBufferedUs()) : entryUs;
  }

  /** Returns the item time after which an ad break still lies ahead. */
  long breaksAfterUs() {
    return breaksAfterUs;
  }

  /**
   * Returns the item time at which the content is cut for an ad break, or {@link Long#MAX_VALUE}.
   */
  long cutUs() {
    return cutUs;
  }

  /** Returns whether the period ends for an ad break, with more of its span to come. */
  boolean endsAtCut() {
    return cutUs < requireNonNull(span).endUs() && endUs() >= fromItemTimeUs(cutUs);
  }

  long sampleOffsetUs() {
    return sampleOffsetUs;
  }

  long toSampleTimeUs(long timeUs) {
    return timeUs - sampleOffsetUs;
  }

  /**
   * Returns the sample time to decode for a position. At the very end that is the last moment
   * before.
   */
  long decodeFromUs(long timeUs) {
    return toSampleTimeUs(Math.min(timeUs, plannedLimitUs() - 1));
  }

  long fromItemTimeUs(long itemTimeUs) {
    return itemTimeUs - requireNonNull(span).sampleZeroUs() + sampleOffsetUs;
  }

  /** Converts to a position in the window of the content or the ad. */
  long toPositionUs(long timeUs) {
    return toItemTimeUs(timeUs) - requireNonNull(source.timeline()).windowStartUs;
  }

  void begin() {
    before = null;
  }

  boolean hasBegun() {
    return before == null;
  }

  /**
   * Returns whether the player has paused at this period's end, as it may be set to at an item's.
   */
  boolean hasPausedAtEnd() {
    return pausedAtEnd;
  }

  /**
   * Returns whether this was the playlist's last ad, so that the player rests at the content's end.
   */
  boolean isAdLeft() {
    return adLeft;
  }

  void noteAdLeft() {
    adLeft = true;
  }

  void notePausedAtEnd() {
    pausedAtEnd = true;
  }

  /** Returns this period or, if it was dropped before its turn, the last before it that was not. */
  QueuedPeriod lastSurvivor() {
    return released && before != null ? before.lastSurvivor() : this;
  }

  boolean isReleased() {
    return released;
  }

  void release() {
    released = true;
    if (before != null) {
      before.fadeOutFromUs = Long.MAX_VALUE;
    }
    if (media != null) {
      media.release();
    }
  }

  private void enter(ItemTimeline timeline, long nowUs) {
    Span named = step.periodId() == null ? null : Span.ofPeriod(timeline, step.periodId());
    long itemTimeUs =
        step.itemTimeUs() == Times.UNSET ? timeline.defaultItemTimeAt(nowUs) : step.itemTimeUs();
    span = named != null ? named : Span.at(timeline, itemTimeUs);
    breaksAfterUs = named != null ? named.startUs() : Math.max(itemTimeUs, span.startUs());
    sampleOffsetUs = entryUs - (breaksAfterUs - span.sampleZeroUs());
    media = source.createPeriod(span.periodId());
  }

  /**
   * A cut stays even if its break goes, since renderers may have stopped there; the content then
   * resumes from it. Content that cannot seek could not resume, so it is not cut.
   */
  private void cutForNextBreak(ItemTimeline timeline, long positionUs) {
    if (step.ad() != null || !timeline.isSeekable) {
      return;
    }
    AdBreak next = Sequencer.nextBreak(timeline, breaksAfterUs);
    cutUs = Math.min(cutUs, next == null ? Long.MAX_VALUE : next.timeUs());
    if (hasBegun()) {
      breaksAfterUs = Math.max(breaksAfterUs, Math.min(toItemTimeUs(positionUs), cutUs) - 1);
    }
  }

  private boolean failedShort() {
    return isPrepared() && media().loadError() != null && mediaBufferedUs() < plannedLimitUs();
  }

  private long plannedLimitUs() {
    long endUs = Math.min(cutUs, requireNonNull(span).endUs());
    return endUs == Long.MAX_VALUE ? endUs : fromItemTimeUs(endUs);
  }

  long toItemTimeUs(long timeUs) {
    return timeUs - sampleOffsetUs + requireNonNull(span).sampleZeroUs();
  }

  private long mediaBufferedUs() {
    return media().bufferedPositionUs() + sampleOffsetUs;
  }
}
