package dev.kinora.ffmpeg.internal.demux;

import static org.bytedeco.ffmpeg.global.avcodec.AV_CODEC_ID_MPEG4;
import static org.bytedeco.ffmpeg.global.avcodec.AV_PKT_FLAG_KEY;
import static org.bytedeco.ffmpeg.global.avcodec.av_bsf_alloc;
import static org.bytedeco.ffmpeg.global.avcodec.av_bsf_flush;
import static org.bytedeco.ffmpeg.global.avcodec.av_bsf_free;
import static org.bytedeco.ffmpeg.global.avcodec.av_bsf_get_by_name;
import static org.bytedeco.ffmpeg.global.avcodec.av_bsf_init;
import static org.bytedeco.ffmpeg.global.avcodec.av_bsf_receive_packet;
import static org.bytedeco.ffmpeg.global.avcodec.av_bsf_send_packet;
import static org.bytedeco.ffmpeg.global.avcodec.avcodec_parameters_copy;

import org.bytedeco.ffmpeg.avcodec.AVBSFContext;
import org.bytedeco.ffmpeg.avcodec.AVPacket;
import org.bytedeco.ffmpeg.avformat.AVStream;
import org.bytedeco.javacpp.Pointer;
import org.jspecify.annotations.Nullable;

/**
 * Gives each MPEG-4 picture its own packet, and so its own time. DivX and Xvid put a B picture in
 * the packet of the picture before it, and leave a placeholder where it belongs.
 */
final class FrameUnpacker implements AutoCloseable {
  private static final int MAX_PLACEHOLDER_BYTES = 19;

  private final AVBSFContext filter = new AVBSFContext((Pointer) null);

  private FrameUnpacker() {}

  /** Returns an unpacker, or null if the stream is of another codec. */
  static @Nullable FrameUnpacker open(AVStream stream) {
    if (stream.codecpar().codec_id() != AV_CODEC_ID_MPEG4) {
      return null;
    }
    FrameUnpacker unpacker = new FrameUnpacker();
    AVBSFContext filter = unpacker.filter;
    if (av_bsf_alloc(av_bsf_get_by_name("mpeg4_unpack_bframes"), filter) < 0
        || avcodec_parameters_copy(filter.par_in(), stream.codecpar()) < 0
        || av_bsf_init(filter) < 0) {
      unpacker.close();
      return null;
    }
    return unpacker;
  }

  /** Changes a packet in place. */
  void unpack(AVPacket packet) {
    if (packet.size() > 0 && av_bsf_send_packet(filter, packet) >= 0) {
      av_bsf_receive_packet(filter, packet);
    }
    // The index marks the placeholder after a keyframe as one too.
    if (packet.size() <= MAX_PLACEHOLDER_BYTES) {
      packet.flags(packet.flags() & ~AV_PKT_FLAG_KEY);
    }
  }

  /** Forgets the picture in hand, for a seek. */
  void reset() {
    av_bsf_flush(filter);
  }

  @Override
  public void close() {
    av_bsf_free(filter);
  }
}
