package dev.kinora.containers.mp4;

import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.function.IntFunction;

/** Writes boxes, for the cases that no packager at hand produces. */
final class Boxes {
  static final int BASE_IS_MOOF = 0x2_0000;

  private Boxes() {}

  static byte[] box(String type, byte[]... parts) {
    byte[] body = concat(parts);
    return concat(ints(8 + body.length), text(type), body);
  }

  static byte[] concat(byte[]... parts) {
    ByteArrayOutputStream all = new ByteArrayOutputStream();
    Arrays.stream(parts).forEach(all::writeBytes);
    return all.toByteArray();
  }

  static byte[] ints(int... values) {
    ByteBuffer bytes = ByteBuffer.allocate(4 * values.length);
    bytes.asIntBuffer().put(values);
    return bytes.array();
  }

  static byte[] int64(long value) {
    return ByteBuffer.allocate(8).putLong(value).array();
  }

  static byte[] text(String text) {
    return text.getBytes(StandardCharsets.ISO_8859_1);
  }

  static byte[] hex(String digits) {
    return HexFormat.of().parseHex(digits.replaceAll("[ -]", ""));
  }

  /** Returns the offset of the first box of a type. */
  static int offsetOf(String type, byte[] file) {
    return new String(file, StandardCharsets.ISO_8859_1).indexOf(type) - 4;
  }

  /** Returns an English track whose timescale is 1000. */
  static byte[] trak(int id, String handler, List<byte[]> entries, byte[]... more) {
    byte[] stsd = box("stsd", ints(0, entries.size()), concat(entries.toArray(byte[][]::new)));
    return box(
        "trak",
        box("tkhd", ints(0, 0, 0, id), new byte[68]),
        concat(more),
        box(
            "mdia",
            box("mdhd", ints(0, 0, 0, 1000, 0), hex("15c7 0000")),
            box("hdlr", ints(0, 0), text(handler)),
            box("minf", box("stbl", stsd))));
  }

  static byte[] videoEntry(String type, int width, byte[]... children) {
    return box(type, new byte[24], ints(width << 16 | 48), new byte[50], concat(children));
  }

  static byte[] audioEntry(String type, byte[]... children) {
    return box(type, new byte[16], ints(2 << 16 | 16, 0, 44_100 << 16), concat(children));
  }

  /** Returns a movie with a timescale of 600, where a sample of track 1 is 2 bytes and 40 ticks. */
  static byte[] moov(byte[]... parts) {
    return box(
        "moov",
        box("mvhd", ints(0, 0, 0, 600, 0)),
        concat(parts),
        box("mvex", box("trex", ints(0, 1, 1, 40, 2, 0))));
  }

  static byte[] videoTrak(byte[]... more) {
    return trak(1, "vide", List.of(videoEntry("vp09", 64)), more);
  }

  static byte[] tfhd(int trackId) {
    return box("tfhd", ints(BASE_IS_MOOF, trackId));
  }

  static byte[] tfdt(long time) {
    return box("tfdt", ints(1 << 24), int64(time));
  }

  /** Returns a fragment, given how to write its moof's children for an offset of the payload. */
  static byte[] fragment(IntFunction<byte[]> children, byte[] payload) {
    int payloadOffset = children.apply(0).length + 16;
    return concat(box("moof", children.apply(payloadOffset)), box("mdat", payload));
  }

  /** Returns a fragment of track 1 whose samples have the default size and duration. */
  static byte[] plainFragment(String payload, byte[]... more) {
    return fragment(
        at -> box("traf", tfhd(1), concat(more), box("trun", ints(1, payload.length() / 2, at))),
        text(payload));
  }
}
