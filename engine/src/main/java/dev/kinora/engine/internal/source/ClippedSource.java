package dev.kinora.engine.internal.source;

import dev.kinora.ItemTimeline;
import dev.kinora.MediaItem;
import dev.kinora.engine.source.MediaSource;
import dev.kinora.time.Times;
import java.util.ArrayList;
import java.util.List;

/** Narrows another source's window. The engine cuts pictures and sound where the periods say. */
final class ClippedSource extends DerivedMediaSource {
  private final MediaItem.ClippingConfiguration clip;

  /** Where the clip's positions count from. It stays put when a live window slides. */
  private long originUs = Times.UNSET;

  ClippedSource(MediaSource source, MediaItem.ClippingConfiguration clip) {
    super(List.of(source));
    this.clip = clip;
  }

  @Override
  ItemTimeline derive(List<ItemTimeline> timelines) {
    ItemTimeline whole = timelines.get(0);
    if (originUs == Times.UNSET) {
      originUs = whole.windowStartUs;
    }
    long cutUs = clip.endPositionUs == Times.UNSET ? Long.MAX_VALUE : originUs + clip.endPositionUs;
    long endUs =
        Math.min(cutUs, whole.durationUs == Times.UNSET ? Long.MAX_VALUE : whole.windowEndUs());
    long startUs = Math.min(endUs, Math.max(whole.windowStartUs, originUs + clip.startPositionUs));
    List<ItemTimeline.Period> periods = new ArrayList<>();
    for (ItemTimeline.Period period :
        whole.periods.subList(whole.periodIndexAt(startUs), whole.periods.size())) {
      if (periods.isEmpty() || period.startUs() < cutUs) {
        boolean isCut = cutUs != Long.MAX_VALUE && cutUs < period.endUs();
        periods.add(
            isCut
                ? new ItemTimeline.Period(
                    period.id(),
                    period.startUs(),
                    cutUs - period.startUs(),
                    period.firstSampleTimeUs())
                : period);
      }
    }
    long defaultUs = Math.max(startUs, Math.min(endUs, whole.defaultItemTimeUs()));
    return whole
        .buildUpon()
        .setPeriods(periods)
        .setWindow(startUs, endUs == Long.MAX_VALUE ? Times.UNSET : endUs - startUs)
        .setDefaultPositionUs(defaultUs - startUs)
        .setIsDynamic(whole.isDynamic && endUs != cutUs)
        .build();
  }
}
