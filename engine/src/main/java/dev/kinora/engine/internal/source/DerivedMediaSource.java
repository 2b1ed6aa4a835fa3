package dev.kinora.engine.internal.source;

import dev.kinora.ItemTimeline;
import dev.kinora.engine.source.MediaPeriod;
import dev.kinora.engine.source.MediaSource;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A source whose timeline is worked out from those of other sources, whenever one of them changes.
 */
abstract class DerivedMediaSource implements MediaSource {
  private final List<MediaSource> parts;
  private List<ItemTimeline> basis = List.of();
  private @Nullable ItemTimeline derived;

  DerivedMediaSource(List<MediaSource> parts) {
    this.parts = parts;
  }

  abstract ItemTimeline derive(List<ItemTimeline> timelines) throws IOException;

  final MediaSource part(int index) {
    return parts.get(index);
  }

  /** Returns the parts' timelines from which the present one was derived. */
  final List<ItemTimeline> basis() {
    return basis;
  }

  @Override
  public @Nullable ItemTimeline timeline() throws IOException {
    List<ItemTimeline> timelines = new ArrayList<>(parts.size());
    for (MediaSource part : parts) {
      ItemTimeline timeline = part.timeline();
      if (timeline != null) {
        timelines.add(timeline);
      }
    }
    if (timelines.size() == parts.size() && !timelines.equals(basis)) {
      derived = derive(timelines);
      basis = timelines;
    }
    return derived;
  }

  @Override
  public MediaPeriod createPeriod(Object periodId) {
    return part(0).createPeriod(periodId);
  }

  @Override
  public void release() {
    parts.forEach(MediaSource::release);
  }
}
