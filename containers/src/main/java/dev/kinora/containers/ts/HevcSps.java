package dev.kinora.containers.ts;

import java.nio.ByteBuffer;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A sequence parameter set of HEVC (H.265, 7.3.2.2.1). */
record HevcSps(int id, Sequence sequence) {
  private static final int MAX_REFERENCE_SETS = 64;
  private static final int MAX_REFERENCES = 16;

  /** Reads a NAL unit; null if it is spoilt. */
  static @Nullable HevcSps parse(ByteBuffer nal) {
    Bits bits = Bits.ofNal(nal, ParameterSets.MAX_BYTES);
    bits.skip(16 + 4); // The NAL header, sps_video_parameter_set_id
    int extraLayers = bits.read(3);
    bits.skip(1); // sps_temporal_id_nesting_flag
    String codecs = readProfileTierLevel(bits, extraLayers);
    int id = bits.unsigned();
    int chroma = bits.unsigned();
    bits.skip(chroma == 3 ? 1 : 0); // separate_colour_plane_flag
    int codedWidth = bits.unsigned();
    int codedHeight = bits.unsigned();
    boolean cropped = bits.flag();
    long cropX = cropped ? (long) bits.unsigned() + bits.unsigned() : 0;
    long cropY = cropped ? (long) bits.unsigned() + bits.unsigned() : 0;
    int width = Sequence.side(codedWidth, cropX * (chroma == 1 || chroma == 2 ? 2 : 1));
    int height = Sequence.side(codedHeight, cropY * (chroma == 1 ? 2 : 1));
    int extraDepth = bits.unsigned();
    if (bits.hasOverrun() || id > 15 || chroma > 3 || extraDepth > 8 || width == 0 || height == 0) {
      return null;
    }
    Usability usability = Usability.NONE;
    long frameDurationUs = 0;
    if (skipCodingTools(bits, extraLayers) && bits.flag()) {
      usability = Usability.read(bits, 8 + extraDepth);
      bits.skip(3); // neutral chroma, field_seq_flag, frame_field_info_present_flag
      bits.skipCodes(bits.flag() ? 4 : 0); // default display window
      frameDurationUs = Usability.readTicksUs(bits, 1);
    }
    return new HevcSps(
        id,
        new Sequence(
            "video/hevc",
            codecs,
            width,
            height,
            usability.pixelRatio(),
            usability.color(),
            frameDurationUs));
  }

  /** Returns the codec string of ISO/IEC 14496-15, E.3. */
  private static String readProfileTierLevel(Bits bits, int extraLayers) {
    String space = List.of("", "A", "B", "C").get(bits.read(2));
    String tier = bits.flag() ? "H" : "L";
    int profile = bits.read(5);
    int compatibility = Integer.reverse((int) bits.readLong(32));
    long constraints = bits.readLong(48);
    int level = bits.read(8);
    StringBuilder codecs =
        new StringBuilder(
            "hvc1.%s%s.%X.%s%s".formatted(space, profile, compatibility, tier, level));
    for (long rest = constraints << 16; rest != 0; rest <<= 8) {
      codecs.append(".%02X".formatted(rest >>> 56));
    }
    int layerBits = 0;
    for (int i = 0; i < extraLayers; i++) {
      layerBits += bits.flag() ? 88 : 0;
      layerBits += bits.flag() ? 8 : 0;
    }
    bits.skip(extraLayers == 0 ? 0 : 2 * (8 - extraLayers) + layerBits);
    return codecs.toString();
  }

  /** Skips from the chroma bit depth to the usability information; false if it lost its way. */
  private static boolean skipCodingTools(Bits bits, int extraLayers) {
    bits.skipCodes(1); // bit_depth_chroma_minus8
    long orderBits = bits.unsigned() + 4L;
    bits.skipCodes(3L * (bits.flag() ? extraLayers + 1 : 1)); // sub-layer ordering
    bits.skipCodes(6); // block sizes and transform depths
    boolean scales = bits.flag();
    if (scales && bits.flag()) {
      skipScalingLists(bits);
    }
    bits.skip(2); // amp_enabled_flag, sample_adaptive_offset_enabled_flag
    if (bits.flag()) { // pcm_enabled_flag
      bits.skip(8);
      bits.skipCodes(2);
      bits.skip(1);
    }
    if (orderBits > 16 || !skipReferenceSets(bits)) {
      return false;
    }
    if (bits.flag()) { // long_term_ref_pics_present_flag
      bits.skip(bits.unsigned() * (orderBits + 1));
    }
    bits.skip(2); // sps_temporal_mvp_enabled_flag, strong_intra_smoothing_enabled_flag
    return true;
  }

  private static void skipScalingLists(Bits bits) {
    for (int size = 0; size < 4; size++) {
      int coefficients = (size == 0 ? 16 : 64) + (size > 1 ? 1 : 0);
      for (int matrix = 0; matrix < (size == 3 ? 2 : 6); matrix++) {
        bits.skipCodes(bits.flag() ? coefficients : 1);
      }
    }
  }

  /** Skips the short-term sets (7.3.7), each of which may be predicted from the one before. */
  private static boolean skipReferenceSets(Bits bits) {
    int sets = bits.unsigned();
    long references = 0;
    for (int set = 0; set < Math.min(sets, MAX_REFERENCE_SETS); set++) {
      if (set > 0 && bits.flag()) {
        bits.skip(1); // delta_rps_sign
        bits.skipCodes(1);
        long candidates = references + 1;
        references = 0;
        for (long i = 0; i < candidates; i++) {
          boolean used = bits.flag();
          references += used || bits.flag() ? 1 : 0;
        }
      } else {
        references = (long) bits.unsigned() + bits.unsigned();
        if (references > MAX_REFERENCES) {
          return false;
        }
        for (long i = 0; i < references; i++) {
          bits.skipCodes(1);
          bits.skip(1);
        }
      }
    }
    return sets <= MAX_REFERENCE_SETS;
  }
}
