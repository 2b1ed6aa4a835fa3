package dev.kinora.streaming.internal.source;

import dev.kinora.MediaMetadata;
import dev.kinora.TrackType;
import dev.kinora.data.Cancellation;
import dev.kinora.data.LoadException;
import dev.kinora.engine.source.MediaPeriod;
import dev.kinora.engine.source.MergedPeriod;
import dev.kinora.streaming.internal.model.Presentation;
import dev.kinora.streaming.internal.model.Rendition;
import dev.kinora.streaming.internal.model.RenditionGroup;
import dev.kinora.streaming.internal.model.SegmentIndex;
import dev.kinora.time.Times;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** What the feeds of one open period share. */
final class PeriodScope {
  final Session session;

  /** About how long the period lasts, or {@link Times#UNSET}. */
  final long durationUs;

  final EventTrack events;
  final TimeAnchors anchors = new TimeAnchors();
  private final List<Feed> feeds = new ArrayList<>();
  private final List<MediaPeriod> parts = new ArrayList<>();

  PeriodScope(
      Session session, Presentation.Period period, long durationUs, MediaMetadata metadata) {
    this.session = session;
    this.durationUs = durationUs;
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
    feeds.forEach(Feed::prepare);
    return new MergedPeriod(parts);
  }

  /**
   * Anchors a sequence on the feed whose timestamps place those of the others, unless it is
   * anchored. This blocks.
   */
  void anchorOnPrimary(long sequence, Cancellation cancellation) throws IOException {
    Feed primary = feeds.stream().filter(feed -> feed.group.mux() != null).findFirst().orElse(null);
    if (primary == null || anchors.offsetUs(sequence) != null) {
      return;
    }
    Rendition leading = primary.presentRendition();
    try {
      SegmentIndex index =
          session.index(session.failover.locations(leading).get(0), session.fetcher(cancellation));
      anchors.anchor(sequence, session, leading, index, cancellation);
    } catch (LoadException e) {
      // That is the other feed's failure to deal with.
      cancellation.throwIfCancelled();
    }
  }

  /** Returns the feeds that have a selected track. For the playback thread only. */
  Stream<Feed> selectedFeeds() {
    return feeds.stream().filter(Feed::isSelected);
  }
}
