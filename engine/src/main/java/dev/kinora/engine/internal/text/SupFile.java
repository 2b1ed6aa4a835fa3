package dev.kinora.engine.internal.text;

import dev.kinora.Format;
import dev.kinora.TrackType;
import dev.kinora.text.internal.Allowance;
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

  /**
   * Makes a packet of each display set, as Matroska does. A film's are tens of megabytes, so they
   * are moved together within the bytes, and not copied.
   */
  static SubtitleFile.Bitmaps read(byte[] bytes, Allowance allowance) {
    ByteBuffer file = ByteBuffer.wrap(bytes);
    List<SubtitleFile.Packet> packets = new ArrayList<>();
    int setStart = 0;
    int setEnd = 0;
    long timeUs = 0;
    int damagedAt = -1;
    for (int at = 0; at < bytes.length; ) {
      int size = hasHeaderAt(bytes, at) ? HEADER_BYTES + file.getChar(at + PREFIX_BYTES + 1) : 0;
      if (size == 0 || size > bytes.length - at) {
        damagedAt = damagedAt < 0 ? at : damagedAt;
        setEnd = setStart;
        at++;
        continue;
      }
      if (setEnd == setStart) {
        timeUs = Integer.toUnsignedLong(file.getInt(at + 2)) * 100 / 9;
      }
      boolean isLast = Byte.toUnsignedInt(bytes[at + PREFIX_BYTES]) == END_OF_DISPLAY_SET;
      System.arraycopy(bytes, at + PREFIX_BYTES, bytes, setEnd, size - PREFIX_BYTES);
      setEnd += size - PREFIX_BYTES;
      if (isLast) {
        allowance.keep(SubtitleFile.Packet.BYTES);
        packets.add(new SubtitleFile.Packet(timeUs, file.slice(setStart, setEnd - setStart)));
        setStart = setEnd;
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
