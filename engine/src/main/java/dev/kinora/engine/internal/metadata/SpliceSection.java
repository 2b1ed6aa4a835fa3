package dev.kinora.engine.internal.metadata;

import dev.kinora.Player;
import dev.kinora.metadata.Bytes;
import dev.kinora.metadata.Metadata;
import dev.kinora.metadata.SpliceInfo;
import dev.kinora.time.Times;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A {@code splice_info_section} (SCTE 35, section 9).
 *
 * @param timestamp the splice time plus {@code pts_adjustment}, in 33 bits at 90 kHz; or {@link
 *     Times#UNSET} if the section is due at once
 */
public record SpliceSection(SpliceInfo info, long timestamp) {
  private static final byte TABLE_ID = (byte) 0xFC;
  private static final long TIMESTAMP_MASK = (1L << 33) - 1;
  private static final int TICKS_PER_MS = 90;
  private static final int OUT_OF_NETWORK = 0x80;
  private static final int WHOLE_PROGRAM = 0x40;
  private static final int HAS_DURATION = 0x20;
  private static final int IMMEDIATE = 0x10;

  /** Reads a buffer's remaining bytes, and leaves its position; null if they are no section. */
  public static @Nullable SpliceSection parse(ByteBuffer section) {
    ByteBuffer bytes = section.slice();
    Bytes whole = new Bytes(bytes);
    try {
      if (bytes.getInt() >> 24 != TABLE_ID) {
        return null;
      }
      byte flags = bytes.get();
      long adjustment = ticks(flags, bytes);
      bytes.getInt(); // cw_index, tier, splice_command_length
      int command = flags < 0 ? SpliceInfo.ENCRYPTED : Byte.toUnsignedInt(bytes.get());
      if (command == SpliceInfo.SPLICE_INSERT) {
        return readInsert(bytes, adjustment, whole);
      }
      return new SpliceSection(
          new SpliceInfo(command, SpliceInfo.NO_EVENT, false, false, Player.TIME_UNSET, whole),
          command == SpliceInfo.TIME_SIGNAL ? readTime(bytes, adjustment) : Times.UNSET);
    } catch (BufferUnderflowException e) {
      return null;
    }
  }

  static List<Metadata.Entry> decode(ByteBuffer sample) {
    SpliceSection section = parse(sample);
    return section == null ? List.of() : List.of(section.info);
  }

  private static SpliceSection readInsert(ByteBuffer bytes, long adjustment, Bytes whole) {
    long eventId = Fields.unsignedInt(bytes);
    boolean cancelled = bytes.get() < 0;
    long timestamp = Times.UNSET;
    long durationMs = Player.TIME_UNSET;
    int flags = 0;
    if (!cancelled) {
      flags = bytes.get();
      timestamp = readInsertTime(bytes, flags, adjustment);
      if ((flags & HAS_DURATION) != 0) {
        durationMs = ticks(bytes.get(), bytes) / TICKS_PER_MS;
      }
    }
    boolean out = (flags & OUT_OF_NETWORK) != 0;
    return new SpliceSection(
        new SpliceInfo(SpliceInfo.SPLICE_INSERT, eventId, out, cancelled, durationMs, whole),
        timestamp);
  }

  /** Where each component has a time of its own, the first stands for all. */
  private static long readInsertTime(ByteBuffer bytes, int flags, long adjustment) {
    boolean wholeProgram = (flags & WHOLE_PROGRAM) != 0;
    long first = Times.UNSET;
    for (int left = wholeProgram ? 1 : Byte.toUnsignedInt(bytes.get()); left > 0; left--) {
      if (!wholeProgram) {
        bytes.get(); // component_tag
      }
      long timestamp = (flags & IMMEDIATE) != 0 ? Times.UNSET : readTime(bytes, adjustment);
      first = first == Times.UNSET ? timestamp : first;
    }
    return first;
  }

  private static long readTime(ByteBuffer bytes, long adjustment) {
    byte flags = bytes.get();
    return flags < 0 ? (ticks(flags, bytes) + adjustment) & TIMESTAMP_MASK : Times.UNSET;
  }

  /** Reads 33 bits, the first of which ends a byte of flags. */
  private static long ticks(byte flags, ByteBuffer bytes) {
    return (flags & 1L) << 32 | Fields.unsignedInt(bytes);
  }
}
