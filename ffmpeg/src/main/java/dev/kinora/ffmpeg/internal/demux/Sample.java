package dev.kinora.ffmpeg.internal.demux;

import dev.kinora.Format;
import dev.kinora.engine.extractor.SampleInfo;

/**
 * A packet that is ready for output. Its one owner closes it.
 *
 * @param first whether it is the first of its track
 */
record Sample(int track, Format format, SampleInfo info, Packet packet, boolean first)
    implements AutoCloseable {
  @Override
  public void close() {
    packet.close();
  }
}
