package dev.kinora.containers.mp4;

import dev.kinora.Limits;
import dev.kinora.internal.Excess;

/**
 * How much one box of the top level may still unfold into. A few bytes can list a box or a sample
 * that takes a hundred times as many in memory, so the limit on a header applies to that too.
 */
final class Allowance {
  /** What is listed, with roughly the bytes that one takes once it is read. */
  enum Item {
    SAMPLE(128, "samples"),
    KEY_GROUP(128, "key groups"),
    BOX(256, "boxes"),
    SAMPLE_ENTRY(1024, "sample entries");

    private final int bytes;
    private final String plural;

    Item(int bytes, String plural) {
      this.bytes = bytes;
      this.plural = plural;
    }
  }

  /** A limit that is tight for a box's own bytes must not refuse an ordinary one for this. */
  private static final int MIN_BYTES = 1 << 20;

  final Limits limits;
  private long spentBytes;

  Allowance(Limits limits) {
    this.limits = limits;
  }

  /** Takes room for up to 2^32 items, before any of them is made. */
  void spend(long count, Item item) throws Mp4Exception {
    spentBytes += count * item.bytes;
    if (spentBytes > MIN_BYTES) {
      Mp4Exception.check(Excess.ofHeader(limits, "a list of " + item.plural, spentBytes));
    }
  }
}
