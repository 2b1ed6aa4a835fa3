package dev.kinora.streaming.internal.hls;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The tags of a media playlist that matter only while it changes.
 *
 * @param targetUs the target duration, or the longest segment's if that rounds to more
 * @param partTargetUs zero unless there are parts that can be played
 * @param skipped how many segments a delta update leaves out before its first
 * @param discontinuitySequence null if the tag is left out
 * @param parts by media sequence number
 * @param hint the part that will be listed next
 * @param reports the {@code EXT-X-RENDITION-REPORT} tags
 */
record LiveTags(
    long targetUs,
    long partTargetUs,
    ServerControl control,
    boolean isEvent,
    long skipped,
    @Nullable Long discontinuitySequence,
    Map<Long, List<Part>> parts,
    @Nullable Reference hint,
    List<Attributes> reports) {

  /** {@code EXT-X-SERVER-CONTROL}. A time that it does not give is zero. */
  record ServerControl(boolean canBlock, long skipUntilUs, long holdBackUs, long partHoldBackUs) {
    static final ServerControl NONE = new ServerControl(false, 0, 0, 0);
  }

  boolean hasParts() {
    return partTargetUs > 0;
  }

  /** Returns how much media turns up at once. */
  long stepUs() {
    return hasParts() ? partTargetUs : targetUs;
  }

  /** Returns how far from the end the server wants playback to stay. */
  long holdBackUs() {
    long statedUs = hasParts() ? control.partHoldBackUs : control.holdBackUs;
    return statedUs > 0 ? statedUs : 3 * stepUs();
  }

  List<Part> partsOf(long number) {
    return parts.getOrDefault(number, List.of());
  }
}
