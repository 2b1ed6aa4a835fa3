package dev.kinora.text.internal;

import java.nio.ByteBuffer;
import org.jspecify.annotations.Nullable;

/** How a codec marks the units of a picture, by their first byte. */
public enum VideoSyntax {
  AVC,
  HEVC,
  MPEG2;

  /**
   * Where {@code numTemporalLayers} and the size of lengths are in an HEVC configuration record.
   */
  private static final int HEVC_LAYERS_AT = 21;

  private static final int AVC_LENGTH_SIZE_AT = 4;
  private static final int MPEG2_B_PICTURE = 3;

  public static @Nullable VideoSyntax of(String mimeType) {
    return switch (mimeType) {
      case "video/avc" -> AVC;
      case "video/hevc", "video/mv-hevc" -> HEVC;
      case "video/mpeg2" -> MPEG2;
      default -> null;
    };
  }

  /** Starts a walk through a picture, and moves neither buffer. */
  public VideoUnits units(ByteBuffer configuration, ByteBuffer picture) {
    int field = recordField(configuration);
    return new VideoUnits(picture, field < 0 ? 0 : (field & 3) + 1);
  }

  public boolean isSlice(int header) {
    return switch (this) {
      case AVC -> (header & 0x1F) >= 1 && (header & 0x1F) <= 5;
      case HEVC -> (header >> 1 & 0x3F) < 32;
      case MPEG2 -> header >= 0x01 && header <= 0xAF;
    };
  }

  public boolean isUserData(int header) {
    return switch (this) {
      case AVC -> (header & 0x1F) == 6;
      case HEVC -> (header >> 1 & 0x3F) == 39;
      case MPEG2 -> header == 0xB2;
    };
  }

  /** Returns whether no other picture needs this one, nor any parameter set that comes with it. */
  public boolean isDisposable(ByteBuffer configuration, ByteBuffer picture) {
    VideoUnits units = units(configuration, picture);
    int header = units.next();
    while (header >= 0 && (isUserData(header) || isDelimiter(header))) {
      header = units.next();
    }
    return header >= 0
        && switch (this) {
          case AVC -> isSlice(header) && (header & 0x60) == 0;
          // Even types up to 14 are not referred to in their own temporal layer, but may be in a
          // higher.
          case HEVC -> (header & 0x62) == 0 && (recordField(configuration) >> 3 & 7) == 1;
          case MPEG2 -> header == 0 && isBidirectional(units.payload(1));
        };
  }

  private boolean isDelimiter(int header) {
    return (this == AVC && (header & 0x1F) == 9) || (this == HEVC && (header >> 1 & 0x3F) == 35);
  }

  private static boolean isBidirectional(ByteBuffer pictureHeader) {
    return pictureHeader.remaining() >= 2 && (pictureHeader.get(1) >> 3 & 7) == MPEG2_B_PICTURE;
  }

  /** Returns the byte with the size of the units' lengths (ISO 14496-15), or -1 for start codes. */
  private int recordField(ByteBuffer configuration) {
    int field = this == AVC ? AVC_LENGTH_SIZE_AT : HEVC_LAYERS_AT;
    int start = configuration.position();
    if (this == MPEG2 || configuration.remaining() <= field || configuration.getShort(start) == 0) {
      return -1;
    }
    return Byte.toUnsignedInt(configuration.get(start + field));
  }
}
