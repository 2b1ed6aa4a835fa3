package dev.kinora.app.internal.simulate;

import dev.kinora.engine.internal.synthetic.Mp4Writer;
import java.util.List;

/**
 * Makes the segments of one video track, timed in milliseconds. A segment is one sample of zeros,
 * so it is worth nothing until it is whole. The track claims to be VP9, whose samples an extractor
 * has no need to look into.
 */
final class Fragments {
  static final String CODECS = "vp09.00.10.08";

  private static final int TIMESCALE = 1000;
  private static final int SIDE_PIXELS = 16;
  private static final int HEADER_BYTES = header(0, 0, 0).length;

  /** The size of the smallest segment. */
  static final int MIN_BYTES = HEADER_BYTES + 1;

  private Fragments() {}

  static byte[] initialization() {
    // Profile 0, level 1, 8 bits in 4:2:0, BT.709, and no initialization data.
    byte[] configuration =
        Mp4Writer.box(
            "vpcC",
            Mp4Writer.ints(Mp4Writer.VERSION_1),
            Mp4Writer.bytes(0, 10, 0x82, 1, 1, 1, 0, 0));
    return Mp4Writer.initialization(
        "vide",
        TIMESCALE,
        Mp4Writer.visualSampleEntry("vp09", SIDE_PIXELS, SIDE_PIXELS, configuration));
  }

  /** Returns the bytes that a segment starts with. Zeros make up the rest of its size. */
  static byte[] segmentHeader(int index, int durationMs, int segmentBytes) {
    return header(index, durationMs, segmentBytes - HEADER_BYTES);
  }

  private static byte[] header(int index, int durationMs, int sampleBytes) {
    return Mp4Writer.fragmentHeader(
        index + 1,
        Mp4Writer.decodeTime((long) index * durationMs),
        List.of(new Mp4Writer.Entry(durationMs, sampleBytes, true)));
  }
}
