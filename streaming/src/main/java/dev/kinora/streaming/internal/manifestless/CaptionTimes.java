package dev.kinora.streaming.internal.manifestless;

import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * When the segments of a format of captions start. A bare one does not say, and an empty one says
 * nothing, so they have the times of the media until they show that they are cut or counted
 * otherwise. From then on their cues and their own head place them. Any thread may use it.
 */
final class CaptionTimes {
  /** Captions may be made this many segments later than the media, and still be counted alike. */
  private static final int MAX_LAG = 30;

  private static final double MAX_RATIO = 10;

  private final long targetUs;
  private final Supplier<SegmentTimes> media;
  private @Nullable SegmentTimes own;
  private long head = -1;

  CaptionTimes(long targetUs, Supplier<SegmentTimes> media) {
    this.targetUs = targetUs;
    this.media = media;
  }

  synchronized boolean followsMedia() {
    return own == null;
  }

  synchronized SegmentTimes times() {
    return own != null ? own : media.get();
  }

  /** Returns the newest segment that is worth asking for, given that of the media. */
  synchronized long head(long mediaHead) {
    if (own == null) {
      return mediaHead;
    }
    long lengthUs = Math.max(targetUs, (own.endUs(head) - own.startUs(head - 1)) / 2);
    return own.endUs(head) + lengthUs <= media.get().endUs(mediaHead) ? head + 1 : head;
  }

  /** Takes the head that a reply named. */
  synchronized void noteHead(long stated, long mediaHead) {
    if (own == null && Math.abs(stated - mediaHead) > MAX_LAG) {
      // Fewer segments are likely to be longer ones. If not, a guess falls short, which is
      // harmless.
      double ratio = (mediaHead + 1.0) / (stated + 1.0);
      own =
          new SegmentTimes(Math.round((double) targetUs * Math.min(Math.max(1, ratio), MAX_RATIO)));
    }
    head = Math.max(head, stated);
    if (own != null && !own.hasSeenAny(head - 1, head)) {
      long endUs = media.get().endUs(mediaHead);
      own = own.with(head, new Span(endUs - targetUs, endUs));
    }
  }

  /** Takes the times that a segment's cues cover. */
  synchronized void noteCues(long number, Span span) {
    SegmentTimes shared = media.get();
    // Cues need not fill their segment, and may run over its ends.
    if (own == null
        && shared.hasSeenAny(number - 2, number + 2)
        && (span.endUs() < shared.startUs(number) - 2 * targetUs
            || span.startUs() > shared.endUs(number) + 2 * targetUs)) {
      own = new SegmentTimes(targetUs);
    }
    head = Math.max(head, number);
    own = own == null ? null : own.with(number, span);
  }
}
