package dev.kinora.containers.mp4;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Lists the samples in a track's own tables (ISO/IEC 14496-12, 8.6 and 8.7). Some writers put the
 * first fragment there.
 */
final class SampleTable {
  private SampleTable() {}

  /** Returns the samples in decoding order. */
  static List<StoredSample> read(Track track, Box stbl) throws Mp4Exception {
    Box compact = stbl.find("stz2");
    Box table = compact != null ? compact : stbl.find("stsz");
    if (table == null) {
      return List.of();
    }
    Fields sizes = table.content();
    long commonSize = compact != null ? 0 : sizes.u32();
    int sizeBits = compact != null ? sizes.skip(3).u8() : Integer.SIZE;
    long count = sizes.u32();
    if (count == 0) {
      return List.of();
    }
    if (compact != null && !Set.of(4, 8, 16).contains(sizeBits)) {
      throw Mp4Exception.malformed("the stz2 box has sizes of " + sizeBits + " bits");
    }
    stbl.allowance.spend(count, Allowance.Item.SAMPLE);
    RunLengths durations = new RunLengths(stbl.require("stts").content());
    Box ctts = stbl.find("ctts");
    RunLengths offsets = ctts == null ? null : new RunLengths(ctts.content());
    BitSet syncNumbers = readSyncNumbers(stbl.find("stss"), count);
    Chunks chunks = new Chunks(stbl);
    List<StoredSample> samples = new ArrayList<>();
    long time = 0;
    while (samples.size() < count) {
      long offset = chunks.next();
      SampleEntry entry = track.entry(chunks.entryNumber);
      for (long i = 0; i < chunks.sampleCount && samples.size() < count; i++) {
        long size =
            compact != null ? sizes.bits(sizeBits) : commonSize != 0 ? commonSize : sizes.u32();
        long duration = Integer.toUnsignedLong(durations.next());
        int compositionOffset = offsets == null ? 0 : offsets.next();
        boolean sync = syncNumbers == null || syncNumbers.get(samples.size() + 1);
        samples.add(new StoredSample(entry, offset, size, time, compositionOffset, duration, sync));
        offset += size;
        time += duration;
      }
    }
    return samples;
  }

  private static @Nullable BitSet readSyncNumbers(@Nullable Box stss, long sampleCount)
      throws Mp4Exception {
    if (stss == null) {
      return null;
    }
    BitSet numbers = new BitSet();
    Fields fields = stss.content();
    for (int left = fields.count(4); left > 0; left--) {
      long number = fields.u32();
      if (number <= sampleCount) {
        numbers.set((int) number);
      }
    }
    return numbers;
  }

  /** Walks the chunk offsets together with the table that says what the chunks hold. */
  private static final class Chunks {
    private final boolean wide;
    private final Fields offsets;
    private final Fields layouts;
    private long number;
    private long nextLayoutFrom;
    long sampleCount;
    int entryNumber = 1;

    Chunks(Box stbl) throws Mp4Exception {
      wide = stbl.find("co64") != null;
      offsets = stbl.require(wide ? "co64" : "stco").content().skip(4);
      layouts = stbl.require("stsc").content().skip(4);
      nextLayoutFrom = layouts.u32();
    }

    /** Moves to the next chunk, and returns its offset. */
    long next() throws Mp4Exception {
      if (++number >= nextLayoutFrom) {
        sampleCount = layouts.u32();
        entryNumber = layouts.s32();
        nextLayoutFrom = layouts.remaining() > 0 ? layouts.u32() : Long.MAX_VALUE;
      }
      return StoredSample.checkedOffset(wide ? offsets.s64() : offsets.u32());
    }
  }
}
