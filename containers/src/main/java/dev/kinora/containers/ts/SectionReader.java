package dev.kinora.containers.ts;

import java.io.IOException;
import java.nio.ByteBuffer;

/** Joins payloads into sections (H.222.0, 2.4.4). */
final class SectionReader implements PayloadReader {
  static final int CRC_BYTES = 4;

  private static final int HEADER_BYTES = 3;
  private static final int CRC_POLYNOMIAL = 0x04C11DB7;

  /** Takes a whole section, which starts at index 0 and is valid only during the call. */
  @FunctionalInterface
  interface Listener {
    void onSection(ByteBuffer section, Reading reading) throws IOException;
  }

  private final Listener listener;
  private final ByteQueue bytes = new ByteQueue();

  SectionReader(Listener listener) {
    this.listener = listener;
  }

  /** Returns whether a section agrees with the CRC at its end (Annex A). */
  static boolean isIntact(ByteBuffer section) {
    int crc = -1;
    for (int i = 0; i < section.limit(); i++) {
      crc ^= section.get(i) << 24;
      for (int bit = 0; bit < 8; bit++) {
        crc = crc << 1 ^ (crc < 0 ? CRC_POLYNOMIAL : 0);
      }
    }
    return crc == 0;
  }

  @Override
  public void read(ByteBuffer payload, boolean startsUnit, Reading reading) throws IOException {
    int size = payload.limit();
    int from = startsUnit ? 1 : 0;
    int start = startsUnit ? Math.min(size, 1 + Byte.toUnsignedInt(payload.get(0))) : size;
    if (bytes.size() > 0) {
      append(payload.slice(from, start - from), reading);
    }
    if (startsUnit) {
      bytes.clear();
      append(payload.slice(start, size - start), reading);
    }
  }

  private void append(ByteBuffer data, Reading reading) throws IOException {
    bytes.add(data);
    while (bytes.size() >= HEADER_BYTES) {
      ByteBuffer view = bytes.view();
      int length = HEADER_BYTES + (view.getShort(1) & 0xFFF);
      if (view.get(0) == (byte) 0xFF) { // Stuffing.
        bytes.clear();
      } else if (length <= bytes.size()) {
        listener.onSection(bytes.take(length), reading);
      } else {
        return;
      }
    }
  }
}
