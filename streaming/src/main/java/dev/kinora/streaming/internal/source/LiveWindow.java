package dev.kinora.streaming.internal.source;

import dev.kinora.ItemTimeline;
import dev.kinora.LiveEdge;
import dev.kinora.MediaItem;
import dev.kinora.streaming.internal.model.LiveStream;
import dev.kinora.time.Times;

/** Makes the timeline of a live stream from its state and the application's wishes. */
final class LiveWindow {
  private LiveWindow() {}

  /**
   * Sets the window and the edge.
   *
   * @param driftUs how far the media's times are ahead of the manifest's
   */
  static void describe(
      LiveStream.State state,
      MediaItem.LiveConfiguration wishes,
      long driftUs,
      long nowUs,
      ItemTimeline.Builder timeline) {
    long startUs =
        Math.max(state.presentation().periods().get(0).startUs(), state.windowStartUs() + driftUs);
    long endUs = Math.max(startUs, state.windowEndUs() + driftUs);
    timeline
        .setWindow(startUs, endUs - startUs)
        .setEpochOffsetUs(
            state.epochOffsetUs() == Times.UNSET ? Times.UNSET : state.epochOffsetUs() - driftUs);
    if (state.edge() == null) {
      timeline.setDefaultPositionUs(0);
      return;
    }
    LiveEdge edge = withWishes(state.edge(), state.leastOffsetUs(), wishes, driftUs);
    long wantedUs = edge.itemTimeAt(nowUs) - edge.targetOffsetUs();
    // A stream that has fallen behind its own schedule is joined as far from its end as usual.
    long defaultUs = wantedUs <= endUs ? wantedUs : endUs - edge.targetOffsetUs();
    timeline
        .setIsLive(true)
        .setIsDynamic(true)
        .setLiveEdge(edge)
        .setDefaultPositionUs(Math.max(0, defaultUs - startUs));
  }

  /** The application's word wins over the manifest's, and what is possible over both. */
  private static LiveEdge withWishes(
      LiveEdge stated, long leastUs, MediaItem.LiveConfiguration wishes, long driftUs) {
    long targetUs = Times.msToUs(wishes.targetOffsetMs);
    long minUs = Times.msToUs(wishes.minOffsetMs);
    long maxUs = Times.msToUs(wishes.maxOffsetMs);
    if (targetUs == Times.UNSET) {
      targetUs = Math.max(stated.targetOffsetUs(), minUs);
      targetUs = maxUs == Times.UNSET ? targetUs : Math.min(targetUs, maxUs);
    }
    targetUs = Math.max(targetUs, leastUs);
    minUs = minUs == Times.UNSET ? stated.minOffsetUs() : minUs;
    if (maxUs == Times.UNSET && stated.maxOffsetUs() > targetUs) {
      maxUs = stated.maxOffsetUs();
    }
    return new LiveEdge(
        stated.originUs() - driftUs,
        targetUs,
        Math.min(Math.max(minUs, leastUs), targetUs),
        maxUs == Times.UNSET ? maxUs : Math.max(maxUs, targetUs),
        speed(wishes.minPlaybackSpeed, stated.minSpeed(), 0.5f, 1),
        speed(wishes.maxPlaybackSpeed, stated.maxSpeed(), 1, 2));
  }

  private static float speed(float wished, float stated, float least, float most) {
    return Math.max(least, Math.min(wished > 0 ? wished : stated, most));
  }
}
