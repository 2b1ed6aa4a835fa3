package dev.kinora.engine.source;

import dev.kinora.ItemTimeline;
import dev.kinora.MediaItem;
import dev.kinora.data.DataSource;
import dev.kinora.data.DataSpec;
import dev.kinora.engine.extractor.ContainerInfo;
import dev.kinora.engine.extractor.Extractor;
import dev.kinora.engine.internal.source.ProgressivePeriod;
import dev.kinora.internal.ItemRequests;
import dev.kinora.time.Times;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** Plays one file or URL from front to back through an {@link Extractor}. */
public final class ProgressiveMediaSource implements MediaSource {
  private final DataSource data;
  private final DataSpec spec;
  private final Extractor.Factory extractors;
  private final SourceContext context;

  /** The last period opened. The first one reads the header, and so yields the timeline. */
  private ProgressivePeriod latest;

  private boolean latestIsTaken;
  private @Nullable ItemTimeline timeline;

  /** Creates a source that reads through the player's data source. */
  public ProgressiveMediaSource(
      MediaItem item, Extractor.Factory extractors, SourceContext context) {
    this(item, extractors, context, context.dataSource());
  }

  /** Creates a source that reads through another data source than the player's. */
  public ProgressiveMediaSource(
      MediaItem item, Extractor.Factory extractors, SourceContext context, DataSource data) {
    this.data = data;
    spec = ItemRequests.of(item).own();
    this.extractors = extractors;
    this.context = context;
    latest = ProgressivePeriod.open(data, spec, extractors, context);
  }

  /** The timeline's manifest is the {@link ContainerInfo}. */
  @Override
  public @Nullable ItemTimeline timeline() throws IOException {
    if (timeline == null) {
      ContainerInfo info = latest.info();
      if (info == null) {
        return null;
      }
      boolean endless = info.durationUs() == Times.UNSET && !info.seekable() && !latest.isLocal();
      // The period is left without a length of its own, since a declared duration can be short.
      timeline =
          new ItemTimeline.Builder()
              .setWindow(0, info.durationUs())
              .setIsSeekable(info.seekable())
              .setIsLive(endless)
              .setManifest(info)
              .build();
    }
    long durationUs = latest.correctedDurationUs(timeline.durationUs);
    if (Times.usToMs(durationUs) != Times.usToMs(timeline.durationUs)) {
      timeline = timeline.buildUpon().setWindow(0, durationUs).setIsLive(false).build();
    }
    return timeline;
  }

  @Override
  public MediaPeriod createPeriod(Object periodId) {
    if (latestIsTaken) {
      latest = ProgressivePeriod.open(data, spec, extractors, context);
    }
    latestIsTaken = true;
    return latest;
  }

  @Override
  public void release() {
    if (!latestIsTaken) {
      latest.release();
    }
  }
}
