package dev.kinora.streaming.internal.source;

import dev.kinora.ItemTimeline;
import dev.kinora.engine.source.MediaPeriod;
import dev.kinora.engine.source.MediaSource;
import dev.kinora.streaming.internal.model.Presentation;
import dev.kinora.time.Times;

/**
 * A manifest that has been read. Each of its periods is a merge of one {@link Feed} for each group.
 */
final class StreamingSource implements MediaSource {
  private final Presentation presentation;
  private final Session session;
  private final ItemTimeline timeline;

  StreamingSource(Presentation presentation, Session session) {
    this.presentation = presentation;
    this.session = session;
    long originUs = presentation.periods().get(0).startUs();
    timeline =
        new ItemTimeline.Builder()
            .setPeriods(
                presentation.periods().stream()
                    .map(
                        period ->
                            new ItemTimeline.Period(
                                period.id(), period.startUs(), period.durationUs()))
                    .toList())
            .setWindow(
                originUs,
                presentation.durationUs() == Times.UNSET
                    ? Times.UNSET
                    : Math.max(0, presentation.durationUs() - originUs))
            .setDefaultPositionUs(Math.max(0, presentation.startPositionUs() - originUs))
            .setIsSeekable(true)
            .setAdBreaks(presentation.adBreaks())
            .setManifest(session.config.manifests().apply(presentation))
            .build();
  }

  @Override
  public ItemTimeline timeline() {
    return timeline;
  }

  @Override
  public MediaPeriod createPeriod(Object periodId) {
    Presentation.Period period = presentation.periods().get(timeline.indexOfPeriod(periodId));
    long durationUs =
        period.durationUs() != Times.UNSET || presentation.durationUs() == Times.UNSET
            ? period.durationUs()
            : presentation.durationUs() - period.startUs();
    PeriodScope scope = new PeriodScope(session, period, durationUs, presentation.metadata());
    return scope.open();
  }

  @Override
  public void release() {}
}
