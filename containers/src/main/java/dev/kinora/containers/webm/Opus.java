package dev.kinora.containers.webm;

import java.nio.ByteBuffer;

/** What the container needs to know of Opus. */
final class Opus {
  static final int SAMPLE_RATE = 48_000;

  private Opus() {}

  /** Returns the pre-skip of an identification header (RFC 7845, 5.1). */
  static long preSkipUs(ByteBuffer header) {
    int frames =
        header.remaining() < 12 ? 0 : (header.get(10) & 0xFF) | ((header.get(11) & 0xFF) << 8);
    return frames * 1_000_000L / SAMPLE_RATE;
  }

  /** Returns the length of a packet, from its table of contents (RFC 6716, 3.1). */
  static long durationUs(ByteBuffer packet) {
    if (!packet.hasRemaining()) {
      return 0;
    }
    int config = (packet.get(0) & 0xFF) >> 3;
    long frameUs;
    if (config < 12) {
      frameUs = Math.min(10_000L << (config & 3), 60_000);
    } else if (config < 16) {
      frameUs = 10_000L << (config & 1);
    } else {
      frameUs = 2_500L << (config & 3);
    }
    return frameUs
        * switch (packet.get(0) & 3) {
          case 0 -> 1;
          case 1, 2 -> 2;
          default -> packet.remaining() < 2 ? 0 : packet.get(1) & 0x3F;
        };
  }
}
