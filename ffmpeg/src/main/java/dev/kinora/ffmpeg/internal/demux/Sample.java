package dev.kinora.ffmpeg.internal.demux;

import static org.bytedeco.ffmpeg.global.avcodec.AV_PKT_DATA_MATROSKA_BLOCKADDITIONAL;
import static org.bytedeco.ffmpeg.global.avcodec.AV_PKT_DATA_WEBVTT_SETTINGS;

import dev.kinora.Format;
import dev.kinora.engine.extractor.SampleInfo;
import dev.kinora.text.internal.WebVttBlock;
import java.nio.ByteBuffer;
import org.jspecify.annotations.Nullable;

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
    ByteBuffer settings = format.sampleMimeType.equals("text/vtt") ? webVttSettings() : null;
    if (settings == null) {
      return packet.data();
    }
    ByteBuffer block = ByteBuffer.allocate(settings.remaining() + packet.size + 2);
    block.put((byte) '\n').put(settings.duplicate()).put((byte) '\n').put(packet.data());
    return WebVttBlock.toDocument(block.flip(), info.timeUs(), info.durationUs());
  }

  /** Matroska's own mapping has them on the first line of a block addition, after its number. */
  private @Nullable ByteBuffer webVttSettings() {
    ByteBuffer addition = packet.extras.sideData().get(AV_PKT_DATA_MATROSKA_BLOCKADDITIONAL);
    if (addition == null || addition.limit() < Long.BYTES) {
      return packet.extras.sideData().get(AV_PKT_DATA_WEBVTT_SETTINGS);
    }
    int end = Long.BYTES;
    while (end < addition.limit() && addition.get(end) != '\n' && addition.get(end) != '\r') {
      end++;
    }
    return addition.slice(Long.BYTES, end - Long.BYTES);
  }
}
