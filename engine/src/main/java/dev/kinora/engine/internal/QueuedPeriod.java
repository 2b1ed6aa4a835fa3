package dev.kinora.engine.internal;

import static java.util.Objects.requireNonNull;

import dev.kinora.Format;
import dev.kinora.ItemTimeline;
import dev.kinora.PlaybackException;
import dev.kinora.TrackGroup;
import dev.kinora.TrackSelectionParameters;
import dev.kinora.engine.source.MediaPeriod;
import dev.kinora.time.Times;
import java.io.IOException;
import java.util.List;
import java.util.Objects;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * A {@link Span} that is playing or lined up to, and its place on the renderers' timeline. Times
 * are on that timeline unless their name says otherwise.
 *
 * <p>It is prepared in two steps: the item's timeline says which span it is, and then the span's
 * period says which tracks it has.
 */
final class QueuedPeriod {
  /** Picks an item time to start at, once the item's timeline is known. */
  interface Entry {
    long itemTimeUs(ItemTimeline timeline);
  }

  final OpenItem item;

  /** Whether the period opens an item, as opposed to following another period of the same pass. */
  final boolean startsItem;

  private final Entry entry;
  private final long entryUs;
  private @Nullable Span span;
  private @Nullable MediaPeriod media;
  private @Nullable PeriodTracks tracks;
  private @Nullable PlaybackException error;

  /** Renderer time less item time. */
  private long shiftUs;

  /** The period before this one, until this one begins. */
  private @Nullable QueuedPeriod before;

  private boolean released;

  /** Creates a period that is entered where another ends; without one, it begins at time zero. */
  QueuedPeriod(OpenItem item, boolean startsItem, Entry entry, @Nullable QueuedPeriod before) {
    this.item = item;
    this.startsItem = startsItem;
    this.entry = entry;
    this.before = before;
    entryUs = before == null ? 0 : before.endUs();
  }

  /** Takes whichever steps of preparation have become possible, and follows the item's timeline. */
  void update(TrackSelectionParameters wishes, Predicate<Format> supported) {
    ItemTimeline timeline = item.timeline();
    if (timeline == null || error != null) {
      return;
    }
    if (span == null) {
      long itemTimeUs = entry.itemTimeUs(timeline);
      span = Span.at(timeline, itemTimeUs);
      shiftUs = entryUs - itemTimeUs;
      media = item.createPeriod(span.periodId());
    } else {
      span = Objects.requireNonNullElse(span.in(timeline), span);
    }
    try {
      List<TrackGroup> groups = tracks == null ? media().trackGroups() : null;
      if (groups != null) {
        tracks = new PeriodTracks(item, media(), groups, supported);
        tracks.select(wishes, toSampleTimeUs(entryUs));
        media().seekTo(toSampleTimeUs(entryUs));
      }
    } catch (IOException e) {
      error = item.failure(e);
    }
  }

  boolean isPrepared() {
    return tracks != null;
  }

  /** Returns why the period will never be prepared, if it will not. */
  @Nullable PlaybackException preparationError() {
    return error != null || isPrepared() ? error : item.error();
  }

  /** Returns the failure that cut the media short of where the span ends, if any. */
  @Nullable PlaybackException loadError() {
    IOException cause = media().loadError();
    return cause == null || mediaBufferedUs() >= limitUs() ? null : item.failure(cause);
  }

  /** Returns the span, or null until the item's timeline is known. */
  @Nullable Span span() {
    return span;
  }

  MediaPeriod media() {
    return requireNonNull(media);
  }

  PeriodTracks tracks() {
    return requireNonNull(tracks);
  }

  long entryUs() {
    return entryUs;
  }

  /** Returns the time before which nothing of the period is presented. */
  long startUs() {
    return requireNonNull(span).startUs() + shiftUs;
  }

  /** Returns where the span is cut off, or {@link Long#MAX_VALUE}. */
  long limitUs() {
    long endUs = requireNonNull(span).endUs();
    return endUs == Long.MAX_VALUE ? endUs : endUs + shiftUs;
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
      return Math.max(startUs(), Math.min(limitUs(), mediaEndUs + sampleOffsetUs()));
    }
    return mediaBufferedUs() >= limitUs() ? limitUs() : Long.MAX_VALUE;
  }

  boolean isLoaded() {
    return endUs() != Long.MAX_VALUE;
  }

  long bufferedUs() {
    return isPrepared() ? Math.min(endUs(), mediaBufferedUs()) : entryUs;
  }

  /** Returns renderer time less sample time. */
  long sampleOffsetUs() {
    return shiftUs + requireNonNull(span).periodStartUs();
  }

  long toSampleTimeUs(long timeUs) {
    return timeUs - sampleOffsetUs();
  }

  long fromItemTimeUs(long itemTimeUs) {
    return itemTimeUs + shiftUs;
  }

  /** Converts to a position in the item's window. */
  long toPositionUs(long timeUs) {
    return timeUs - shiftUs - requireNonNull(item.timeline()).windowStartUs;
  }

  void begin() {
    before = null;
  }

  boolean hasBegun() {
    return before == null;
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
    if (media != null) {
      media.release();
    }
  }

  private long mediaBufferedUs() {
    return media().bufferedPositionUs() + sampleOffsetUs();
  }
}
