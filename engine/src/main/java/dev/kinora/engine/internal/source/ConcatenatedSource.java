package dev.kinora.engine.internal.source;

import dev.kinora.ErrorCode;
import dev.kinora.ItemTimeline;
import dev.kinora.MediaItem;
import dev.kinora.data.LoadException;
import dev.kinora.engine.source.MediaPeriod;
import dev.kinora.engine.source.MediaSource;
import dev.kinora.time.Times;
import java.util.ArrayList;
import java.util.List;

/** Lays the windows of several sources end to end. */
final class ConcatenatedSource extends DerivedMediaSource {
  private record PartPeriod(int part, Object periodId) {}

  private final List<MediaItem> items;

  ConcatenatedSource(List<MediaItem> items, List<MediaSource> parts) {
    super(parts);
    this.items = items;
  }

  @Override
  ItemTimeline derive(List<ItemTimeline> timelines) throws LoadException {
    List<ItemTimeline.Period> periods = new ArrayList<>();
    long elapsedUs = 0;
    for (int part = 0; part < timelines.size(); part++) {
      ItemTimeline timeline = timelines.get(part);
      if (timeline.durationUs == Times.UNSET || timeline.isDynamic) {
        throw new LoadException(
            ErrorCode.UNSUPPORTED,
            items.get(part).localConfiguration.uri,
            "it has no fixed duration, so it cannot be part of a concatenation");
      }
      for (ItemTimeline.Period period : timeline.periods) {
        long hiddenUs = Math.max(0, timeline.windowStartUs - period.startUs());
        periods.add(
            new ItemTimeline.Period(
                new PartPeriod(part, period.id()),
                elapsedUs + period.startUs() + hiddenUs - timeline.windowStartUs,
                period.durationUs() == Times.UNSET ? Times.UNSET : period.durationUs() - hiddenUs,
                period.firstSampleTimeUs() + hiddenUs));
      }
      elapsedUs += timeline.durationUs;
    }
    return new ItemTimeline.Builder()
        .setPeriods(periods)
        .setWindow(0, elapsedUs)
        .setIsSeekable(timelines.stream().allMatch(timeline -> timeline.isSeekable))
        .build();
  }

  @Override
  public MediaPeriod createPeriod(Object periodId) {
    PartPeriod id = (PartPeriod) periodId;
    return part(id.part()).createPeriod(id.periodId());
  }
}
