package dev.kinora.engine.internal.source;

import dev.kinora.MediaMetadata;
import dev.kinora.TrackGroup;
import dev.kinora.engine.source.MediaPeriod;
import dev.kinora.engine.source.SampleStream;
import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Passes every call on to another period, so that a subclass can change a few. */
public abstract class ForwardingMediaPeriod implements MediaPeriod {
  private final MediaPeriod period;

  protected ForwardingMediaPeriod(MediaPeriod period) {
    this.period = period;
  }

  @Override
  public @Nullable List<TrackGroup> trackGroups() throws IOException {
    return period.trackGroups();
  }

  @Override
  public MediaMetadata metadata() {
    return period.metadata();
  }

  @Override
  public SampleStream select(TrackGroup group, List<Integer> trackIndices, long positionUs) {
    return period.select(group, trackIndices, positionUs);
  }

  @Override
  public void seekTo(long positionUs) {
    period.seekTo(positionUs);
  }

  @Override
  public void continueLoading(long positionUs) {
    period.continueLoading(positionUs);
  }

  @Override
  public long bufferedPositionUs() {
    return period.bufferedPositionUs();
  }

  @Override
  public long endPositionUs() {
    return period.endPositionUs();
  }

  @Override
  public @Nullable IOException loadError() {
    return period.loadError();
  }

  @Override
  public boolean isLocal() {
    return period.isLocal();
  }

  @Override
  public void discardBefore(long timeUs, boolean memoryIsShort) {
    period.discardBefore(timeUs, memoryIsShort);
  }

  @Override
  public void release() {
    period.release();
  }
}
