package dev.kinora.ffmpeg.internal.demux;

import static org.bytedeco.ffmpeg.global.avcodec.AV_PKT_DATA_WEBVTT_SETTINGS;

import dev.kinora.Format;
import dev.kinora.TrackType;
import dev.kinora.engine.extractor.SampleInfo;
import dev.kinora.text.internal.WebVttBlock;
import java.nio.ByteBuffer;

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

  /**
   * Returns the bytes. FFmpeg takes a WebVTT cue's settings out of its block, so they are put back.
   */
  ByteBuffer data() {
    ByteBuffer settings =
        format.type == TrackType.TEXT
            ? packet.extras.sideData().get(AV_PKT_DATA_WEBVTT_SETTINGS)
            : null;
    if (settings == null) {
      return packet.data();
    }
    ByteBuffer block = ByteBuffer.allocate(settings.remaining() + packet.size + 2);
    block.put((byte) '\n').put(settings.duplicate()).put((byte) '\n').put(packet.data());
    return WebVttBlock.toDocument(block.flip(), info.timeUs(), info.durationUs());
  }
}
