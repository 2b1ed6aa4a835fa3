package dev.kinora.containers.ts;

import java.nio.ByteBuffer;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A sequence parameter set of H.264 (7.3.2.1.1), with what is needed to read a slice header. */
record AvcSps(
    int id, boolean separatePlanes, int frameNumberBits, boolean framesOnly, Sequence sequence) {
  private static final Set<Integer> PROFILES_WITH_CHROMA =
      Set.of(44, 83, 86, 100, 110, 118, 122, 128, 134, 135, 138, 139, 144, 244);

  /** Reads a NAL unit; null if it is spoilt. */
  static @Nullable AvcSps parse(ByteBuffer nal) {
    Bits bits = Bits.ofNal(nal, ParameterSets.MAX_BYTES);
    bits.skip(8);
    int profileAndLevel = bits.read(24);
    int id = bits.unsigned();
    int chroma = 1;
    int extraDepth = 0;
    boolean separatePlanes = false;
    if (PROFILES_WITH_CHROMA.contains(profileAndLevel >> 16)) {
      chroma = bits.unsigned();
      separatePlanes = chroma == 3 && bits.flag();
      extraDepth = bits.unsigned();
      bits.skipCodes(1); // bit_depth_chroma_minus8
      bits.skip(1); // qpprime_y_zero_transform_bypass_flag
      if (bits.flag()) {
        skipScalingLists(bits, chroma == 3 ? 12 : 8);
      }
    }
    int extraFrameNumberBits = bits.unsigned();
    skipPictureOrder(bits);
    bits.skipCodes(1); // max_num_ref_frames
    bits.skip(1); // gaps_in_frame_num_value_allowed_flag
    long columns = bits.unsigned() + 1L;
    long rows = bits.unsigned() + 1L;
    boolean framesOnly = bits.flag();
    bits.skip(framesOnly ? 1 : 2); // mb_adaptive_frame_field_flag, direct_8x8_inference_flag
    boolean cropped = bits.flag();
    long cropX = cropped ? (long) bits.unsigned() + bits.unsigned() : 0;
    long cropY = cropped ? (long) bits.unsigned() + bits.unsigned() : 0;
    int fields = framesOnly ? 1 : 2;
    int width = Sequence.side(16 * columns, cropX * (chroma == 1 || chroma == 2 ? 2 : 1));
    int height = Sequence.side(16 * rows * fields, cropY * fields * (chroma == 1 ? 2 : 1));
    boolean inRange = id < 32 && chroma <= 3 && extraDepth <= 6 && extraFrameNumberBits <= 12;
    if (bits.hasOverrun() || !inRange || width == 0 || height == 0) {
      return null;
    }
    boolean hasUsability = bits.flag();
    Usability usability = hasUsability ? Usability.read(bits, 8 + extraDepth) : Usability.NONE;
    Sequence sequence =
        new Sequence(
            "video/avc",
            "avc1.%06X".formatted(profileAndLevel),
            width,
            height,
            usability.pixelRatio(),
            usability.color(),
            hasUsability ? Usability.readTicksUs(bits, 2) : 0);
    return new AvcSps(id, separatePlanes, 4 + extraFrameNumberBits, framesOnly, sequence);
  }

  private static void skipScalingLists(Bits bits, int count) {
    for (int list = 0; list < count; list++) {
      int entries = !bits.flag() ? 0 : list < 6 ? 16 : 64;
      for (int i = 0, scale = 8; i < entries && scale != 0; i++) {
        scale = (scale + bits.signed()) & 0xFF;
      }
    }
  }

  private static void skipPictureOrder(Bits bits) {
    int type = bits.unsigned();
    if (type == 0) {
      bits.skipCodes(1);
    } else if (type == 1) {
      bits.skip(1);
      bits.skipCodes(2);
      bits.skipCodes(bits.unsigned());
    }
  }
}
