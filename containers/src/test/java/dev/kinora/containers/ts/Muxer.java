package dev.kinora.containers.ts;

import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/** Writes transport streams of the shapes that FFmpeg's muxer does not. */
final class Muxer {
  static final int VIDEO = 0x100;
  static final int AUDIO = 0x101;
  static final int DATA = 0x102;
  static final long NO_TIME = -1;

  private final ByteArrayOutputStream out = new ByteArrayOutputStream();
  private final int[] counters = new int[0x2000];

  static byte[] hex(String digits) {
    return HexFormat.of().parseHex(digits.replace(" ", ""));
  }

  static byte[] concat(byte[]... parts) {
    ByteArrayOutputStream all = new ByteArrayOutputStream();
    Arrays.stream(parts).forEach(all::writeBytes);
    return all.toByteArray();
  }

  static byte[] head(byte[] bytes, int end) {
    return Arrays.copyOf(bytes, end);
  }

  static byte[] tail(byte[] bytes, int start) {
    return Arrays.copyOfRange(bytes, start, bytes.length);
  }

  /** Returns the NAL units of a sample, without their start codes. */
  static List<byte[]> nalUnits(byte[] sample) {
    return Stream.of(new String(sample, StandardCharsets.ISO_8859_1).split("\0\0\0\1"))
        .skip(1)
        .map(unit -> unit.getBytes(StandardCharsets.ISO_8859_1))
        .toList();
  }

  /** Returns a sample with each NAL unit changed, or left out where the change gives nothing. */
  static byte[] mapNalUnits(byte[] sample, UnaryOperator<byte[]> change) {
    return concat(
        nalUnits(sample).stream()
            .map(change)
            .filter(unit -> unit.length > 0)
            .map(unit -> concat(hex("00000001"), unit))
            .toArray(byte[][]::new));
  }

  /** Returns an ID3v2.4 tag with one PRIV frame. */
  static byte[] privateTag(String owner, byte[] data) {
    byte[] body = concat((owner + "\0").getBytes(StandardCharsets.US_ASCII), data);
    return concat(
        hex("494433 0400 00"),
        size(10 + body.length),
        hex("50524956"),
        size(body.length),
        new byte[2],
        body);
  }

  private static byte[] size(int size) {
    return new byte[] {0, 0, (byte) (size >> 7), (byte) (size & 0x7F)};
  }

  /** Returns an entry of a program map. */
  static byte[] stream(int type, int pid, byte... descriptors) {
    return concat(
        hex("%02X %04X %04X".formatted(type, 0xE000 | pid, 0xF000 | descriptors.length)),
        descriptors);
  }

  static byte[] section(int tableId, byte[] body) {
    byte[] section = concat(hex("%02X %04X".formatted(tableId, 0xB000 | (body.length + 4))), body);
    int crc = -1;
    for (int bit = 0; bit < 8 * section.length; bit++) {
      boolean set = (section[bit / 8] << bit % 8 & 0x80) != 0;
      crc = (crc << 1) ^ (set == crc < 0 ? 0 : 0x04C11DB7);
    }
    return concat(section, hex("%08X".formatted(crc)));
  }

  Muxer tables(byte[]... streams) {
    table(0, section(0, hex("0001 C1 0000 0000 E010 0001 F000")));
    return table(0x1000, section(2, concat(hex("0001 C1 0000 E100 F000"), concat(streams))));
  }

  Muxer table(int pid, byte[] section) {
    return unit(pid, concat(new byte[1], section));
  }

  Muxer pes(int pid, long timeUs, byte[] data) {
    return pes(pid, timeUs, timeUs, data);
  }

  /** Writes a PES packet, which states its length unless it is video. */
  Muxer pes(int pid, long timeUs, long decodeTimeUs, byte[] data) {
    byte[] fields =
        timeUs == NO_TIME
            ? hex("80 00 00")
            : concat(hex("80 C0 0A"), timestamp(3, timeUs), timestamp(1, decodeTimeUs));
    String start =
        pid == VIDEO ? "000001E0 0000" : "000001C0 %04X".formatted(fields.length + data.length);
    return unit(pid, concat(hex(start), fields, data));
  }

  /** Writes a PES packet for each sample, with its bytes changed. */
  Muxer samples(int pid, List<Extraction.Sample> samples, UnaryOperator<byte[]> change) {
    samples.forEach(
        s -> pes(pid, s.info().timeUs(), s.info().decodeTimeUs(), change.apply(s.bytes())));
    return this;
  }

  /** Returns what has been written since the last call. */
  byte[] segment() {
    byte[] bytes = out.toByteArray();
    out.reset();
    return bytes;
  }

  private static byte[] timestamp(long prefix, long timeUs) {
    long ticks = Math.round(timeUs * 0.09);
    long bits =
        prefix << 36
            | (ticks >> 30 & 7) << 33
            | (ticks >> 15 & 0x7FFF) << 17
            | (ticks & 0x7FFF) << 1;
    return hex("%010X".formatted(bits | 0x100010001L));
  }

  private Muxer unit(int pid, byte[] bytes) {
    for (int at = 0; at < bytes.length; at += 184) {
      int count = Math.min(184, bytes.length - at);
      byte[] packet = new byte[188];
      Arrays.fill(packet, (byte) 0xFF);
      int flags = (at == 0 ? 0x400000 : 0) | (count < 184 ? 0x30 : 0x10) | (counters[pid]++ & 15);
      ByteBuffer.wrap(packet)
          .putInt(0x47000000 | pid << 8 | flags)
          .put((byte) (183 - count))
          .put((byte) 0)
          .put(188 - count, bytes, at, count);
      out.writeBytes(packet);
    }
    return this;
  }
}
