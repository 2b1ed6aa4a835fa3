package dev.kinora.containers.mp4;

import dev.kinora.TrackType;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A track of a kind that can be played.
 *
 * @param ordinal its place among the tracks of its type
 * @param table its {@code stbl} box, which a track from a manifest does not have
 * @param keyGroups those that its table describes
 */
record Track(
    int id,
    int ordinal,
    Timescale timescale,
    Edit edit,
    List<SampleEntry> entries,
    @Nullable Box table,
    List<Protection> keyGroups) {

  /**
   * Where an edit list puts the media. Only its start is followed: the manifest says where it ends.
   *
   * @param mediaTime the composition time that is presented first, in the track's ticks
   * @param delayUs when that is presented
   */
  record Edit(long mediaTime, long delayUs) {
    static final Edit NONE = new Edit(0, 0);
  }

  /** Returns the entry with a number that counts from 1. Writers with one entry can be careless. */
  SampleEntry entry(int number) throws Mp4Exception {
    if (entries.size() > 1 && (number < 1 || number > entries.size())) {
      throw Mp4Exception.malformed("track " + id + " has no sample entry " + number);
    }
    return entries.get(entries.size() == 1 ? 0 : number - 1);
  }

  TrackType type() {
    return entries.get(0).format().type;
  }
}
