package dev.kinora.fuzz.target;

import static java.util.Objects.requireNonNull;

import dev.kinora.containers.ts.PackedAudioExtractor;
import dev.kinora.containers.ts.TsExtractor;
import dev.kinora.fuzz.Seeds;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.TreeSet;

/**
 * The streams in MPEG-TS, and packed audio. A fuzzer cannot keep up sync bytes, lengths and CRCs,
 * so this target writes them itself.
 *
 * <p>An input's first byte is a stream type, or one below {@link #PACKED} for packed audio without
 * or with a key. The rest is divided at {@link #UNIT} into PES packets, each of which begins with
 * the five bytes of its timestamp; or, for SCTE-35, into the bodies of sections.
 */
public final class ElementaryTarget extends MediaParser {
  static final int PACKET_BYTES = 188;
  private static final int PAYLOAD_BYTES = 184;
  private static final String UNIT = "|PES";
  private static final int PACKED = 2;
  private static final int SCTE35 = 0x86;
  private static final int PID = 0x100;
  private static final String STAMP = "2100010001";
  private static final Notation PLAIN = Notation.BOXES;

  @Override
  public void parse(byte[] input) throws IOException {
    if (input.length > 0 && Byte.toUnsignedInt(input[0]) < PACKED) {
      Segments.extract(
          new PackedAudioExtractor(),
          TransportTarget.setup(input[0] == 1),
          Segments.split(Arrays.copyOfRange(input, 1, input.length), Segments.CUT));
    } else if (input.length > 0) {
      byte[] packets = multiplex(input);
      int cut = packets.length / PACKET_BYTES * (input.length % 4) / 4 * PACKET_BYTES;
      Segments.extract(
          new TsExtractor(),
          TransportTarget.setup(true),
          List.of(Arrays.copyOf(packets, cut), Arrays.copyOfRange(packets, cut, packets.length)));
    }
  }

  @Override
  public List<byte[]> seeds() throws IOException {
    List<byte[]> seeds = new ArrayList<>();
    Map<String, List<Integer>> types =
        Map.of(
            "transport/avc.ts", List.of(0x1B, 0xDB),
            "pictures/anamorphic.ts", List.of(0x1B),
            "transport/hevc.ts", List.of(0x24),
            "transport/mpeg2.ts", List.of(0x02),
            "transport/latm.ts", List.of(0x11),
            "transport/opus.ts", List.of(0x06));
    for (String name : new TreeSet<>(types.keySet())) {
      String units = demultiplex(Seeds.fixtures(name).get(0));
      for (int type : requireNonNull(types.get(name))) {
        seeds.addAll(PLAIN.spell("%02x %s".formatted(type, units)));
      }
    }
    String tag =
        "'ID3' 0400 00 0000004b 'PRIV' 00000035 0000 'com.apple.streaming.transportStreamTimestamp'"
            + " 00 00*7 5a 'TIT2' 00000002 0000 03 'a'";
    for (String pair : List.of("aac 0f cf", "ac3 81 c1", "eac3 87 c2", "mp3 03 04")) {
      String[] words = pair.split(" ", -1);
      byte[] file = Seeds.fixtures("transport/packed." + words[0]).get(0);
      String sound = HexFormat.of().formatHex(file, 0, 1152);
      seeds.addAll(
          PLAIN.spell(
              String.join(" ", "00", tag, sound, "'" + Segments.CUT + "'", sound, tag),
              String.join(" ", "01", sound),
              String.join(" ", words[1], STAMP, sound),
              String.join(" ", words[2], STAMP, tag, sound)));
    }
    seeds.addAll(
        PLAIN.spell(
            "15 %s %s '%s' %s %s".formatted(STAMP, tag, UNIT, STAMP, tag),
            "86 %s '%s' %s".formatted(MetadataTarget.INSERT, UNIT, MetadataTarget.TIME_SIGNAL)));
    return seeds;
  }

  @Override
  public List<String> dictionary() {
    return List.of(UNIT, Segments.CUT, "\0\0\1", "\0\0\3", "\0\0\1\6\6", "ID3\4\0\0\0\0\0\0");
  }

  @Override
  public int maxInputBytes() {
    return 4 << 10;
  }

  /** Returns the transport stream that an input stands for. */
  static byte[] multiplex(byte[] input) {
    int type = Byte.toUnsignedInt(input[0]);
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    String map = "0001c10000e100f000%02xe100f00605044f7075730fe101f000".formatted(type);
    write(0, section(0, HexFormat.of().parseHex("0001c100000001f000")), out);
    write(0x1000, section(2, HexFormat.of().parseHex(map)), out);
    byte[] header = HexFormat.of().parseHex("000001e00000808005");
    for (byte[] unit : Segments.split(Arrays.copyOfRange(input, 1, input.length), UNIT)) {
      byte[] pes = ByteBuffer.allocate(header.length + unit.length).put(header).put(unit).array();
      write(PID, type == SCTE35 ? section(0xFC, unit) : pes, out);
      if (type == SCTE35) {
        // Splices wait for the time, which only another stream can give.
        write(PID + 1, HexFormat.of().parseHex("000001c00000808005" + STAMP), out);
      }
    }
    return out.toByteArray();
  }

  /** Returns the first PES packets of a fixture's first stream, in notation. */
  private static String demultiplex(byte[] file) {
    StringJoiner units = new StringJoiner(" ");
    for (int at = 0; at < file.length && units.length() < 6000; at += PACKET_BYTES) {
      int header = ByteBuffer.wrap(file).getInt(at);
      int start = at + 4 + ((header & 0x20) == 0 ? 0 : 1 + Byte.toUnsignedInt(file[at + 4]));
      if ((header >> 8 & 0x1FFF) == PID) {
        if ((header & 0x40_0000) != 0) {
          units.add("'" + UNIT + "'").add(HexFormat.of().formatHex(file, start + 9, start + 14));
          start += 9 + file[start + 8];
        }
        units.add(HexFormat.of().formatHex(file, start, at + PACKET_BYTES));
      }
    }
    return units.toString();
  }

  /** Returns a section behind its pointer field. */
  private static byte[] section(int table, byte[] body) {
    ByteBuffer section = ByteBuffer.allocate(body.length + 8).put((byte) 0).put((byte) table);
    section.putShort((short) (0xB000 | (body.length + 4))).put(body);
    int crc = -1;
    for (int bit = 8; bit < 8 * section.position(); bit++) {
      int feedback = (crc >>> 31) ^ (section.get(bit / 8) >> (7 - bit % 8) & 1);
      crc = (crc << 1) ^ (feedback * 0x04C11DB7);
    }
    return section.putInt(crc).array();
  }

  private static void write(int pid, byte[] unit, ByteArrayOutputStream out) {
    for (int at = 0; at < unit.length; at += PAYLOAD_BYTES) {
      int count = Math.min(PAYLOAD_BYTES, unit.length - at);
      int flags = (at == 0 ? 0x40_0000 : 0) | (count < PAYLOAD_BYTES ? 0x30 : 0x10);
      ByteBuffer packet = ByteBuffer.allocate(PACKET_BYTES);
      packet.putInt(0x4700_0000 | pid << 8 | flags | (out.size() / PACKET_BYTES % 16));
      packet.put((byte) (PAYLOAD_BYTES - 1 - count)).put(PACKET_BYTES - count, unit, at, count);
      out.writeBytes(packet.array());
    }
  }
}
