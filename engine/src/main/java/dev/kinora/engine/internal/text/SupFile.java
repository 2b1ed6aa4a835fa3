package dev.kinora.engine.internal.text;

import dev.kinora.Format;
import dev.kinora.TrackType;
import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/** Reads a {@code .sup} file: PGS segments, each behind "PG" and two times at 90 kHz. */
final class SupFile {
  private static final int PREFIX_BYTES = 10;
  private static final int HEADER_BYTES = PREFIX_BYTES + 3;
  private static final int PRESENTATION_COMPOSITION = 0x16;
  private static final int END_OF_DISPLAY_SET = 0x80;

  private SupFile() {}

  static boolean recognises(byte[] bytes) {
    return hasHeaderAt(bytes, 0) && bytes[PREFIX_BYTES] == PRESENTATION_COMPOSITION;
  }

  /** Makes a packet of each display set, as Matroska does. */
  static SubtitleFile.Bitmaps read(byte[] bytes) {
    ByteBuffer file = ByteBuffer.wrap(bytes);
    List<SubtitleFile.Packet> packets = new ArrayList<>();
    ByteArrayOutputStream set = new ByteArrayOutputStream();
    long timeUs = 0;
    int damagedAt = -1;
    for (int at = 0; at < bytes.length; ) {
      int size =
          hasHeaderAt(bytes, at)
              ? HEADER_BYTES + Short.toUnsignedInt(file.getShort(at + PREFIX_BYTES + 1))
              : 0;
      if (size == 0 || size > bytes.length - at) {
        damagedAt = damagedAt < 0 ? at : damagedAt;
        set.reset();
        at++;
        continue;
      }
      if (set.size() == 0) {
        timeUs = Integer.toUnsignedLong(file.getInt(at + 2)) * 100 / 9;
      }
      set.write(bytes, at + PREFIX_BYTES, size - PREFIX_BYTES);
      if (Byte.toUnsignedInt(bytes[at + PREFIX_BYTES]) == END_OF_DISPLAY_SET) {
        packets.add(new SubtitleFile.Packet(timeUs, ByteBuffer.wrap(set.toByteArray())));
        set.reset();
      }
      at += size;
    }
    packets.sort(Comparator.comparingLong(SubtitleFile.Packet::timeUs));
    return new SubtitleFile.Bitmaps(
        new Format.Builder(TrackType.TEXT, "application/pgs").build(),
        packets,
        damagedAt < 0
            ? List.of()
            : List.of("damaged data from byte " + damagedAt + " was passed over"));
  }

  private static boolean hasHeaderAt(byte[] bytes, int at) {
    return bytes.length - at >= HEADER_BYTES && bytes[at] == 'P' && bytes[at + 1] == 'G';
  }
}
