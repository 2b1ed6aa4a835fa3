package dev.kinora.containers.webm;

import dev.kinora.time.Times;
import java.nio.ByteBuffer;
import java.util.List;

/**
 * One or more frames of a track, from a SimpleBlock or a BlockGroup (RFC 9559, 10).
 *
 * @param durationUs of all its frames, or {@link Times#UNSET}
 * @param paddingUs how much of its end is not content
 */
record Block(
    long trackNumber,
    long timeUs,
    long durationUs,
    long paddingUs,
    boolean keyframe,
    List<ByteBuffer> frames) {
  private static final int KEYFRAME_FLAG = 0x80;

  static Block read(Element element, long clusterTicks, TimestampScale scale) throws WebmException {
    boolean simple = element.id() == Id.SIMPLE_BLOCK;
    ByteBuffer bytes = (simple ? element : element.child(Id.BLOCK)).body().duplicate();
    long trackNumber = ElementHeader.readVint(bytes);
    if (bytes.remaining() < 3) {
      throw new WebmException("a WebM block is cut short");
    }
    long timeUs = scale.toUs(clusterTicks, bytes.getShort());
    int flags = bytes.get();
    List<ByteBuffer> frames = Lacing.split(flags, bytes);
    if (simple) {
      return new Block(trackNumber, timeUs, Times.UNSET, 0, (flags & KEYFRAME_FLAG) != 0, frames);
    }
    Element duration = element.child(Id.BLOCK_DURATION);
    return new Block(
        trackNumber,
        timeUs,
        duration.isPresent() ? scale.toUs(duration.unsigned(0)) : Times.UNSET,
        Math.max(0, element.child(Id.DISCARD_PADDING).signed() / 1000),
        !element.child(Id.REFERENCE_BLOCK).isPresent(),
        frames);
  }

  int size() {
    return frames.stream().mapToInt(ByteBuffer::remaining).sum();
  }

  Block withFrames(List<ByteBuffer> frames) {
    return new Block(trackNumber, timeUs, durationUs, paddingUs, keyframe, frames);
  }

  /** Returns a block that outlives the input's buffer. */
  Block copy() {
    return withFrames(
        frames.stream()
            .map(frame -> ByteBuffer.allocate(frame.remaining()).put(frame.duplicate()).flip())
            .toList());
  }
}
