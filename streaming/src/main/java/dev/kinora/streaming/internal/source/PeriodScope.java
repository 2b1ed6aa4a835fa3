package dev.kinora.streaming.internal.source;

import static java.util.Objects.requireNonNull;

import dev.kinora.ItemTimeline;
import dev.kinora.LiveEdge;
import dev.kinora.MediaMetadata;
import dev.kinora.TrackType;
import dev.kinora.data.Cancellation;
import dev.kinora.data.LoadException;
import dev.kinora.engine.internal.source.MergedPeriod;
import dev.kinora.engine.source.MediaPeriod;
import dev.kinora.streaming.internal.model.LikelySound;
import dev.kinora.streaming.internal.model.Presentation;
import dev.kinora.streaming.internal.model.Rendition;
import dev.kinora.streaming.internal.model.RenditionGroup;
import dev.kinora.streaming.internal.model.Segment;
import dev.kinora.streaming.internal.model.SegmentIndex;
import dev.kinora.time.Times;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What the feeds of one open period share. */
final class PeriodScope {
  final Session session;

  /** About how long the period lasts, or {@link Times#UNSET}. */
  final long durationUs;

  /**
   * Gives the playback thread the newest version of the period, or null once it has left a live
   * window.
   */
  final Supplier<Presentation.@Nullable Period> newest;

  final EventTrack events;
  final TimeAnchors anchors = new TimeAnchors();
  private final long startUs;
  private final List<Feed> feeds = new ArrayList<>();
  private final List<MediaPeriod> parts = new ArrayList<>();

  PeriodScope(
      Session session,
      Presentation.Period period,
      Supplier<Presentation.@Nullable Period> newest,
      long durationUs,
      MediaMetadata metadata) {
    this.session = session;
    this.durationUs = durationUs;
    this.newest = newest;
    startUs = period.startUs();
    events = new EventTrack(this, period, metadata);
    for (RenditionGroup group : period.groups()) {
      if (group.type() == TrackType.TEXT) {
        parts.add(new TextFeed(this, group));
      } else {
        feeds.add(new Feed(this, group));
        parts.add(feeds.get(feeds.size() - 1));
      }
    }
    parts.add(events);
  }

  MediaPeriod open() {
    Rendition sound = likelySound();
    feeds.forEach(feed -> feed.prepare(sound));
    return new MergedPeriod(parts);
  }

  long toItemTimeUs(long timeUs) {
    return startUs + timeUs;
  }

  /** Returns the time of the period before which nothing can be fetched. */
  long windowStartUs() {
    return session.isLive() ? session.timeline().windowStartUs - startUs : Long.MIN_VALUE;
  }

  /** Returns the time of the period up to which a live stream has come. */
  long windowEndUs() {
    return session.timeline().windowEndUs() - startUs;
  }

  /** Returns how far the end of a live window is behind what is happening now. */
  long windowLagUs() {
    ItemTimeline timeline = session.timeline();
    LiveEdge edge = timeline.liveEdge;
    return edge == null
        ? 0
        : edge.itemTimeAt(session.context.clock().nowUs()) - timeline.windowEndUs();
  }

  /** Returns whether a segment is the period's last. For the playback thread only. */
  boolean endsWith(Segment segment) {
    Presentation.Period period = newest.get();
    return period != null
        && period.durationUs() != Times.UNSET
        && segment.endUs() + SegmentCursor.ALIGNMENT_US >= period.durationUs();
  }

  /** Returns the time of the period at which playback is likely to join it. */
  long joinUs() {
    return session.timeline().defaultItemTimeUs() - startUs;
  }

  /**
   * Anchors a sequence on the feed whose timestamps place those of the others, unless it is
   * anchored. This blocks.
   */
  void anchorOnPrimary(long sequence, long nearUs, Cancellation cancellation) throws IOException {
    Feed primary = primary();
    if (primary == null || anchors.offsetUs(sequence) != null) {
      return;
    }
    Rendition leading = primary.presentRendition();
    try {
      SegmentIndex index =
          session.placedIndex(
              session.failover.locations(leading).get(0), session.fetcher(cancellation));
      anchors.anchor(sequence, nearUs, session, leading, index, primary.downloads, cancellation);
    } catch (LoadException e) {
      // That is the other feed's failure to deal with.
      cancellation.throwIfCancelled();
    }
  }

  /** Returns the feeds that have a selected track. For the playback thread only. */
  Stream<Feed> selectedFeeds() {
    return feeds.stream().filter(Feed::isSelected);
  }

  private @Nullable Feed primary() {
    return feeds.stream().filter(feed -> feed.group.mux() != null).findFirst().orElse(null);
  }

  /** Where tracks are selected only once a segment has shown them, sound need not wait for that. */
  private @Nullable Rendition likelySound() {
    Feed primary = primary();
    return primary == null
        ? null
        : LikelySound.among(
            session.context.playerState().trackSelectionParameters,
            primary.group.renditions().get(0).format(),
            requireNonNull(primary.group.mux()),
            feeds.stream()
                .filter(feed -> feed.group.mux() == null)
                .map(feed -> feed.group.renditions())
                .toList(),
            Rendition::format);
  }
}
