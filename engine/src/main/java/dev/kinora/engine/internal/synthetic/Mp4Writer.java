package dev.kinora.engine.internal.synthetic;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;

/** Writes fragmented MP4 with one track (ISO/IEC 14496-12). */
public final class Mp4Writer {
  /** The first field of a full box of version 1 without flags. */
  public static final int VERSION_1 = 1 << 24;

  private static final int TRACK_ID = 1;
  private static final int BOX_HEADER_BYTES = 8;
  private static final int TKHD_ENABLED_IN_MOVIE = 0x3;
  private static final int TFHD_BASE_IS_MOOF = 0x20000;
  private static final int TRUN_OFFSET_DURATION_SIZE_FLAGS = 0x701;
  private static final int SYNC_SAMPLE = 0x2000000;
  private static final int DEPENDENT_SAMPLE = 0x1010000;
  private static final int UNDETERMINED_LANGUAGE = 0x55c4;
  private static final int FIXED_ONE = 1 << 16;

  /** A sample's line in a fragment's table. The duration is in the track's timescale. */
  public record Entry(int duration, int size, boolean sync) {}

  private Mp4Writer() {}

  /** Returns an initialization segment. The handler is such as {@code vide}. */
  public static byte[] initialization(String handler, int timescale, byte[] sampleEntry) {
    byte[] matrix = ints(FIXED_ONE, 0, 0, 0, FIXED_ONE, 0, 0, 0, 1 << 30);
    byte[] mvhd =
        box(
            "mvhd",
            ints(0, 0, 0, timescale, 0, FIXED_ONE, 1 << 24, 0, 0),
            matrix,
            ints(0, 0, 0, 0, 0, 0, TRACK_ID + 1));
    byte[] tkhd =
        box(
            "tkhd",
            ints(TKHD_ENABLED_IN_MOVIE, 0, 0, TRACK_ID, 0, 0, 0, 0, 0, 0),
            matrix,
            ints(0, 0));
    byte[] mdia =
        box(
            "mdia",
            box("mdhd", ints(0, 0, 0, timescale, 0, UNDETERMINED_LANGUAGE << 16)),
            box("hdlr", ints(0, 0), ascii(handler), new byte[13]),
            box("minf", box("stbl", box("stsd", ints(0, 1), sampleEntry))));
    byte[] trex = box("trex", ints(0, TRACK_ID, 1, 0, 0, 0));
    return join(
        box("ftyp", ascii("iso6"), ints(0), ascii("iso6")),
        box("moov", mvhd, box("trak", tkhd, mdia), box("mvex", trex)));
  }

  public static byte[] visualSampleEntry(String type, int width, int height, byte[] configuration) {
    int dotsPerInch = 72 * FIXED_ONE;
    byte[] oneFrameNoName = Arrays.copyOf(new byte[] {0, 1}, 34);
    byte[] colourDepth = {0, 24, -1, -1};
    return box(
        type,
        ints(0, 1, 0, 0, 0, 0, width << 16 | height, dotsPerInch, dotsPerInch, 0),
        oneFrameNoName,
        colourDepth,
        configuration);
  }

  /** Returns the usual way for a fragment to say when it starts. */
  public static byte[] decodeTime(long time) {
    return box("tfdt", ints(VERSION_1), longs(time));
  }

  /** Returns all of a fragment that comes before the bytes of its samples. */
  public static byte[] fragmentHeader(int sequence, byte[] timeBox, List<Entry> samples) {
    int headerBytes = moof(sequence, timeBox, samples, 0).length + BOX_HEADER_BYTES;
    return join(
        moof(sequence, timeBox, samples, headerBytes),
        ints(BOX_HEADER_BYTES + samples.stream().mapToInt(Entry::size).sum()),
        ascii("mdat"));
  }

  private static byte[] moof(int sequence, byte[] timeBox, List<Entry> samples, int dataOffset) {
    ByteBuffer table = ByteBuffer.allocate(3 * Integer.BYTES * samples.size());
    for (Entry sample : samples) {
      table
          .putInt(sample.duration)
          .putInt(sample.size)
          .putInt(sample.sync ? SYNC_SAMPLE : DEPENDENT_SAMPLE);
    }
    return box(
        "moof",
        box("mfhd", ints(0, sequence)),
        box(
            "traf",
            box("tfhd", ints(TFHD_BASE_IS_MOOF, TRACK_ID)),
            timeBox,
            box(
                "trun",
                ints(TRUN_OFFSET_DURATION_SIZE_FLAGS, samples.size(), dataOffset),
                table.array())));
  }

  public static byte[] box(String type, byte[]... parts) {
    byte[] body = join(parts);
    return join(ints(BOX_HEADER_BYTES + body.length), ascii(type), body);
  }

  public static byte[] ints(int... values) {
    ByteBuffer bytes = ByteBuffer.allocate(Integer.BYTES * values.length);
    bytes.asIntBuffer().put(values);
    return bytes.array();
  }

  public static byte[] longs(long... values) {
    ByteBuffer bytes = ByteBuffer.allocate(Long.BYTES * values.length);
    bytes.asLongBuffer().put(values);
    return bytes.array();
  }

  /** Returns the low byte of each value. */
  public static byte[] bytes(int... values) {
    byte[] bytes = new byte[values.length];
    for (int i = 0; i < values.length; i++) {
      bytes[i] = (byte) values[i];
    }
    return bytes;
  }

  public static byte[] ascii(String text) {
    return text.getBytes(US_ASCII);
  }

  public static byte[] join(byte[]... parts) {
    ByteBuffer bytes = ByteBuffer.allocate(Arrays.stream(parts).mapToInt(p -> p.length).sum());
    Arrays.stream(parts).forEach(bytes::put);
    return bytes.array();
  }
}
