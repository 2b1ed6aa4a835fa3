package dev.kinora.containers.mp4;

import java.nio.ByteBuffer;

/**
 * The size and type with which a box begins.
 *
 * @param length of the header itself
 * @param bodyBytes what follows the header, or {@link #TO_THE_END}
 */
record BoxHeader(String type, int length, long bodyBytes) {
  /** The size of a box that runs to the end of whatever holds it. It is more than any other. */
  static final long TO_THE_END = 1L << 60;

  static final int MIN_BYTES = 8;

  /** Returns the length of the header whose first {@link #MIN_BYTES} are given. */
  static int lengthOf(ByteBuffer start) {
    return start.remaining() >= MIN_BYTES && start.getInt(start.position()) == 1 ? 16 : MIN_BYTES;
  }

  static BoxHeader read(Fields fields) throws Mp4Exception {
    long size = fields.u32();
    String type = fields.code();
    if (size == 0) {
      return new BoxHeader(type, MIN_BYTES, TO_THE_END);
    }
    int length = size == 1 ? 16 : MIN_BYTES;
    size = size == 1 ? fields.s64() : size;
    if (size < length || size >= TO_THE_END) {
      throw Mp4Exception.malformed("the " + type + " box has an impossible size");
    }
    return new BoxHeader(type, length, size - length);
  }

  boolean runsToTheEnd() {
    return bodyBytes == TO_THE_END;
  }
}
