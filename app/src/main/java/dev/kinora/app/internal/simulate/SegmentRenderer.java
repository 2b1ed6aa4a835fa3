package dev.kinora.app.internal.simulate;

import dev.kinora.Format;
import dev.kinora.TrackType;
import dev.kinora.engine.render.Renderer;
import dev.kinora.engine.source.Sample;
import dev.kinora.engine.source.SampleStream.ReadResult;
import java.util.function.Consumer;

/**
 * Plays samples that each last a segment, and decodes nothing. It reads one only when it is due, so
 * it is starved exactly when the buffer is empty.
 */
final class SegmentRenderer extends Renderer {
  private final long segmentDurationUs;
  private final Consumer<Format> played;
  private final Sample sample = new Sample();
  private long shownUntilUs;
  private ReadResult last = ReadResult.NOTHING;

  /** Creates a renderer that passes on the format of each segment as it starts to play. */
  SegmentRenderer(long segmentDurationUs, Consumer<Format> played) {
    super(TrackType.VIDEO);
    this.segmentDurationUs = segmentDurationUs;
    this.played = played;
  }

  @Override
  public boolean supportsFormat(Format format) {
    return true;
  }

  @Override
  public void render(long positionUs, long elapsedRealtimeUs) {
    while (positionUs >= shownUntilUs) {
      last = stream().read(sample);
      if (last != ReadResult.SAMPLE) {
        return;
      }
      shownUntilUs = stream().offsetUs() + sample.info().timeUs() + segmentDurationUs;
      played.accept(sample.format());
    }
  }

  @Override
  public boolean isReady() {
    return last != ReadResult.NOTHING;
  }

  @Override
  public boolean isEnded() {
    return last == ReadResult.END;
  }

  @Override
  public long nextWorkPositionUs() {
    return last == ReadResult.SAMPLE ? shownUntilUs : Long.MAX_VALUE;
  }

  @Override
  protected void onPositionReset(long positionUs, boolean joining) {
    shownUntilUs = positionUs;
    last = ReadResult.NOTHING;
  }
}
