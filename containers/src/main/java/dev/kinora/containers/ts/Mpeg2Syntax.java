package dev.kinora.containers.ts;

import dev.kinora.ColorInfo;
import java.nio.ByteBuffer;
import org.jspecify.annotations.Nullable;

/** The headers of MPEG-2 video (H.262, 6.2), and of MPEG-1, which lacks the extensions. */
final class Mpeg2Syntax implements VideoSyntax {
  static final int SEQUENCE_HEADER = 0xB3;

  private static final int PICTURE = 0x00;
  private static final int LAST_SLICE = 0xAF;
  private static final int EXTENSION = 0xB5;
  private static final int GROUP = 0xB8;
  private static final int SEQUENCE_EXTENSION = 1;
  private static final int DISPLAY_EXTENSION = 2;
  private static final int PICTURE_EXTENSION = 8;
  private static final int INTRA = 1;
  private static final int FRAME = 3;
  private static final float[] DISPLAY_RATIOS = {4f / 3, 16f / 9, 2.21f};
  private static final long[] FRAME_DURATIONS_US = {
    0, 41_708, 41_667, 40_000, 33_367, 33_333, 20_000, 16_683, 16_667
  };

  private final ParameterSets parameterSets = new ParameterSets(false);
  private int width;
  private int height;
  private int ratioCode;
  private long frameDurationUs;
  private boolean extended;
  private @Nullable ColorInfo color;
  private boolean awaitsSlice;
  private boolean intra;
  private int structure;

  /** The structure of a first field that awaits its second, or else {@link #FRAME}. */
  private int openField = FRAME;

  @Override
  public boolean hasNalUnits() {
    return false;
  }

  @Override
  public ParameterSets parameterSets() {
    return parameterSets;
  }

  @Override
  public @Nullable Sequence sequence() {
    if (width == 0 || height == 0) {
      return null;
    }
    // The codes of MPEG-1 mean other ratios, which the decoder gives its pictures.
    boolean shaped = extended && ratioCode >= 2 && ratioCode - 2 < DISPLAY_RATIOS.length;
    return new Sequence(
        extended ? "video/mpeg2" : "video/mpeg",
        extended ? "mpeg2video" : "mpeg1video",
        width,
        height,
        shaped ? DISPLAY_RATIOS[ratioCode - 2] * height / width : 1,
        color,
        frameDurationUs);
  }

  @Override
  public Role read(ByteBuffer unit) {
    Bits bits = new Bits(unit);
    int code = bits.read(8);
    switch (code) {
      case SEQUENCE_HEADER -> readSequenceHeader(unit, bits);
      case GROUP -> openField = FRAME;
      case PICTURE -> {
        bits.skip(10); // temporal_reference
        intra = bits.read(3) == INTRA;
        structure = FRAME;
        awaitsSlice = true;
      }
      case EXTENSION -> {
        readExtension(unit, bits);
        return Role.OTHER;
      }
      default -> {
        return code <= LAST_SLICE ? readSlice() : Role.OTHER;
      }
    }
    return Role.PREFIX;
  }

  private void readSequenceHeader(ByteBuffer unit, Bits bits) {
    width = bits.read(12);
    height = bits.read(12);
    ratioCode = bits.read(4);
    int rateCode = bits.read(4);
    frameDurationUs = rateCode < FRAME_DURATIONS_US.length ? FRAME_DURATIONS_US[rateCode] : 0;
    extended = false;
    color = null;
    parameterSets.put(SEQUENCE_HEADER, 0, unit);
  }

  private void readExtension(ByteBuffer unit, Bits bits) {
    switch (bits.read(4)) {
      case SEQUENCE_EXTENSION -> {
        bits.skip(8 + 1 + 2); // profile and level, progressive_sequence, chroma_format
        width |= bits.read(2) << 12;
        height |= bits.read(2) << 12;
        bits.skip(12 + 1 + 8 + 1); // bit rate, marker, buffer size, low_delay
        int faster = bits.read(2) + 1;
        frameDurationUs = frameDurationUs * (bits.read(5) + 1) / faster;
        extended = true;
        parameterSets.put(EXTENSION, SEQUENCE_EXTENSION, unit);
      }
      case DISPLAY_EXTENSION -> {
        bits.skip(3); // video_format
        if (bits.flag()) {
          color = new ColorInfo(bits.read(8), bits.read(8), bits.read(8), false, 8);
        }
      }
      case PICTURE_EXTENSION -> {
        bits.skip(16 + 2); // f_code, intra_dc_precision
        structure = bits.read(2);
      }
      default -> {}
    }
  }

  private Role readSlice() {
    if (!awaitsSlice) {
      return Role.SLICE;
    }
    awaitsSlice = false;
    boolean secondField = openField != FRAME && structure != FRAME && structure != openField;
    openField = secondField ? FRAME : structure;
    return secondField ? Role.SLICE : intra ? Role.FIRST_KEY_SLICE : Role.FIRST_SLICE;
  }
}
