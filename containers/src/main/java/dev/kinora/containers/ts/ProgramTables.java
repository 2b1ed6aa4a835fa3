package dev.kinora.containers.ts;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Follows the association table to the map of its first program (H.222.0, 2.4.4). */
final class ProgramTables {
  private static final int ASSOCIATION_PID = 0;
  private static final int ASSOCIATION_TABLE = 0;
  private static final int MAP_TABLE = 2;
  private static final int HEADER_BYTES = 8;
  private static final int REGISTRATION = 0x05;
  private static final int LANGUAGE = 0x0A;
  private static final int DVB_AC3 = 0x6A;
  private static final int DVB_EAC3 = 0x7A;
  private static final int DVB_EXTENSION = 0x7F;
  private static final int OPUS_EXTENSION = 0x80;

  /** The stream types of {@code SAMPLE-AES}. */
  private static final Map<Integer, Codec> ENCRYPTED =
      Map.of(0xDB, Codec.AVC, 0xCF, Codec.ADTS, 0xC1, Codec.AC3, 0xC2, Codec.AC3);

  /** Takes the streams that can be read, whenever the map comes. */
  @FunctionalInterface
  interface Listener {
    void onStreams(List<StreamEntry> streams, Reading reading) throws IOException;
  }

  private final Listener listener;
  private final SectionReader association = new SectionReader((table, r) -> readAssociation(table));
  private final SectionReader map = new SectionReader(this::readMap);
  private int programNumber;
  private int mapPid = -1;

  /** Some muxers get every CRC wrong, so one counts only once the same table has had it right. */
  private final boolean[] crcTrusted = new boolean[MAP_TABLE + 1];

  ProgramTables(Listener listener) {
    this.listener = listener;
  }

  /** Returns the reader of a PID that carries a table, or else null. */
  @Nullable SectionReader readerOf(int pid) {
    return pid == ASSOCIATION_PID ? association : pid == mapPid ? map : null;
  }

  /** Returns the body of the first section of a table that is in force; else nothing. */
  private ByteBuffer body(ByteBuffer section, int tableId) {
    int length = section.limit() - HEADER_BYTES - SectionReader.CRC_BYTES;
    if (length > 0 && section.get(0) == tableId && (section.getShort(5) & 0x1FF) == 0x100) {
      boolean intact = SectionReader.isIntact(section);
      crcTrusted[tableId] |= intact;
      if (intact || !crcTrusted[tableId]) {
        return section.slice(HEADER_BYTES, length);
      }
    }
    return section.slice(0, 0);
  }

  private void readAssociation(ByteBuffer section) {
    ByteBuffer body = body(section, ASSOCIATION_TABLE);
    while (body.remaining() >= Integer.BYTES) {
      int entry = body.getInt();
      if (entry >>> 16 != 0) { // Program 0 is the network information.
        programNumber = entry >>> 16;
        mapPid = entry & 0x1FFF;
        return;
      }
    }
  }

  private void readMap(ByteBuffer section, Reading reading) throws IOException {
    ByteBuffer body = body(section, MAP_TABLE);
    if (body.limit() < 4 || Short.toUnsignedInt(section.getShort(3)) != programNumber) {
      return;
    }
    body.position(2); // PCR_PID
    take(body, body.getShort() & 0xFFF);
    Map<Integer, StreamEntry> streams = new LinkedHashMap<>();
    while (body.remaining() >= 5) {
      int type = Byte.toUnsignedInt(body.get());
      int pid = body.getShort() & 0x1FFF;
      StreamEntry entry = entry(type, pid, descriptors(take(body, body.getShort() & 0xFFF)));
      if (entry != null) {
        streams.putIfAbsent(pid, entry);
      }
    }
    listener.onStreams(List.copyOf(streams.values()), reading);
  }

  private static @Nullable StreamEntry entry(
      int type, int pid, Map<Integer, ByteBuffer> descriptors) {
    Codec codec =
        switch (type) {
          case 0x01, 0x02 -> Codec.MPEG_VIDEO;
          case 0x03, 0x04 -> Codec.MPEG_AUDIO;
          case 0x06 -> privateCodec(descriptors);
          case 0x0F -> Codec.ADTS;
          case 0x11 -> Codec.LATM;
          case 0x15 -> Codec.ID3;
          case 0x1B -> Codec.AVC;
          case 0x24 -> Codec.HEVC;
          case 0x81, 0x84, 0x87 -> Codec.AC3;
          case 0x86 -> Codec.SCTE35;
          default -> ENCRYPTED.get(type);
        };
    int opusChannels = codec == Codec.OPUS ? opusChannels(descriptors.get(DVB_EXTENSION)) : 0;
    if (codec == null || opusChannels > OpusSyntax.MAX_CHANNELS) {
      return null;
    }
    String language = text(descriptors.get(LANGUAGE), 3);
    boolean named = language.matches("[A-Za-z]{2,3}") && !language.equals("und");
    return new StreamEntry(
        pid, codec, ENCRYPTED.containsKey(type), named ? language : null, opusChannels);
  }

  private static @Nullable Codec privateCodec(Map<Integer, ByteBuffer> descriptors) {
    return switch (text(descriptors.get(REGISTRATION), 4)) {
      case "AC-3", "EAC3" -> Codec.AC3;
      case "HEVC" -> Codec.HEVC;
      case "Opus" -> Codec.OPUS;
      case "ID3" -> Codec.ID3;
      default ->
          descriptors.containsKey(DVB_AC3) || descriptors.containsKey(DVB_EAC3) ? Codec.AC3 : null;
    };
  }

  /** Returns {@code channel_config_code}, which up to 8 is a count; 0 is two mono channels. */
  private static int opusChannels(@Nullable ByteBuffer extension) {
    if (extension == null || extension.limit() < 2 || extension.get(0) != (byte) OPUS_EXTENSION) {
      return 2;
    }
    return extension.get(1) == 0 ? 2 : Byte.toUnsignedInt(extension.get(1));
  }

  private static Map<Integer, ByteBuffer> descriptors(ByteBuffer loop) {
    Map<Integer, ByteBuffer> byTag = new HashMap<>();
    while (loop.remaining() >= 2) {
      int tag = Byte.toUnsignedInt(loop.get());
      byTag.putIfAbsent(tag, take(loop, Byte.toUnsignedInt(loop.get())));
    }
    return byTag;
  }

  private static String text(@Nullable ByteBuffer descriptor, int length) {
    return descriptor == null
        ? ""
        : StandardCharsets.US_ASCII.decode(take(descriptor.duplicate(), length)).toString().trim();
  }

  /** Consumes as many of some bytes as there are. */
  private static ByteBuffer take(ByteBuffer bytes, int count) {
    ByteBuffer taken = bytes.slice(bytes.position(), Math.min(count, bytes.remaining()));
    bytes.position(bytes.position() + taken.limit());
    return taken;
  }
}
