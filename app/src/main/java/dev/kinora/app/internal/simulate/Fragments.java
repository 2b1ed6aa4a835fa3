package dev.kinora.app.internal.simulate;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.nio.ByteBuffer;
import java.util.Arrays;

/**
 * Writes fragmented MP4 (ISO/IEC 14496-12) with one video track, timed in milliseconds. A segment
 * is one sample of zeros, so it is worth nothing until it is whole. The track claims to be VP9,
 * whose samples an extractor has no need to look into.
 */
final class Fragments {
  static final String CODECS = "vp09.00.10.08";

  private static final int TRACK_ID = 1;
  private static final int TIMESCALE = 1000;
  private static final int SIDE_PIXELS = 16;
  private static final int BOX_HEADER_BYTES = 8;
  private static final int VERSION_1 = 1 << 24;
  private static final int TKHD_ENABLED_IN_MOVIE = 0x3;
  private static final int TFHD_BASE_IS_MOOF = 0x20000;
  private static final int TRUN_OFFSET_DURATION_SIZE = 0x301;
  private static final int SAMPLE_DEPENDS_ON_NONE = 2 << 24;
  private static final int UNDETERMINED_LANGUAGE = 0x55c4;
  private static final int FIXED_ONE = 1 << 16;

  private static final int HEADER_BYTES = moof(0, 0, 0, 0).length + BOX_HEADER_BYTES;

  /** The size of the smallest segment. */
  static final int MIN_BYTES = HEADER_BYTES + 1;

  private Fragments() {}

  static byte[] initialization() {
    byte[] matrix = ints(FIXED_ONE, 0, 0, 0, FIXED_ONE, 0, 0, 0, 1 << 30);
    byte[] mvhd =
        box(
            "mvhd",
            ints(0, 0, 0, TIMESCALE, 0, FIXED_ONE, 1 << 24, 0, 0),
            matrix,
            ints(0, 0, 0, 0, 0, 0, TRACK_ID + 1));
    byte[] tkhd =
        box(
            "tkhd",
            ints(TKHD_ENABLED_IN_MOVIE, 0, 0, TRACK_ID, 0, 0, 0, 0, 0, 0),
            matrix,
            ints(SIDE_PIXELS * FIXED_ONE, SIDE_PIXELS * FIXED_ONE));
    byte[] mdia =
        box(
            "mdia",
            box("mdhd", ints(0, 0, 0, TIMESCALE, 0, UNDETERMINED_LANGUAGE << 16)),
            box("hdlr", ints(0, 0), ascii("vide"), new byte[13]),
            box("minf", box("stbl", box("stsd", ints(0, 1), sampleEntry()))));
    byte[] trex = box("trex", ints(0, TRACK_ID, 1, 0, 0, SAMPLE_DEPENDS_ON_NONE));
    return join(
        box("ftyp", ascii("iso6"), ints(0), ascii("iso6")),
        box("moov", mvhd, box("trak", tkhd, mdia), box("mvex", trex)));
  }

  /** Returns the bytes that a segment starts with. Zeros make up the rest of its size. */
  static byte[] segmentHeader(int index, int durationMs, int segmentBytes) {
    int sampleBytes = segmentBytes - HEADER_BYTES;
    return join(
        moof(index, durationMs, HEADER_BYTES, sampleBytes),
        ints(BOX_HEADER_BYTES + sampleBytes),
        ascii("mdat"));
  }

  private static byte[] moof(int index, int durationMs, int sampleOffset, int sampleBytes) {
    long startMs = (long) index * durationMs;
    return box(
        "moof",
        box("mfhd", ints(0, index + 1)),
        box(
            "traf",
            box("tfhd", ints(TFHD_BASE_IS_MOOF, TRACK_ID)),
            box("tfdt", ints(VERSION_1, (int) (startMs >>> 32), (int) startMs)),
            box(
                "trun",
                ints(TRUN_OFFSET_DURATION_SIZE, 1, sampleOffset, durationMs, sampleBytes))));
  }

  private static byte[] sampleEntry() {
    int dotsPerInch = 72 * FIXED_ONE;
    byte[] oneFrameNoName = Arrays.copyOf(new byte[] {0, 1}, 34);
    byte[] colourDepth = {0, 24, -1, -1};
    // Profile 0, level 1, 8 bits in 4:2:0, BT.709, and no initialization data.
    byte[] configuration = {0, 10, (byte) 0x82, 1, 1, 1, 0, 0};
    return box(
        "vp09",
        ints(0, 1, 0, 0, 0, 0, SIDE_PIXELS << 16 | SIDE_PIXELS, dotsPerInch, dotsPerInch, 0),
        oneFrameNoName,
        colourDepth,
        box("vpcC", ints(VERSION_1), configuration));
  }

  private static byte[] box(String type, byte[]... parts) {
    byte[] body = join(parts);
    return join(ints(BOX_HEADER_BYTES + body.length), ascii(type), body);
  }

  private static byte[] ints(int... values) {
    ByteBuffer bytes = ByteBuffer.allocate(Integer.BYTES * values.length);
    bytes.asIntBuffer().put(values);
    return bytes.array();
  }

  private static byte[] ascii(String text) {
    return text.getBytes(US_ASCII);
  }

  private static byte[] join(byte[]... parts) {
    ByteBuffer bytes = ByteBuffer.allocate(Arrays.stream(parts).mapToInt(p -> p.length).sum());
    Arrays.stream(parts).forEach(bytes::put);
    return bytes.array();
  }
}
