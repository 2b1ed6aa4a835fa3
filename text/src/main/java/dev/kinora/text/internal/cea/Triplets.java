package dev.kinora.text.internal.cea;

import java.nio.ByteBuffer;

/** Reads {@code cc_data} triplets (CEA-708, 4.4). A kind is the valid bit and the type together. */
final class Triplets {
  static final int FIELD_1 = 4;
  static final int FIELD_2 = 5;
  static final int PACKET_DATA = 6;
  static final int PACKET_START = 7;

  private Triplets() {}

  /** Passes on each whole triplet, without moving the buffer. */
  static void forEach(ByteBuffer sample, Reader reader) {
    for (int i = sample.position(); i <= sample.limit() - 3; i += 3) {
      reader.read(sample.get(i) & 7, sample.get(i + 1) & 0xFF, sample.get(i + 2) & 0xFF);
    }
  }

  interface Reader {
    void read(int kind, int first, int second);
  }
}
