package dev.kinora.containers.mp4;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Lists the samples of a {@code traf} box (ISO/IEC 14496-12, 8.8.6 to 8.8.12). */
final class TrackFragment {
  private static final int BASE_DATA_OFFSET = 0x1;
  private static final int DURATION_IS_EMPTY = 0x1_0000;
  private static final int BASE_IS_MOOF = 0x2_0000;

  private static final int DATA_OFFSET = 0x1;
  private static final int FIRST_FLAGS = 0x4;
  private static final int DURATIONS = 0x100;
  private static final int SIZES = 0x200;
  private static final int FLAGS = 0x400;
  private static final int COMPOSITION_OFFSETS = 0x800;

  private static final int NOT_SYNC = 0x1_0000;
  private static final int DEPENDS_ON_OTHERS = 0x100_0000;

  /** Null for a track that cannot be played, whose runs still say where the next data lies. */
  final @Nullable Track track;

  /** What the offsets in the box count from. */
  final long baseOffset;

  final List<StoredSample> samples = new ArrayList<>();
  private final Box traf;
  private final SampleDefaults defaults;
  private final boolean empty;
  private long offset;
  private long time;
  private boolean signedOffsets;

  /**
   * Reads the header.
   *
   * @param previousEnd where the data of the box before ends; for the first, the moof's offset
   */
  TrackFragment(Box traf, int trafCount, Movie movie, long moofOffset, long previousEnd)
      throws Mp4Exception {
    this.traf = traf;
    Box tfhd = traf.require("tfhd");
    int flags = tfhd.flags();
    Fields fields = tfhd.content();
    int id = movie.resolve(fields.s32(), trafCount);
    track = movie.tracks().get(id);
    if ((flags & BASE_DATA_OFFSET) != 0) {
      baseOffset = StoredSample.checkedOffset(fields.s64());
    } else {
      baseOffset = (flags & BASE_IS_MOOF) != 0 ? moofOffset : previousEnd;
    }
    offset = baseOffset;
    defaults = movie.defaults().getOrDefault(id, SampleDefaults.NONE).overriddenBy(flags, fields);
    empty = (flags & DURATION_IS_EMPTY) != 0;
  }

  /** Returns the decoding time at which the box says that it begins, or else the given one. */
  long startTime(long otherwise) throws Mp4Exception {
    Box tfdt = traf.find("tfdt");
    Box box = tfdt != null ? tfdt : traf.find("tfxd");
    return box == null ? otherwise : Timescale.checked(box.content().sizedBy(box.version()));
  }

  /** Fills {@link #samples}. */
  void readRuns(long startTime) throws Mp4Exception {
    time = startTime + (empty ? defaults.duration() : 0);
    for (Box trun : traf.all("trun")) {
      readRun(trun);
      Timescale.checked(time);
      StoredSample.checkedOffset(Math.abs(offset));
    }
  }

  long endOffset() {
    return offset;
  }

  long endTime() {
    return time;
  }

  boolean hasSignedOffsets() {
    return signedOffsets;
  }

  private void readRun(Box trun) throws Mp4Exception {
    int present = trun.flags();
    Fields fields = trun.content();
    long count = fields.u32();
    trun.allowance.spend(count, Allowance.Item.SAMPLE);
    if ((present & DATA_OFFSET) != 0) {
      offset = baseOffset + fields.s32();
    }
    int firstFlags = (present & FIRST_FLAGS) != 0 ? fields.s32() : defaults.flags();
    signedOffsets |= trun.version() > 0 && (present & COMPOSITION_OFFSETS) != 0;
    boolean uniform = (present & (DURATIONS | SIZES | FLAGS | COMPOSITION_OFFSETS)) == 0;
    if (uniform && (track == null || defaults.size() == 0)) {
      // Nothing bears such a count out, so it must not cost any work.
      offset += count * defaults.size();
      time += count * defaults.duration();
      return;
    }
    for (int i = 0; i < count; i++) {
      long duration = (present & DURATIONS) != 0 ? fields.u32() : defaults.duration();
      long size = (present & SIZES) != 0 ? fields.u32() : defaults.size();
      int flags = (present & FLAGS) != 0 ? fields.s32() : i == 0 ? firstFlags : defaults.flags();
      // Version 0 is unsigned by the standard, but SmoothStreaming puts negative offsets in it.
      int compositionOffset = (present & COMPOSITION_OFFSETS) != 0 ? fields.s32() : 0;
      if (track != null) {
        // SmoothStreaming promises a keyframe first, and its flags often call every sample one.
        boolean sync =
            track.table() == null
                ? samples.isEmpty()
                : (flags & (NOT_SYNC | DEPENDS_ON_OTHERS)) == 0;
        SampleEntry entry = track.entry(defaults.entryNumber());
        samples.add(new StoredSample(entry, offset, size, time, compositionOffset, duration, sync));
      }
      offset += size;
      time += duration;
    }
  }
}
