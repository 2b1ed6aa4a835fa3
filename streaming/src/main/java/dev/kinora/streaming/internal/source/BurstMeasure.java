package dev.kinora.streaming.internal.source;

import dev.kinora.streaming.internal.BandwidthMeter;

/**
 * Measures the link from a segment that arrives at the encoder's pace. Such a segment comes in
 * bursts, a chunk or a part each, with idle time between. So the wait for a burst's first bytes,
 * and those bytes, are left out.
 */
final class BurstMeasure {
  private static final int MDAT = 0x6D646174;
  private static final int BOX_HEADER_BYTES = 8;
  private static final long MIN_BYTES = 4_000;
  private static final long MIN_BUSY_US = 400_000;

  private boolean idle = true;
  private long bytes;
  private long burstBytes;
  private long burstUs;
  private long idleUs;

  // The chunks of an MP4 end with their mdat boxes. Nothing else is taken for one by more than
  // chance.
  private long header;
  private int headerBytes;
  private long bodyLeft;

  /** Says that the next bytes begin a piece. */
  void beginPiece() {
    idle = true;
  }

  /** Takes what a read brought, and how long it took. */
  void add(byte[] buffer, int offset, int count, long tookUs) {
    bytes += count;
    if (!idle) {
      burstBytes += count;
      burstUs += tookUs;
    } else {
      idleUs += tookUs;
    }
    for (int at = 0; at < count; ) {
      if (bodyLeft > 0) {
        int passed = (int) Math.min(bodyLeft, count - at);
        bodyLeft -= passed;
        at += passed;
      } else {
        header = header << Byte.SIZE | Byte.toUnsignedLong(buffer[offset + at++]);
        headerBytes = (headerBytes + 1) % BOX_HEADER_BYTES;
        bodyLeft = headerBytes == 0 ? Math.max(0, (header >>> Integer.SIZE) - BOX_HEADER_BYTES) : 0;
      }
    }
    idle = bodyLeft == 0 && headerBytes == 0 && (int) header == MDAT;
  }

  /** Tells the meter what the segment showed, if anything. */
  void report(BandwidthMeter meter) {
    if (burstBytes >= MIN_BYTES) {
      meter.addBursts(burstBytes, burstUs);
      if (burstUs >= Math.max(idleUs, MIN_BUSY_US)) {
        meter.noteSaturated(burstBytes, burstUs);
      }
    } else if (bytes > 0) {
      meter.noteKeptPace();
    }
  }
}
