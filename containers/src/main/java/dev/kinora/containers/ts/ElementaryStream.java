package dev.kinora.containers.ts;

import java.io.IOException;
import java.nio.ByteBuffer;
import org.jspecify.annotations.Nullable;

/** Cuts the bytes of one track into samples, which need not line up with the packets. */
interface ElementaryStream {
  /** Says that the bytes of a new packet follow. */
  void startPacket(@Nullable Stamp stamp);

  /** Takes bytes, which are valid only during the call. */
  void append(ByteBuffer data, Reading reading) throws IOException;

  /** Returns the size of what it has taken and not yet passed on. */
  long heldBytes();

  /** Says that bytes may be missing before the next ones. */
  default void noteLoss() {}

  /**
   * Passes on every whole sample, and keeps the start of one that the next segment may complete.
   *
   * @param midPacket whether the last packet is expected to go on in the next segment
   */
  void endSegment(boolean midPacket, Reading reading) throws IOException;
}
