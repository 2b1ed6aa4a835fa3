package dev.kinora.containers.mp4;

import dev.kinora.Format;
import java.nio.ByteBuffer;
import org.jspecify.annotations.Nullable;

/** Reads the descriptors of an {@code esds} box (ISO/IEC 14496-1, 7.2.6). */
final class ElementaryStream {
  private static final int DECODER_SPECIFIC_INFO = 5;
  private static final String AAC = "audio/mp4a-latm";

  private ElementaryStream() {}

  static void describe(Box esds, Format.Builder format) throws Mp4Exception {
    Fields fields = esds.content();
    readLength(fields.skip(1));
    int flags = fields.skip(2).u8();
    fields.skip((flags & 0x80) != 0 ? 2 : 0); // The stream that it depends on.
    fields.skip((flags & 0x40) != 0 ? fields.u8() : 0); // A URL.
    fields.skip((flags & 0x20) != 0 ? 2 : 0); // The stream that has its clock.
    readLength(fields.skip(1));
    String mimeType = mimeTypeOf(fields.u8());
    int averageBitrate = fields.skip(8).s32();
    if (mimeType == null) {
      return;
    }
    format.setSampleMimeType(mimeType);
    format.setBitrate(averageBitrate > 0 ? averageBitrate : Format.NO_VALUE);
    if (fields.remaining() > 0 && fields.u8() == DECODER_SPECIFIC_INFO) {
      byte[] config = fields.bytes(Math.min(readLength(fields), fields.remaining()));
      format.setInitializationData(config);
      if (mimeType.equals(AAC) && config.length > 0) {
        AudioSpecificConfig.describe(new Fields("esds", ByteBuffer.wrap(config)), format);
      }
    }
  }

  /** The object types are listed by the MP4 registration authority. */
  private static @Nullable String mimeTypeOf(int objectType) {
    return switch (objectType) {
      case 0x20 -> "video/mp4v-es";
      case 0x40, 0x66, 0x67, 0x68 -> AAC;
      case 0x60, 0x61, 0x62, 0x63, 0x64, 0x65 -> "video/mpeg2";
      case 0x69, 0x6B -> "audio/mpeg";
      case 0x6A -> "video/mpeg";
      case 0x6C -> "video/mjpeg";
      case 0xA5 -> "audio/ac3";
      case 0xA6 -> "audio/eac3";
      case 0xA9 -> "audio/vnd.dts";
      case 0xAA, 0xAB, 0xAC -> "audio/vnd.dts.hd";
      case 0xDD -> "audio/vorbis";
      default -> null;
    };
  }

  private static int readLength(Fields fields) throws Mp4Exception {
    int length = 0;
    boolean more = true;
    for (int i = 0; i < 4 && more; i++) {
      more = fields.bits(1) == 1;
      length = length << 7 | fields.bits(7);
    }
    return length;
  }
}
