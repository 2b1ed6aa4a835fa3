package dev.kinora.engine.source;

import static java.util.Objects.requireNonNull;

import dev.kinora.Format;
import dev.kinora.TrackType;
import dev.kinora.engine.extractor.SampleInfo;
import dev.kinora.time.Times;
import java.nio.ByteBuffer;
import org.jspecify.annotations.Nullable;

/**
 * The loaded samples of one track, on pooled memory. One thread appends and another reads.
 *
 * <p>Samples stay for a while after they are read, so that decoding can start again from the last
 * keyframe without loading anything.
 */
public final class SampleQueue {
  /** What may be kept for the sake of a rewind; enough for ten seconds at 6 Mbit/s. */
  private static final long MAX_REWIND_BYTES = 8 << 20;

  /** Renditions with different timescales round the time of one picture differently. */
  public static final long SAME_TIME_US = 1_000;

  private final SampleMemory memory;
  private final PageChain bytes;
  private Format format;

  /** The samples are a chain from the oldest to an empty entry, which the next append fills. */
  private Entry oldest = new Entry(0);

  private Entry next = oldest;
  private Entry vacant = oldest;
  private @Nullable Entry oldestKeyframe;
  private @Nullable Entry newestKeyframe;
  private boolean intact = true;
  private boolean awaitsKeyframe;
  private boolean spliceIsNext;
  private long loadedUntilUs = Times.UNSET;
  private long endUs = Times.UNSET;

  /**
   * Creates an empty queue on a player's {@linkplain SourceContext#memory memory}, with the format
   * of its first samples.
   */
  public SampleQueue(SampleMemory memory, Format format) {
    this.memory = memory;
    this.format = format;
    bytes = new PageChain(memory);
  }

  /** Sets the format of the samples appended from now on. */
  public synchronized void setFormat(Format format) {
    if (!format.equals(this.format)) {
      this.format = format;
    }
  }

  /** Adds a sample, in decoding order. The remaining bytes of the buffer are copied. */
  public synchronized void append(SampleInfo info, ByteBuffer data) {
    Entry entry = vacant;
    entry.format = format;
    entry.info = info;
    entry.offset = bytes.endOffset();
    entry.size = data.remaining();
    entry.splice = spliceIsNext;
    spliceIsNext = false;
    bytes.append(data);
    memory.countSamples(1);
    vacant = new Entry(entry.index + 1);
    entry.following = vacant;
    if (info.keyframe()) {
      if (newestKeyframe == null) {
        oldestKeyframe = entry;
      } else {
        newestKeyframe.followingKeyframe = entry;
      }
      newestKeyframe = entry;
    }
    loadedUntilUs = Math.max(loadedUntilUs, info.decodeTimeUs() + info.durationUs());
    endUs = Math.max(endUs, info.endTimeUs());
  }

  /**
   * Says that the next sample is a keyframe from which another run of pictures takes over, as at
   * the start of a segment. Pictures from its time on are dropped if that is possible; if not, the
   * renderer decodes both runs and shows each time once.
   */
  public synchronized void spliceAt(long timeUs) {
    truncateFromKeyframe(timeUs - SAME_TIME_US, timeUs + SAME_TIME_US);
    spliceIsNext = true;
  }

  /**
   * Drops the first unread keyframe within a range of times, and all that follows it.
   *
   * @return its time, or {@link Times#UNSET} if there is none
   */
  public synchronized long truncateFromKeyframe(long fromUs, long toUs) {
    Entry before = null;
    Entry cut = endUs > fromUs ? oldestKeyframe : null;
    while (cut != null && (cut.index < next.index || requireNonNull(cut.info).timeUs() < fromUs)) {
      before = cut;
      cut = cut.followingKeyframe;
    }
    SampleInfo first = cut == null ? null : cut.info;
    if (first == null || first.timeUs() > toUs) {
      return Times.UNSET;
    }
    memory.countSamples(requireNonNull(cut).index - vacant.index);
    bytes.truncateTo(cut.offset);
    vacant = cut;
    vacant.info = null;
    vacant.following = null;
    vacant.followingKeyframe = null;
    newestKeyframe = before;
    if (before == null) {
      oldestKeyframe = null;
    } else {
      before.followingKeyframe = null;
    }
    loadedUntilUs = first.decodeTimeUs();
    endUs = first.timeUs();
    return first.timeUs();
  }

  /** Reads the next sample, and returns whether there was one. */
  public synchronized boolean read(Sample target) {
    while (awaitsKeyframe && next.info != null && !next.info.keyframe()) {
      next = requireNonNull(next.following);
    }
    Entry entry = next;
    if (entry.info == null) {
      return false;
    }
    awaitsKeyframe = false;
    bytes.copy(entry.offset, target.reset(requireNonNull(entry.format), entry.info, entry.size));
    target.setSplice(entry.splice);
    next = requireNonNull(entry.following);
    return true;
  }

  /** See {@link SampleStream#skipToKeyframe}. */
  public synchronized int skipToKeyframe(long timeUs) {
    Entry keyframe = keyframeAt(timeUs);
    if (keyframe == null || keyframe.index <= next.index) {
      return 0;
    }
    int skipped = (int) (keyframe.index - next.index);
    next = keyframe;
    return skipped;
  }

  /** See {@link SampleStream#moveToKeyframe}. */
  public synchronized void moveToKeyframe(long timeUs) {
    // Cues overlap, so any that is kept may be one that is still due.
    Entry keyframe = format.type == TrackType.TEXT ? null : keyframeAt(timeUs);
    next = keyframe == null ? oldest : keyframe;
    // Some files open without a keyframe, and decoders make what they can of that.
    awaitsKeyframe = !intact;
  }

  /** Returns whether a keyframe at or before the time is loaded. */
  public synchronized boolean hasKeyframeAtOrBefore(long timeUs) {
    return keyframeAt(timeUs) != null;
  }

  /** Returns whether nothing has been discarded since the queue was new or cleared. */
  public synchronized boolean isIntact() {
    return intact;
  }

  /** Returns the time before which no further sample is presented, or {@link Times#UNSET}. */
  public synchronized long loadedUntilUs() {
    return loadedUntilUs;
  }

  /** Returns the latest end of any sample appended, or {@link Times#UNSET}. */
  public synchronized long endUs() {
    return endUs;
  }

  /**
   * Frees what is not needed to decode from a time, and never what a reader has yet to read.
   *
   * @param hasReader false if nobody reads the queue, which then just follows the time
   * @param memoryIsShort whether to give up even what a rewind would need
   */
  public synchronized void discardBefore(long timeUs, boolean hasReader, boolean memoryIsShort) {
    while (!hasReader && next.info != null && next.info.endTimeUs() < timeUs) {
      next = requireNonNull(next.following);
    }
    Entry keyframe =
        format.type == TrackType.TEXT
            ? firstEndingAfter(timeUs - SampleStream.runUpUs(TrackType.TEXT))
            : keyframeAt(timeUs);
    if (keyframe != null) {
      discardTo(keyframe.index < next.index ? keyframe : next);
    }
    if (memoryIsShort || offsetOf(next) - offsetOf(oldest) > MAX_REWIND_BYTES) {
      discardTo(next);
    }
  }

  /** Frees everything, as for loading from another place. */
  public synchronized void clear() {
    next = vacant;
    discardTo(vacant);
    intact = true;
    awaitsKeyframe = false;
    loadedUntilUs = Times.UNSET;
    endUs = Times.UNSET;
  }

  private void discardTo(Entry first) {
    if (first.index == oldest.index) {
      return;
    }
    memory.countSamples(oldest.index - first.index);
    oldest = first;
    intact = false;
    while (oldestKeyframe != null && oldestKeyframe.index < first.index) {
      oldestKeyframe = oldestKeyframe.followingKeyframe;
    }
    if (oldestKeyframe == null) {
      newestKeyframe = null;
    }
    if (first.info == null) {
      bytes.freeAll();
    } else {
      bytes.freeBefore(first.offset);
    }
  }

  private long offsetOf(Entry entry) {
    return entry.info == null ? bytes.endOffset() : entry.offset;
  }

  private Entry firstEndingAfter(long timeUs) {
    Entry entry = oldest;
    while (entry.info != null && entry.info.endTimeUs() <= timeUs) {
      entry = requireNonNull(entry.following);
    }
    return entry;
  }

  private @Nullable Entry keyframeAt(long timeUs) {
    Entry found = null;
    for (Entry entry = oldestKeyframe;
        entry != null && requireNonNull(entry.info).timeUs() <= timeUs;
        entry = entry.followingKeyframe) {
      found = entry;
    }
    return found;
  }

  private static final class Entry {
    final long index;
    @Nullable Format format;
    @Nullable SampleInfo info;
    long offset;
    int size;
    boolean splice;
    @Nullable Entry following;
    @Nullable Entry followingKeyframe;

    Entry(long index) {
      this.index = index;
    }
  }
}
