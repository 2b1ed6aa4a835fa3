package dev.kinora.streaming.internal.source;

import static java.util.Objects.requireNonNull;

import dev.kinora.AdBreak;
import dev.kinora.ItemTimeline;
import dev.kinora.MediaItem;
import dev.kinora.Player;
import dev.kinora.engine.source.MediaPeriod;
import dev.kinora.engine.source.MediaSource;
import dev.kinora.streaming.StreamManifest;
import dev.kinora.streaming.internal.model.LiveStream;
import dev.kinora.streaming.internal.model.Presentation;
import dev.kinora.time.Times;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A manifest that has been read. Each of its periods is a merge of one feed for each group. */
final class StreamingSource implements MediaSource {
  private final Session session;
  private final MediaItem.LiveConfiguration wishes;
  private Presentation presentation;
  private StreamManifest manifest;
  private LiveStream.@Nullable State state;
  private long driftUs;

  /** The drift at which each ad break was first seen, by its id. A break must not move. */
  private Map<String, Long> breakDriftsUs = Map.of();

  private @Nullable ItemTimeline timeline;

  StreamingSource(Presentation presentation, Session session, MediaItem.LiveConfiguration wishes) {
    this.presentation = presentation;
    this.session = session;
    this.wishes = wishes;
    manifest = session.config.manifests().apply(presentation);
    session.follow(presentation.live());
  }

  @Override
  @SuppressWarnings(
      "ReferenceEquality") // A live stream keeps its objects for as long as nothing changes.
  public ItemTimeline timeline() throws IOException {
    LiveStream live = session.liveStream();
    LiveStream.State newest = live == null ? null : live.state();
    if (timeline == null || newest != state || driftUs != session.driftUs()) {
      state = newest;
      driftUs = session.driftUs();
      if (newest != null && newest.presentation() != presentation) {
        presentation = newest.presentation();
        manifest = session.config.manifests().apply(presentation);
      }
      timeline = describe();
      session.noteTimeline(timeline);
    }
    return timeline;
  }

  @Override
  public MediaPeriod createPeriod(Object periodId) {
    Presentation.Period period = requireNonNull(period(periodId));
    long durationUs =
        period.durationUs() != Times.UNSET || presentation.durationUs() == Times.UNSET
            ? period.durationUs()
            : presentation.durationUs() - period.startUs();
    return new PeriodScope(
            session,
            period,
            () -> period(periodId),
            session.isLive() ? Times.UNSET : durationUs,
            presentation.metadata())
        .open();
  }

  @Override
  public void release() {}

  private Presentation.@Nullable Period period(Object id) {
    int index = requireNonNull(timeline).indexOfPeriod(id);
    return index == Player.INDEX_UNSET ? null : presentation.periods().get(index);
  }

  private List<AdBreak> adBreaks() {
    Map<String, Long> known = breakDriftsUs;
    breakDriftsUs = new HashMap<>();
    List<AdBreak> breaks = new ArrayList<>();
    for (AdBreak adBreak : presentation.adBreaks()) {
      long shiftUs = known.getOrDefault(adBreak.id(), driftUs);
      breakDriftsUs.put(adBreak.id(), shiftUs);
      breaks.add(adBreak.shiftedBy(shiftUs));
    }
    return breaks;
  }

  private ItemTimeline describe() {
    ItemTimeline.Builder builder =
        new ItemTimeline.Builder()
            .setPeriods(
                presentation.periods().stream()
                    .map(
                        period ->
                            new ItemTimeline.Period(
                                period.id(), period.startUs(), period.durationUs()))
                    .toList())
            .setIsSeekable(true)
            .setAdBreaks(adBreaks())
            .setManifest(manifest);
    if (state != null) {
      LiveWindow.describe(state, wishes, driftUs, session.context.clock().nowUs(), builder);
      return builder.build();
    }
    long originUs = presentation.periods().get(0).startUs();
    return builder
        .setWindow(
            originUs,
            presentation.durationUs() == Times.UNSET
                ? Times.UNSET
                : Math.max(0, presentation.durationUs() - originUs))
        .setDefaultPositionUs(Math.max(0, presentation.startPositionUs() - originUs))
        .build();
  }
}
