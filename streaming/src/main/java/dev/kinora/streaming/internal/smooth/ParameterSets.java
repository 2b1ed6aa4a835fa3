package dev.kinora.streaming.internal.smooth;

import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * Packs parameter sets that follow start codes into the configuration records of ISO/IEC 14496-15.
 * A record is made even of none, as it also says that samples have lengths in place of start codes.
 * The methods throw {@link IllegalArgumentException} for sets that a record cannot hold.
 */
final class ParameterSets {
  private static final int AVC_SPS = 7;
  private static final int AVC_PPS = 8;
  private static final int HEVC_VPS = 32;
  private static final int HEVC_SPS = 33;
  private static final int HEVC_PPS = 34;
  private static final int MAX_SETS = 31;
  private static final int MAX_SET_BYTES = 0xFFFF;

  private ParameterSets() {}

  /** Returns the body of {@code avcC}. */
  static byte[] avcRecord(byte[] data, int lengthSize) {
    if (isRecord(data)) {
      return data;
    }
    List<byte[]> sequences = units(data, header -> (header & 0x1F) == AVC_SPS);
    List<byte[]> pictures = units(data, header -> (header & 0x1F) == AVC_PPS);
    ByteArrayOutputStream record = new ByteArrayOutputStream();
    record.write(1);
    record.writeBytes(profileAndLevel(sequences, 1, 3));
    record.write(0xFC | (lengthSize - 1));
    record.write(0xE0 | sequences.size());
    write(sequences, record);
    record.write(pictures.size());
    write(pictures, record);
    return record.toByteArray();
  }

  /**
   * Returns the body of {@code hvcC}. Its summary says 4:2:0 in 8 bits whatever the sets do, since
   * decoders go by the sets.
   */
  static byte[] hevcRecord(byte[] data, int lengthSize) {
    if (isRecord(data)) {
      return data;
    }
    ByteArrayOutputStream record = new ByteArrayOutputStream();
    record.write(1);
    record.writeBytes(profileAndLevel(hevcUnits(data, HEVC_SPS), 3, 12));
    record.writeBytes(HexFormat.of().parseHex("f000fcfdf8f80000"));
    record.write(lengthSize - 1);
    record.write(HEVC_PPS - HEVC_VPS + 1);
    for (int type = HEVC_VPS; type <= HEVC_PPS; type++) {
      List<byte[]> sets = hevcUnits(data, type);
      record.write(type);
      writeShort(sets.size(), record);
      write(sets, record);
    }
    return record.toByteArray();
  }

  /** Some packagers give the record itself, which starts with its version and not with zeros. */
  private static boolean isRecord(byte[] data) {
    return data.length > 0 && data[0] == 1;
  }

  /** Returns bytes of the first sequence parameter set, without emulation prevention. */
  private static byte[] profileAndLevel(List<byte[]> sequences, int offset, int length) {
    ByteBuffer payload = ByteBuffer.allocate(offset + length);
    byte[] unit = sequences.isEmpty() ? new byte[0] : sequences.get(0);
    for (int i = 0; i < unit.length && payload.hasRemaining(); i++) {
      if (!followsTwoZeros(unit, i, 3)) {
        payload.put(unit[i]);
      }
    }
    return Arrays.copyOfRange(payload.array(), offset, offset + length);
  }

  private static List<byte[]> hevcUnits(byte[] data, int type) {
    return units(data, header -> (header >> 1 & 0x3F) == type);
  }

  private static List<byte[]> units(byte[] data, IntPredicate wanted) {
    int[] starts =
        IntStream.range(0, data.length).filter(i -> followsTwoZeros(data, i, 1)).toArray();
    List<byte[]> units = new ArrayList<>();
    for (int i = 0; i < starts.length; i++) {
      int start = starts[i] + 1;
      int end = i + 1 < starts.length ? starts[i + 1] : data.length;
      while (end > start && data[end - 1] == 0) {
        end--;
      }
      if (end > start && wanted.test(data[start])) {
        if (units.size() == MAX_SETS || end - start > MAX_SET_BYTES) {
          throw new IllegalArgumentException("has too many or too long parameter sets");
        }
        units.add(Arrays.copyOfRange(data, start, end));
      }
    }
    return units;
  }

  private static boolean followsTwoZeros(byte[] data, int index, int value) {
    return index >= 2 && data[index] == value && data[index - 1] == 0 && data[index - 2] == 0;
  }

  private static void write(List<byte[]> units, ByteArrayOutputStream record) {
    for (byte[] unit : units) {
      writeShort(unit.length, record);
      record.writeBytes(unit);
    }
  }

  private static void writeShort(int value, ByteArrayOutputStream record) {
    record.write(value >> 8);
    record.write(value);
  }
}
