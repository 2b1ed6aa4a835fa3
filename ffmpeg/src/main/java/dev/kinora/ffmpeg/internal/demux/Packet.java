package dev.kinora.ffmpeg.internal.demux;

import static org.bytedeco.ffmpeg.global.avcodec.AV_PKT_DATA_ENCRYPTION_INFO;
import static org.bytedeco.ffmpeg.global.avcodec.AV_PKT_DATA_MATROSKA_BLOCKADDITIONAL;
import static org.bytedeco.ffmpeg.global.avcodec.AV_PKT_DATA_NEW_EXTRADATA;
import static org.bytedeco.ffmpeg.global.avcodec.AV_PKT_DATA_PALETTE;
import static org.bytedeco.ffmpeg.global.avcodec.AV_PKT_DATA_PARAM_CHANGE;
import static org.bytedeco.ffmpeg.global.avcodec.AV_PKT_DATA_SKIP_SAMPLES;
import static org.bytedeco.ffmpeg.global.avcodec.AV_PKT_DATA_WEBVTT_IDENTIFIER;
import static org.bytedeco.ffmpeg.global.avcodec.AV_PKT_DATA_WEBVTT_SETTINGS;
import static org.bytedeco.ffmpeg.global.avcodec.AV_PKT_FLAG_CORRUPT;
import static org.bytedeco.ffmpeg.global.avcodec.AV_PKT_FLAG_DISCARD;
import static org.bytedeco.ffmpeg.global.avcodec.AV_PKT_FLAG_KEY;
import static org.bytedeco.ffmpeg.global.avcodec.av_packet_free;
import static org.bytedeco.ffmpeg.global.avcodec.avcodec_send_packet;
import static org.bytedeco.ffmpeg.global.avutil.AV_NOPTS_VALUE;

import dev.kinora.ffmpeg.internal.NativeMemory;
import dev.kinora.ffmpeg.internal.PacketExtras;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.HashMap;
import java.util.Map;
import org.bytedeco.ffmpeg.avcodec.AVCodecContext;
import org.bytedeco.ffmpeg.avcodec.AVPacket;
import org.bytedeco.ffmpeg.avcodec.AVPacketSideData;
import org.bytedeco.javacpp.BytePointer;
import org.jspecify.annotations.Nullable;

/**
 * What a demuxer read. Its bytes stay in native memory until its one owner closes it. Times are in
 * the ticks of its stream, or {@link #NO_TIME}.
 */
final class Packet implements AutoCloseable {
  static final long NO_TIME = AV_NOPTS_VALUE;

  final int stream;
  final int size;

  /** Where in the container it starts; negative if that is not known. */
  final long position;

  final long duration;
  final boolean corrupt;
  long pts;
  long dts;
  boolean keyframe;

  /** Whether pictures are whole only some time after this keyframe. */
  boolean gradual;

  boolean encrypted;
  PacketExtras extras = PacketExtras.NONE;

  /** The codec's configuration from this packet on, if it changes here. */
  byte @Nullable [] newExtradata;

  private final AVPacket packet;

  /** Takes over a packet from {@code av_packet_alloc}. */
  Packet(AVPacket packet) {
    this.packet = packet;
    stream = packet.stream_index();
    size = packet.size();
    position = packet.pos();
    duration = Math.max(0, packet.duration());
    pts = packet.pts();
    dts = packet.dts();
    int flags = packet.flags();
    keyframe = (flags & AV_PKT_FLAG_KEY) != 0;
    corrupt = (flags & AV_PKT_FLAG_CORRUPT) != 0;
    boolean decodeOnly = (flags & AV_PKT_FLAG_DISCARD) != 0;
    if (decodeOnly || packet.side_data_elems() > 0) {
      readSideData(decodeOnly);
    }
  }

  BytePointer pointer() {
    return packet.data();
  }

  /** Returns a view of the bytes, which is valid until {@link #close}. */
  ByteBuffer data() {
    return NativeMemory.view(packet.data(), size).order(ByteOrder.BIG_ENDIAN);
  }

  void sendTo(AVCodecContext decoder) {
    avcodec_send_packet(decoder, packet);
  }

  @Override
  public void close() {
    av_packet_free(packet);
  }

  private void readSideData(boolean decodeOnly) {
    int skipFrames = 0;
    int paddingFrames = 0;
    Map<Integer, ByteBuffer> others = new HashMap<>();
    for (int i = 0; i < packet.side_data_elems(); i++) {
      AVPacketSideData side = packet.side_data().position(i);
      switch (side.type()) {
        case AV_PKT_DATA_SKIP_SAMPLES -> {
          ByteBuffer data = ByteBuffer.wrap(bytesOf(side)).order(ByteOrder.LITTLE_ENDIAN);
          if (data.remaining() >= 2 * Integer.BYTES) {
            skipFrames = Math.max(0, data.getInt());
            paddingFrames = Math.max(0, data.getInt());
          }
        }
        case AV_PKT_DATA_NEW_EXTRADATA -> newExtradata = bytesOf(side);
        case AV_PKT_DATA_ENCRYPTION_INFO -> encrypted = true;
        case AV_PKT_DATA_PALETTE,
            AV_PKT_DATA_PARAM_CHANGE,
            AV_PKT_DATA_MATROSKA_BLOCKADDITIONAL,
            AV_PKT_DATA_WEBVTT_IDENTIFIER,
            AV_PKT_DATA_WEBVTT_SETTINGS ->
            others.put(side.type(), ByteBuffer.wrap(bytesOf(side)).asReadOnlyBuffer());
        default -> {}
      }
    }
    if (decodeOnly || skipFrames > 0 || paddingFrames > 0 || !others.isEmpty()) {
      extras = new PacketExtras(decodeOnly, skipFrames, paddingFrames, others);
    }
  }

  private static byte[] bytesOf(AVPacketSideData side) {
    return NativeMemory.bytes(side.data(), side.size());
  }
}
