package dev.kinora.containers.ts;

import java.nio.ByteBuffer;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The NAL units of HEVC, and where its access units begin (H.265, 7.4.2.4.4). */
final class HevcSyntax implements VideoSyntax {
  private static final int FIRST_RANDOM_ACCESS = 16;
  private static final int LAST_RANDOM_ACCESS = 23;
  private static final int VPS = 32;
  private static final int SPS = 33;
  private static final int PPS = 34;
  private static final int DELIMITER = 35;
  private static final int PREFIX_SEI = 39;
  private static final int HEADER_BYTES = 16;

  private final ParameterSets parameterSets = new ParameterSets(true);
  private final Map<Integer, Sequence> sequenceBySpsId = new HashMap<>();
  private final Map<Integer, Integer> spsIdByPpsId = new HashMap<>();
  private @Nullable Sequence sequence;

  @Override
  public boolean hasNalUnits() {
    return true;
  }

  @Override
  public ParameterSets parameterSets() {
    return parameterSets;
  }

  @Override
  public @Nullable Sequence sequence() {
    return sequence;
  }

  @Override
  public Role read(ByteBuffer unit) {
    Bits bits = Bits.ofNal(unit, HEADER_BYTES);
    bits.skip(1);
    int type = bits.read(6);
    int layer = bits.read(6);
    bits.skip(3);
    if (layer != 0) {
      return Role.OTHER;
    }
    if (type < VPS) {
      return readSlice(type, bits);
    }
    switch (type) {
      case VPS -> parameterSets.put(VPS, bits.read(4), unit);
      case SPS -> readSps(unit);
      case PPS -> readPps(unit, bits);
      case DELIMITER, PREFIX_SEI -> {}
      default -> {
        return Role.OTHER;
      }
    }
    return Role.PREFIX;
  }

  private void readSps(ByteBuffer unit) {
    HevcSps sps = HevcSps.parse(unit);
    if (sps != null) {
      sequenceBySpsId.put(sps.id(), sps.sequence());
      parameterSets.put(SPS, sps.id(), unit);
    }
  }

  private void readPps(ByteBuffer unit, Bits bits) {
    int id = bits.unsigned();
    if (id < 64) {
      spsIdByPpsId.put(id, bits.unsigned());
      parameterSets.put(PPS, id, unit);
    }
  }

  private Role readSlice(int type, Bits bits) {
    if (!bits.flag()) { // first_slice_segment_in_pic_flag
      return Role.SLICE;
    }
    boolean key = type >= FIRST_RANDOM_ACCESS && type <= LAST_RANDOM_ACCESS;
    bits.skip(key ? 1 : 0); // no_output_of_prior_pics_flag
    sequence = sequenceBySpsId.get(spsIdByPpsId.getOrDefault(bits.unsigned(), -1));
    return key ? Role.FIRST_KEY_SLICE : Role.FIRST_SLICE;
  }
}
