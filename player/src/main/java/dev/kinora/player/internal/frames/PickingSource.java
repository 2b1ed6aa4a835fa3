package dev.kinora.player.internal.frames;

import static java.util.Objects.requireNonNull;

import dev.kinora.ItemTimeline;
import dev.kinora.TrackGroup;
import dev.kinora.TrackType;
import dev.kinora.engine.internal.source.ForwardingMediaPeriod;
import dev.kinora.engine.source.MediaPeriod;
import dev.kinora.engine.source.MediaSource;
import dev.kinora.engine.source.SampleStream;
import java.io.IOException;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A source without its ads, whose video is {@link PickedSamples} if it can seek back for more. */
final class PickingSource implements MediaSource {
  private final MediaSource source;
  private final Supplier<Picking> picking;
  private @Nullable ItemTimeline original;
  private @Nullable ItemTimeline content;

  PickingSource(MediaSource source, Supplier<Picking> picking) {
    this.source = source;
    this.picking = picking;
  }

  @Override
  public @Nullable ItemTimeline timeline() throws IOException {
    ItemTimeline newest = source.timeline();
    if (newest != null && !newest.equals(original)) {
      original = newest;
      content = newest.buildUpon().setAdBreaks(List.of()).build();
    }
    return content;
  }

  @Override
  public MediaPeriod createPeriod(Object periodId) {
    return new PickingPeriod(source.createPeriod(periodId));
  }

  @Override
  public void release() {
    source.release();
  }

  private final class PickingPeriod extends ForwardingMediaPeriod {
    private @Nullable PickedSamples video;

    PickingPeriod(MediaPeriod period) {
      super(period);
    }

    @Override
    public SampleStream select(TrackGroup group, List<Integer> trackIndices, long positionUs) {
      SampleStream all = super.select(group, trackIndices, positionUs);
      if (group.type != TrackType.VIDEO || !requireNonNull(content).isSeekable) {
        return all;
      }
      video = new PickedSamples(all, picking, positionUs);
      return video;
    }

    @Override
    public void seekTo(long positionUs) {
      super.seekTo(positionUs);
      if (video != null) {
        video.aimAt(positionUs);
      }
    }
  }
}
