package dev.kinora.containers.webm;

import dev.kinora.TrackType;
import dev.kinora.containers.SegmentOutput;
import dev.kinora.containers.SegmentSetup;
import dev.kinora.engine.extractor.SampleInfo;
import dev.kinora.text.internal.WebVttBlock;
import dev.kinora.time.Times;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;

/**
 * Turns one track's blocks into samples. A block has no decoding time and often no duration, so it
 * is held back until the blocks after it have shown them.
 */
final class Track {
  /** No H.264 or HEVC decoder holds more pictures than this. */
  private static final int REORDER_DEPTH = 16;

  final TrackEntry entry;
  final int ordinal;
  private final @Nullable FrameDecrypter decrypter;
  private final Deque<Block> held = new ArrayDeque<>();

  /** The times of the latest blocks passed on, which may be shown after ones that are held. */
  private final Deque<Long> passedTimesUs = new ArrayDeque<>();

  private long lastFrameDurationUs;
  private long heldBytes;

  Track(TrackEntry entry, int ordinal) {
    this.entry = entry;
    this.ordinal = ordinal;
    decrypter = entry.keyId() == null ? null : new FrameDecrypter(entry.keyId());
  }

  /** Returns the size of the frames that wait for later ones. */
  long heldBytes() {
    return heldBytes;
  }

  /** Takes a block. Unless it may be held, it is passed on at once, behind any that are. */
  void add(Block stored, boolean mayHold, SegmentSetup.Keys keys, SegmentOutput output)
      throws IOException, WebmException {
    Block block = decrypt(stored, keys);
    int needed = entry.codec().reorders() ? REORDER_DEPTH : statesDuration(block) ? 0 : 1;
    int lookAhead = mayHold ? needed : 0;
    heldBytes += block.size();
    held.add(lookAhead == 0 ? block : block.copy());
    while (held.size() > lookAhead) {
      passNext(output);
    }
  }

  /** Passes on the oldest block that is held, and returns whether there was one. */
  boolean passNext(SegmentOutput output) throws IOException {
    Block block = held.poll();
    if (block == null) {
      return false;
    }
    heldBytes -= block.size();
    long earliestToComeUs = Long.MAX_VALUE;
    for (Block later : held) {
      earliestToComeUs = Math.min(earliestToComeUs, later.timeUs());
    }
    boolean keyframe = block.keyframe();
    long timeUs = block.timeUs();
    int framesLeft = block.frames().size();
    for (ByteBuffer frame : block.frames()) {
      long durationUs = frameDurationUs(block, frame);
      long paddingUs = --framesLeft == 0 ? Math.min(block.paddingUs(), durationUs) : 0;
      SampleInfo info =
          new SampleInfo(
              timeUs - entry.delayUs(),
              Math.min(timeUs, earliestToComeUs) - entry.delayUs(),
              durationUs - paddingUs,
              keyframe || entry.codec().type != TrackType.VIDEO,
              null);
      output.sample(
          ordinal,
          entry.format(),
          info,
          entry.codec() == Codec.WEBVTT
              ? WebVttBlock.toDocument(frame, info.timeUs(), info.durationUs())
              : frame);
      keyframe = false;
      timeUs += durationUs;
      lastFrameDurationUs = durationUs;
    }
    passedTimesUs.add(block.timeUs());
    if (passedTimesUs.size() > REORDER_DEPTH) {
      passedTimesUs.remove();
    }
    return true;
  }

  private Block decrypt(Block block, SegmentSetup.Keys keys) throws IOException, WebmException {
    if (decrypter == null) {
      return block;
    }
    List<ByteBuffer> frames = new ArrayList<>();
    for (ByteBuffer frame : block.frames()) {
      frames.add(decrypter.decrypt(frame, keys));
    }
    return block.withFrames(frames);
  }

  private boolean statesDuration(Block block) {
    return entry.codec() == Codec.OPUS
        || block.durationUs() != Times.UNSET
        || entry.frameDurationNs() > 0;
  }

  /**
   * Takes the most exact source that there is. The last frame of all is taken to be like the one
   * before.
   */
  private long frameDurationUs(Block block, ByteBuffer frame) {
    if (entry.codec() == Codec.OPUS) {
      return Opus.durationUs(frame);
    } else if (block.durationUs() != Times.UNSET) {
      return block.durationUs() / block.frames().size();
    } else if (entry.frameDurationNs() > 0) {
      return entry.frameDurationNs() / 1000;
    }
    long nextUs =
        LongStream.concat(
                held.stream().mapToLong(Block::timeUs),
                passedTimesUs.stream().mapToLong(Long::longValue))
            .filter(timeUs -> timeUs > block.timeUs())
            .min()
            .orElse(Times.UNSET);
    return nextUs == Times.UNSET
        ? lastFrameDurationUs
        : (nextUs - block.timeUs()) / block.frames().size();
  }
}
