package dev.kinora.engine.internal.source;

import dev.kinora.ItemTimeline;
import dev.kinora.engine.extractor.ContainerInfo;
import dev.kinora.engine.source.MediaPeriod;
import dev.kinora.engine.source.MediaSource;
import dev.kinora.time.Times;
import java.util.List;

/**
 * Gives a duration to another source if that turns out to be one picture, and else changes nothing.
 */
final class StillImageSource extends DerivedMediaSource {
  private final long durationUs;

  StillImageSource(MediaSource source, long durationUs) {
    super(List.of(source));
    this.durationUs = durationUs;
  }

  @Override
  ItemTimeline derive(List<ItemTimeline> timelines) {
    ItemTimeline timeline = timelines.get(0);
    return isStill(timeline)
        ? timeline
            .buildUpon()
            .setSinglePeriod(durationUs)
            .setIsSeekable(true)
            .setIsLive(false)
            .build()
        : timeline;
  }

  @Override
  public MediaPeriod createPeriod(Object periodId) {
    MediaPeriod period = super.createPeriod(periodId);
    return isStill(basis().get(0)) ? new StillPeriod(period) : period;
  }

  private static boolean isStill(ItemTimeline timeline) {
    return timeline.manifest instanceof ContainerInfo container && container.isStillImage();
  }

  /**
   * The one sample stays in its queue, where a seek to any time finds it as the frame that is due.
   */
  private final class StillPeriod extends ForwardingMediaPeriod {
    StillPeriod(MediaPeriod period) {
      super(period);
    }

    @Override
    public void seekTo(long positionUs) {}

    @Override
    public void discardBefore(long timeUs, boolean memoryIsShort) {}

    @Override
    public long bufferedPositionUs() {
      return Math.max(0, endPositionUs());
    }

    @Override
    public long endPositionUs() {
      long endUs = super.endPositionUs();
      return endUs == Times.UNSET || loadError() != null ? endUs : durationUs;
    }
  }
}
