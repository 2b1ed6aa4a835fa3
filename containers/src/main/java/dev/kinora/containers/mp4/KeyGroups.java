package dev.kinora.containers.mp4;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Says how each sample is protected, by its {@code seig} group (ISO/IEC 23001-7, clause 6). */
final class KeyGroups {
  /** Numbers above this refer to the fragment's own descriptions (ISO/IEC 14496-12, 8.9.4). */
  private static final int LOCAL = 0x1_0000;

  private final List<Protection> ofTrack;
  private final List<Protection> ofFragment;
  private final @Nullable RunLengths numbers;

  /** Reads the groups of the samples that a {@code traf} or an {@code stbl} box lists. */
  KeyGroups(Box parent, Track track, Protection.Scheme scheme) throws Mp4Exception {
    Box sbgp = ofKeys(parent, "sbgp");
    numbers =
        sbgp == null ? null : new RunLengths(sbgp.content().skip(sbgp.version() == 1 ? 8 : 4));
    ofTrack = track.keyGroups();
    ofFragment = sbgp == null ? List.of() : readDescriptions(parent, scheme);
  }

  /** Reads the groups that a track describes for all of its fragments. */
  static List<Protection> ofTrack(Box stbl, List<SampleEntry> entries) throws Mp4Exception {
    for (SampleEntry entry : entries) {
      if (entry.protection() != null) {
        return readDescriptions(stbl, entry.protection().scheme);
      }
    }
    return List.of();
  }

  /** Returns the protection of the next sample, which is the given one if it is in no group. */
  @Nullable Protection next(@Nullable Protection otherwise) throws Mp4Exception {
    int number = numbers == null ? 0 : numbers.next();
    if (number == 0) {
      return otherwise;
    }
    // Some packagers count a fragment's own descriptions from 1.
    List<Protection> groups = number > LOCAL || ofTrack.isEmpty() ? ofFragment : ofTrack;
    int index = (number > LOCAL ? number - LOCAL : number) - 1;
    if (index < 0 || index >= groups.size()) {
      throw Mp4Exception.malformed("a sample is in a key group that is not described");
    }
    return groups.get(index);
  }

  private static List<Protection> readDescriptions(Box parent, Protection.Scheme scheme)
      throws Mp4Exception {
    List<Protection> groups = new ArrayList<>();
    Box sgpd = ofKeys(parent, "sgpd");
    if (sgpd != null) {
      int version = sgpd.version();
      Fields fields = sgpd.content().skip(4);
      boolean lengthsVary = version >= 1 && fields.u32() == 0;
      // The entries say themselves how long they are.
      for (long left = fields.skip(version >= 2 ? 4 : 0).u32(); left > 0; left--) {
        sgpd.allowance.spend(1, Allowance.Item.KEY_GROUP);
        groups.add(Protection.read(scheme, fields.skip(lengthsVary ? 4 : 0)));
      }
    }
    return groups;
  }

  private static @Nullable Box ofKeys(Box parent, String type) throws Mp4Exception {
    for (Box box : parent.all(type)) {
      if (box.content().code().equals("seig")) {
        return box;
      }
    }
    return null;
  }
}
