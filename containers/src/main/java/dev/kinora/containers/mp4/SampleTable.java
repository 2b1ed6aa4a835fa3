package dev.kinora.containers.mp4;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Lists the samples in a track's own tables (ISO/IEC 14496-12, 8.6 and 8.7). Some writers put the
 * first fragment there.
 */
final class SampleTable {
  private SampleTable() {}

  /**
   * Returns the samples in decoding order.
   *
   * @param listed how many samples the tracks before this one have
   */
  static List<StoredSample> read(Track track, Box stbl, long listed) throws Mp4Exception {
    Box stsz = stbl.find("stsz");
    if (stsz == null && stbl.find("stz2") != null) {
      throw Mp4Exception.unsupported("compact sample sizes (stz2) are not supported");
    } else if (stsz == null) {
      return List.of();
    }
    Fields sizes = stsz.content();
    long commonSize = sizes.u32();
    long count = sizes.u32();
    if (count == 0) {
      return List.of();
    }
    StoredSample.checkCount(listed + count);
    RunLengths durations = new RunLengths(stbl.require("stts").content());
    Box ctts = stbl.find("ctts");
    RunLengths offsets = ctts == null ? null : new RunLengths(ctts.content());
    Set<Integer> syncNumbers = readSyncNumbers(stbl.find("stss"));
    Chunks chunks = new Chunks(stbl);
    List<StoredSample> samples = new ArrayList<>();
    long time = 0;
    while (samples.size() < count) {
      long offset = chunks.next();
      SampleEntry entry = track.entry(chunks.entryNumber);
      for (long i = 0; i < chunks.sampleCount && samples.size() < count; i++) {
        long size = commonSize != 0 ? commonSize : sizes.u32();
        long duration = Integer.toUnsignedLong(durations.next());
        int compositionOffset = offsets == null ? 0 : offsets.next();
        boolean sync = syncNumbers == null || syncNumbers.contains(samples.size() + 1);
        samples.add(new StoredSample(entry, offset, size, time, compositionOffset, duration, sync));
        offset += size;
        time += duration;
      }
    }
    return samples;
  }

  private static @Nullable Set<Integer> readSyncNumbers(@Nullable Box stss) throws Mp4Exception {
    if (stss == null) {
      return null;
    }
    Set<Integer> numbers = new HashSet<>();
    Fields fields = stss.content();
    for (int left = fields.count(4); left > 0; left--) {
      numbers.add(fields.s32());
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
