package dev.kinora.containers.ts;

import dev.kinora.Format;
import dev.kinora.TrackType;
import dev.kinora.engine.extractor.SampleInfo;
import dev.kinora.time.Times;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayDeque;
import java.util.Deque;

/** Makes a sample of each SCTE-35 section, due at its splice or else at once. */
final class SpliceReader implements PayloadReader {
  private static final Format FORMAT =
      new Format.Builder(TrackType.METADATA, "application/x-scte35").build();
  private static final int TABLE_ID = 0xFC;
  private static final int SPLICE_INSERT = 5;
  private static final int TIME_SIGNAL = 6;
  private static final int MAX_WAITING = 64;

  private final Track track;
  private final ProgramTime time;
  private final SectionReader sections = new SectionReader(this::onSection);

  /** Sections that came before the first timestamp. */
  private final Deque<byte[]> waiting = new ArrayDeque<>();

  SpliceReader(Track track, ProgramTime time) {
    this.track = track;
    this.time = time;
  }

  @Override
  public void read(ByteBuffer payload, boolean startsUnit, Reading reading) throws IOException {
    sections.read(payload, startsUnit, reading);
  }

  @Override
  public void onTimeKnown(Reading reading) throws IOException {
    while (!waiting.isEmpty()) {
      ByteBuffer section = ByteBuffer.wrap(waiting.remove());
      long timestamp = spliceTimestamp(new Bits(section));
      long timeUs = timestamp == Times.UNSET ? time.nowUs() : time.toUs(timestamp);
      SampleInfo info = new SampleInfo(timeUs, Math.min(timeUs, time.nowUs()), 0, true, null);
      track.write(FORMAT, info, section, reading);
    }
  }

  private void onSection(ByteBuffer section, Reading reading) throws IOException {
    if (section.get(0) == (byte) TABLE_ID
        && SectionReader.isIntact(section)
        && waiting.size() < MAX_WAITING) {
      waiting.add(ByteQueue.copyOf(section));
    }
    if (time.nowUs() != Times.UNSET) {
      onTimeKnown(reading);
    }
  }

  /** Returns the adjusted time of the splice (SCTE 35, 9.6 to 9.8), or {@link Times#UNSET}. */
  private static long spliceTimestamp(Bits bits) {
    bits.skip(32);
    boolean encrypted = bits.flag();
    bits.skip(6);
    long adjustment = bits.readLong(33);
    bits.skip(8 + 12 + 12); // cw_index, tier, splice_command_length
    int command = bits.read(8);
    boolean hasTime = command == SPLICE_INSERT ? skipToInsertTime(bits) : command == TIME_SIGNAL;
    if (encrypted || !hasTime || !bits.flag()) {
      return Times.UNSET;
    }
    bits.skip(6);
    long timestamp = bits.readLong(33) + adjustment;
    return bits.hasOverrun() ? Times.UNSET : timestamp;
  }

  private static boolean skipToInsertTime(Bits bits) {
    bits.skip(32); // splice_event_id
    boolean cancelled = bits.flag();
    bits.skip(7 + 1);
    boolean wholeProgram = bits.flag();
    bits.skip(1);
    boolean immediate = bits.flag();
    bits.skip(4);
    // The time of the first component stands for all.
    boolean hasTarget = wholeProgram || bits.read(16) >> 8 > 0;
    return !cancelled && !immediate && hasTarget;
  }
}
