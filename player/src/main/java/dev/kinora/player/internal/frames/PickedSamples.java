package dev.kinora.player.internal.frames;

import dev.kinora.engine.extractor.SampleInfo;
import dev.kinora.engine.source.Sample;
import dev.kinora.engine.source.SampleStream;
import java.nio.ByteBuffer;
import java.util.function.Supplier;

/**
 * A video stream that passes on only what is picked. After that it is in a gap, so the renderer
 * drains its decoder and nothing more is loaded.
 */
final class PickedSamples implements SampleStream {
  private final SampleStream all;
  private final Supplier<Picking> picking;
  private final Sample nearest = new Sample();
  private long targetUs;

  /** How far the nearest keyframe so far is from the target. */
  private long distanceUs;

  private boolean delivered;

  PickedSamples(SampleStream all, Supplier<Picking> picking, long targetUs) {
    this.all = all;
    this.picking = picking;
    aimAt(targetUs);
  }

  void aimAt(long timeUs) {
    targetUs = timeUs;
    distanceUs = Long.MAX_VALUE;
    delivered = false;
  }

  @Override
  public ReadResult read(Sample target) {
    return switch (picking.get()) {
      case NONE -> ReadResult.GAP;
      case NEAREST_KEYFRAME -> delivered ? ReadResult.GAP : readNearest(target);
      case ALL -> all.read(target);
    };
  }

  private ReadResult readNearest(Sample sample) {
    ReadResult result = all.read(sample);
    for (; result == ReadResult.SAMPLE; result = all.read(sample)) {
      SampleInfo info = sample.info();
      if (info.keyframe() && Math.abs(info.timeUs() - targetUs) < distanceUs) {
        distanceUs = Math.abs(info.timeUs() - targetUs);
        copy(sample, nearest);
      }
      if (info.decodeTimeUs() + info.durationUs() - targetUs >= distanceUs) {
        break;
      }
    }
    if (result == ReadResult.NOTHING || distanceUs == Long.MAX_VALUE) {
      return result;
    }
    delivered = true;
    copy(nearest, sample);
    return ReadResult.SAMPLE;
  }

  private static void copy(Sample from, Sample to) {
    ByteBuffer data = from.data();
    to.reset(from.format(), from.info(), data.remaining()).put(data);
  }

  @Override
  public int skipToKeyframe(long timeUs) {
    return all.skipToKeyframe(timeUs);
  }

  @Override
  public void moveToKeyframe(long timeUs) {
    all.moveToKeyframe(timeUs);
  }

  @Override
  public void release() {
    all.release();
  }
}
