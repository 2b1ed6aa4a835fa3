package dev.kinora.ffmpeg.internal;

import dev.kinora.Size;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import org.bytedeco.ffmpeg.global.avcodec;

/** Reads the size from the header of a picture, where FFmpeg would call a huge one malformed. */
final class StatedSize {
  private static final long PNG_SIGNATURE = 0x89504E470D0A1A0AL;
  private static final int PNG_SIZE_AT = 16;
  private static final char JPEG_START = 0xFFD8;
  private static final char BMP_SIGNATURE = 0x424D;
  private static final int BMP_SIZE_AT = 18;
  private static final int BMP_INFO_BYTES = 40;

  private StatedSize() {}

  /** Returns the size, or {@link Size#UNKNOWN} if the sample does not give one or is of video. */
  static Size of(int codecId, ByteBuffer sample) {
    return switch (codecId) {
      case avcodec.AV_CODEC_ID_PNG -> ofPng(sample.slice());
      case avcodec.AV_CODEC_ID_MJPEG -> ofJpeg(sample.slice());
      case avcodec.AV_CODEC_ID_BMP -> ofBmp(sample.slice());
      default -> Size.UNKNOWN;
    };
  }

  private static Size ofPng(ByteBuffer data) {
    return data.limit() >= PNG_SIZE_AT + 8 && data.getLong(0) == PNG_SIGNATURE
        ? sized(data.getInt(PNG_SIZE_AT), data.getInt(PNG_SIZE_AT + 4))
        : Size.UNKNOWN;
  }

  /** ITU-T T.81, B.2.2: a frame header is a marker, a length, a precision, a height and a width. */
  private static Size ofJpeg(ByteBuffer data) {
    for (int at = 0; at <= data.limit() - 9 && data.get(at) == -1; ) {
      char marker = data.getChar(at);
      if (marker >= 0xFFC0 && marker <= 0xFFC3) {
        return sized(data.getChar(at + 7), data.getChar(at + 5));
      }
      at += marker == 0xFFFF ? 1 : marker == JPEG_START ? 2 : 2 + data.getChar(at + 2);
    }
    return Size.UNKNOWN;
  }

  /** The height is negative if the rows run from the top. */
  private static Size ofBmp(ByteBuffer data) {
    if (data.limit() < BMP_SIZE_AT + 8 || data.getChar(0) != BMP_SIGNATURE) {
      return Size.UNKNOWN;
    }
    data.order(ByteOrder.LITTLE_ENDIAN);
    return data.getInt(BMP_SIZE_AT - 4) < BMP_INFO_BYTES
        ? Size.UNKNOWN
        : sized(data.getInt(BMP_SIZE_AT), Math.abs(data.getInt(BMP_SIZE_AT + 4)));
  }

  private static Size sized(int width, int height) {
    return width > 0 && height > 0 ? new Size(width, height) : Size.UNKNOWN;
  }
}
