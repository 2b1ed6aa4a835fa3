package dev.kinora.engine.internal;

import dev.kinora.ItemTimeline;
import dev.kinora.time.Times;

/** Turns the position that the application asked for into one that the item can be played from. */
record StartEntry(Intent.Start start) implements QueuedPeriod.Entry {
  @Override
  public long itemTimeUs(ItemTimeline timeline) {
    if (start.positionUs() == Times.UNSET || (timeline.isLive && !timeline.isSeekable)) {
      return timeline.windowStartUs + timeline.defaultPositionUs;
    }
    long timeUs = Math.max(timeline.windowStartUs, askedUs(timeline));
    return timeline.durationUs == Times.UNSET ? timeUs : Math.min(timeUs, timeline.windowEndUs());
  }

  /** Returns whether playback starts somewhere other than at the position asked for. */
  boolean isAdjusted(ItemTimeline timeline) {
    return start.positionUs() != Times.UNSET && itemTimeUs(timeline) != askedUs(timeline);
  }

  /** A position counts from the window as the application knew it, which may have slid on since. */
  private long askedUs(ItemTimeline timeline) {
    ItemTimeline known = start.window().itemTimeline;
    return (known.isPlaceholder() ? timeline : known).windowStartUs + start.positionUs();
  }
}
