package dev.kinora.ffmpeg.internal;

import static dev.kinora.ffmpeg.internal.NativeMemory.allocated;
import static org.bytedeco.ffmpeg.global.avcodec.AV_PKT_DATA_SKIP_SAMPLES;
import static org.bytedeco.ffmpeg.global.avcodec.AV_PKT_FLAG_DISCARD;
import static org.bytedeco.ffmpeg.global.avcodec.av_packet_new_side_data;

import dev.kinora.engine.extractor.SampleInfo;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Map;
import org.bytedeco.ffmpeg.avcodec.AVPacket;

/**
 * What FFmpeg's demuxers tell its decoders about one sample beyond the fields of a {@link
 * SampleInfo}, whose custom data this is.
 *
 * @param decodeOnly whether the sample lies outside an edit, and is there for the sake of others
 * @param skipFrames audio frames to drop from the start, perhaps more than the sample holds
 * @param paddingFrames audio frames to drop from the end
 * @param sideData other side data, such as a palette, by {@code AVPacketSideDataType}
 */
public record PacketExtras(
    boolean decodeOnly, int skipFrames, int paddingFrames, Map<Integer, ByteBuffer> sideData) {
  public static final PacketExtras NONE = new PacketExtras(false, 0, 0, Map.of());

  private static final int SKIP_SAMPLES_BYTES = 10;

  public PacketExtras {
    sideData = Map.copyOf(sideData);
  }

  /** Returns those of a sample from any extractor. */
  static PacketExtras of(SampleInfo info) {
    return info.customData() instanceof PacketExtras extras ? extras : NONE;
  }

  public boolean isEmpty() {
    return !decodeOnly && skipFrames == 0 && paddingFrames == 0 && sideData.isEmpty();
  }

  public PacketExtras withTrim(int skipFrames, int paddingFrames) {
    return new PacketExtras(decodeOnly, skipFrames, paddingFrames, sideData);
  }

  void applyTo(AVPacket packet) {
    if (decodeOnly) {
      packet.flags(packet.flags() | AV_PKT_FLAG_DISCARD);
    }
    if (skipFrames > 0 || paddingFrames > 0) {
      newSideData(packet, AV_PKT_DATA_SKIP_SAMPLES, SKIP_SAMPLES_BYTES)
          .order(ByteOrder.LITTLE_ENDIAN)
          .putInt(skipFrames)
          .putInt(paddingFrames);
    }
    if (!sideData.isEmpty()) {
      sideData.forEach(
          (type, data) -> newSideData(packet, type, data.remaining()).put(data.duplicate()));
    }
  }

  private static ByteBuffer newSideData(AVPacket packet, int type, int size) {
    return NativeMemory.view(allocated(av_packet_new_side_data(packet, type, size)), size);
  }
}
