package dev.kinora.containers.ts;

import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.util.Map;
import java.util.TreeMap;

/** The latest of each header that a decoder needs before it can start. */
final class ParameterSets {
  /** No real header is longer, and a stream can have some hundreds. */
  static final int MAX_BYTES = 16 << 10;

  /** A keyframe of a few bytes can have them all copied into a new format. */
  private static final int MAX_TOTAL_BYTES = 128 << 10;

  private final Map<Integer, byte[]> units = new TreeMap<>();
  private final byte[] startCode;
  private boolean renewed;
  private int totalBytes;
  private long changes;

  ParameterSets(boolean nalUnits) {
    startCode = startCode(nalUnits);
  }

  static byte[] startCode(boolean nalUnits) {
    return nalUnits ? new byte[] {0, 0, 0, 1} : new byte[] {0, 0, 1};
  }

  /** Keeps a unit. A decoder gets those of a lower type first. */
  void put(int type, int id, ByteBuffer unit) {
    byte[] old = units.getOrDefault(type << 8 | id, new byte[0]);
    int total = totalBytes - old.length + unit.limit();
    if (id < 256 && unit.limit() <= MAX_BYTES && total <= MAX_TOTAL_BYTES) {
      renewed = true;
      if (!unit.equals(ByteBuffer.wrap(old))) {
        units.put(type << 8 | id, ByteQueue.copyOf(unit));
        totalBytes = total;
        changes++;
      }
    }
  }

  /** Returns how many units have been new or different. */
  long changes() {
    return changes;
  }

  /** Returns whether any has come since the last call. */
  boolean takeRenewed() {
    boolean result = renewed;
    renewed = false;
    return result;
  }

  /** Returns them all, with start codes. */
  byte[] toBytes() {
    ByteArrayOutputStream all = new ByteArrayOutputStream();
    for (byte[] unit : units.values()) {
      all.writeBytes(startCode);
      all.writeBytes(unit);
    }
    return all.toByteArray();
  }
}
