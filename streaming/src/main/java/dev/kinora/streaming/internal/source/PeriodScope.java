package dev.kinora.streaming.internal.source;

import dev.kinora.MediaMetadata;
import dev.kinora.engine.source.MediaPeriod;
import dev.kinora.engine.source.MergedPeriod;
import dev.kinora.streaming.internal.model.Presentation;
import dev.kinora.time.Times;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What the feeds of one open period share. */
final class PeriodScope {
  final Session session;

  /** About how long the period lasts, or {@link Times#UNSET}. */
  final long durationUs;

  final EventTrack events;
  final TimeAnchors anchors = new TimeAnchors();
  private final List<Feed> feeds;

  PeriodScope(
      Session session, Presentation.Period period, long durationUs, MediaMetadata metadata) {
    this.session = session;
    this.durationUs = durationUs;
    events = new EventTrack(this, period, metadata);
    feeds = period.groups().stream().map(group -> new Feed(this, group)).toList();
  }

  MediaPeriod open() {
    feeds.forEach(Feed::prepare);
    return new MergedPeriod(Stream.<MediaPeriod>concat(feeds.stream(), Stream.of(events)).toList());
  }

  /** Returns the feed whose timestamps place those of the others, if any does. */
  @Nullable Feed primary() {
    return feeds.stream().filter(feed -> feed.group.mux() != null).findFirst().orElse(null);
  }

  /** Returns the feeds that have a selected track. For the playback thread only. */
  Stream<Feed> selectedFeeds() {
    return feeds.stream().filter(Feed::isSelected);
  }
}
