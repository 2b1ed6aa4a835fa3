package dev.kinora.engine.internal.source;

import dev.kinora.ErrorCode;
import dev.kinora.ItemTimeline;
import dev.kinora.data.LoadException;
import dev.kinora.engine.source.MediaPeriod;
import dev.kinora.engine.source.MediaSource;
import dev.kinora.time.Times;
import java.net.URI;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** Plays the tracks of several sources together, period by period, on the first one's timeline. */
final class MergedSource extends DerivedMediaSource {
  private final URI uri;

  MergedSource(URI uri, List<MediaSource> parts) {
    super(parts);
    this.uri = uri;
  }

  @Override
  ItemTimeline derive(List<ItemTimeline> timelines) throws LoadException {
    ItemTimeline first = timelines.get(0);
    if (timelines.stream().anyMatch(timeline -> timeline.periods.size() != first.periods.size())) {
      throw new LoadException(
          ErrorCode.UNSUPPORTED, uri, "the merged parts have different numbers of periods");
    }
    boolean lengthKnown =
        timelines.stream().allMatch(timeline -> timeline.durationUs != Times.UNSET);
    long durationUs =
        lengthKnown
            ? timelines.stream().mapToLong(timeline -> timeline.durationUs).max().orElseThrow()
            : Times.UNSET;
    List<ItemTimeline.Period> periods = new ArrayList<>(first.periods);
    ItemTimeline.Period last = periods.remove(periods.size() - 1);
    // The last period lasts until every part has ended.
    periods.add(
        new ItemTimeline.Period(last.id(), last.startUs(), Times.UNSET, last.firstSampleTimeUs()));
    return first
        .buildUpon()
        .setPeriods(periods)
        .setWindow(first.windowStartUs, durationUs)
        .setIsSeekable(timelines.stream().allMatch(timeline -> timeline.isSeekable))
        .build();
  }

  @Override
  public MediaPeriod createPeriod(Object periodId) {
    List<ItemTimeline> timelines = basis();
    int index = timelines.get(0).indexOfPeriod(periodId);
    return new MergedPeriod(
        IntStream.range(0, timelines.size())
            .mapToObj(i -> part(i).createPeriod(timelines.get(i).periods.get(index).id()))
            .toList());
  }
}
