package dev.kinora.engine.internal;

import dev.kinora.ItemTimeline;
import dev.kinora.TrackGroup;
import dev.kinora.engine.internal.source.ForwardingMediaPeriod;
import dev.kinora.engine.source.MediaPeriod;
import dev.kinora.engine.source.MediaSource;
import dev.kinora.engine.source.SampleStream;
import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * A source that is opened twice, by a {@link Preload} and then by the player. The second time it
 * gives the period and the streams of the first, with all that they have loaded.
 */
final class PreloadedSource implements MediaSource {
  private record Selection(List<Integer> tracks, SampleStream stream) {}

  private final MediaSource source;
  private @Nullable HeldPeriod held;
  private boolean handedOver;

  PreloadedSource(MediaSource source) {
    this.source = source;
  }

  /** Ends the first use, of whose streams some may have been released since. */
  void handOver(Predicate<SampleStream> isOpen) {
    handedOver = true;
    if (held != null) {
      held.unclaimed.values().removeIf(selection -> !isOpen.test(selection.stream));
    }
  }

  @Override
  public @Nullable ItemTimeline timeline() throws IOException {
    return source.timeline();
  }

  @Override
  public MediaPeriod createPeriod(Object periodId) {
    if (!handedOver) {
      held = new HeldPeriod(periodId, source.createPeriod(periodId));
      return held;
    }
    HeldPeriod waiting = held;
    if (waiting != null && waiting.id.equals(periodId)) {
      held = null;
      return waiting;
    }
    releaseHeld();
    return source.createPeriod(periodId);
  }

  @Override
  public void release() {
    releaseHeld();
    source.release();
  }

  private void releaseHeld() {
    if (held != null) {
      held.release();
      held = null;
    }
  }

  private final class HeldPeriod extends ForwardingMediaPeriod {
    final Object id;
    final Map<TrackGroup, Selection> unclaimed = new LinkedHashMap<>();

    HeldPeriod(Object id, MediaPeriod period) {
      super(period);
      this.id = id;
    }

    @Override
    public SampleStream select(TrackGroup group, List<Integer> trackIndices, long positionUs) {
      Selection earlier = handedOver ? unclaimed.remove(group) : null;
      if (earlier != null && earlier.tracks.equals(trackIndices)) {
        return earlier.stream;
      } else if (earlier != null) {
        earlier.stream.release();
      }
      SampleStream stream = super.select(group, trackIndices, positionUs);
      if (!handedOver) {
        unclaimed.put(group, new Selection(trackIndices, stream));
      }
      return stream;
    }

    /** The player seeks once it has selected, so what is unclaimed now is not wanted. */
    @Override
    public void seekTo(long positionUs) {
      if (handedOver) {
        unclaimed.values().forEach(selection -> selection.stream.release());
        unclaimed.clear();
      }
      super.seekTo(positionUs);
    }
  }
}
