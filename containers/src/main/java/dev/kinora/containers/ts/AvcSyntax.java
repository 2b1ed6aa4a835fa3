package dev.kinora.containers.ts;

import java.nio.ByteBuffer;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The NAL units of H.264, and where its access units begin (7.4.1.2.3). */
final class AvcSyntax implements VideoSyntax {
  private static final int SLICE = 1;
  private static final int PARTITION_A = 2;
  private static final int IDR = 5;
  private static final int SEI = 6;
  private static final int SPS = 7;
  private static final int PPS = 8;
  private static final int DELIMITER = 9;
  private static final int LAYER_PREFIX = 14;
  private static final int SUBSET_SPS = 15;
  private static final int RECOVERY_POINT = 6;
  private static final int HEADER_BYTES = 32;

  private enum Structure {
    FRAME,
    TOP_FIELD,
    BOTTOM_FIELD
  }

  private final ParameterSets parameterSets = new ParameterSets(true);
  private final Map<Integer, AvcSps> spsById = new HashMap<>();
  private final Map<Integer, Integer> spsIdByPpsId = new HashMap<>();
  private @Nullable Sequence sequence;
  private boolean afterRecoveryPoint;
  private boolean afterSps;
  private int frameNumber = -1;
  private Structure structure = Structure.FRAME;
  private boolean awaitsSecondField;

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
  public ByteBuffer decrypt(ByteBuffer unit, SampleCipher cipher) {
    return type(unit) == SLICE || type(unit) == IDR ? cipher.decryptSlice(unit) : unit;
  }

  @Override
  public Role read(ByteBuffer unit) {
    switch (type(unit)) {
      case SLICE, PARTITION_A, IDR -> {
        return readSlice(unit);
      }
      case SEI -> afterRecoveryPoint |= hasRecoveryPoint(unit);
      case SPS -> readSps(unit);
      case PPS -> readPps(unit);
      case DELIMITER, LAYER_PREFIX, SUBSET_SPS -> {}
      default -> {
        return Role.OTHER;
      }
    }
    return Role.PREFIX;
  }

  private static int type(ByteBuffer unit) {
    return unit.get(0) & 0x1F;
  }

  private void readSps(ByteBuffer unit) {
    AvcSps sps = AvcSps.parse(unit);
    if (sps != null) {
      spsById.put(sps.id(), sps);
      parameterSets.put(SPS, sps.id(), unit);
      afterSps = true;
    }
  }

  private void readPps(ByteBuffer unit) {
    Bits bits = Bits.ofNal(unit, HEADER_BYTES);
    bits.skip(8);
    int id = bits.unsigned();
    if (id < 256) {
      spsIdByPpsId.put(id, bits.unsigned());
      parameterSets.put(PPS, id, unit);
    }
  }

  private Role readSlice(ByteBuffer unit) {
    Bits bits = Bits.ofNal(unit, HEADER_BYTES);
    bits.skip(8);
    boolean atTop = bits.unsigned() == 0;
    boolean intra = bits.unsigned() % 5 == 2;
    AvcSps sps = spsById.get(spsIdByPpsId.getOrDefault(bits.unsigned(), -1));
    // Broadcasts often mark an entry point only by repeating the parameter sets before it.
    boolean key = type(unit) == IDR || afterRecoveryPoint || (intra && afterSps);
    afterRecoveryPoint = false;
    afterSps = false;
    sequence = sps == null ? null : sps.sequence();
    if (sps == null) {
      return atTop ? Role.FIRST_SLICE : Role.SLICE;
    }
    int plane = sps.separatePlanes() ? bits.read(2) : 0;
    int number = bits.read(sps.frameNumberBits());
    Structure next =
        sps.framesOnly() || !bits.flag()
            ? Structure.FRAME
            : bits.flag() ? Structure.BOTTOM_FIELD : Structure.TOP_FIELD;
    boolean sameFrame = number == frameNumber;
    if (sameFrame && next == structure && (!atTop || plane != 0)) {
      return Role.SLICE;
    }
    boolean isField = next != Structure.FRAME;
    boolean secondField =
        awaitsSecondField && sameFrame && isField && next != structure && type(unit) != IDR;
    awaitsSecondField = isField && !secondField;
    frameNumber = number;
    structure = next;
    return secondField ? Role.SLICE : key ? Role.FIRST_KEY_SLICE : Role.FIRST_SLICE;
  }

  private static boolean hasRecoveryPoint(ByteBuffer unit) {
    Bits bits = Bits.ofNal(unit, ParameterSets.MAX_BYTES);
    bits.skip(8);
    while (bits.remaining() > 16) {
      if (readSeiNumber(bits) == RECOVERY_POINT) {
        return true;
      }
      bits.skip(8L * readSeiNumber(bits));
    }
    return false;
  }

  private static int readSeiNumber(Bits bits) {
    int number = 0;
    for (int part = 255; part == 255; number += part) {
      part = bits.read(8);
    }
    return number;
  }
}
