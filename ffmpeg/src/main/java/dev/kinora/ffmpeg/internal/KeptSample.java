package dev.kinora.ffmpeg.internal;

import dev.kinora.engine.extractor.SampleInfo;
import java.nio.ByteBuffer;

/** A copy of a sample, to be sent to a decoder again. */
record KeptSample(SampleInfo info, ByteBuffer data) {
  static KeptSample of(SampleInfo info, ByteBuffer data) {
    return new KeptSample(info, ByteBuffer.allocate(data.remaining()).put(data.duplicate()).flip());
  }
}
