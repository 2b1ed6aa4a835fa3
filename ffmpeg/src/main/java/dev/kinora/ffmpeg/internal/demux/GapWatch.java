package dev.kinora.ffmpeg.internal.demux;

import dev.kinora.engine.extractor.SampleInfo;
import java.util.HashMap;
import java.util.Map;

/**
 * Notices damage that a demuxer passes over without a word. Its sign is bytes that gave no sample,
 * together with time that has none; either alone is normal.
 */
final class GapWatch {
  /** More than the headers between two samples. */
  private static final int MIN_LOST_BYTES = 256;

  /** Decoding times that FFmpeg derives show a gap only some pictures later. */
  private static final int SUSPECT_SAMPLES = 4;

  private final boolean enabled;
  private final Map<Integer, SampleInfo> lastByTrack = new HashMap<>();
  private long nextPosition = -1;
  private int suspectSamples;

  GapWatch(Container container) {
    // These date every sample, and hold the samples in order.
    enabled =
        container == Container.MATROSKA
            || container == Container.FLV
            || container == Container.OGG
            || container == Container.FLAC;
  }

  /** Takes the next sample, and returns whether something before it was lost. */
  boolean revealsLoss(Sample sample) {
    if (!enabled) {
      return false;
    }
    Packet packet = sample.packet();
    boolean bytesLost = nextPosition >= 0 && packet.position - nextPosition > MIN_LOST_BYTES;
    suspectSamples = bytesLost ? SUSPECT_SAMPLES : Math.max(0, suspectSamples - 1);
    nextPosition = Math.max(nextPosition, packet.position + packet.size);
    if (!sample.format().type.isContinuous() || packet.dts == Packet.NO_TIME) {
      return false;
    }
    SampleInfo info = sample.info();
    SampleInfo last = lastByTrack.put(sample.track(), info);
    return suspectSamples > 0
        && last != null
        && last.durationUs() > 0
        && info.decodeTimeUs() - last.decodeTimeUs() > 2 * last.durationUs() + 50_000;
  }

  /** Says that the next sample does not follow on from the last. */
  void reset() {
    lastByTrack.clear();
    nextPosition = -1;
    suspectSamples = 0;
  }
}
