package dev.kinora.containers.ts;

import java.io.IOException;
import java.nio.ByteBuffer;

/** Takes the payloads of the packets of one PID. */
interface PayloadReader {
  /**
   * Takes a payload, which is not empty, starts at index 0 and is valid only during the call.
   *
   * @param startsUnit whether a PES packet or a section starts in it
   */
  void read(ByteBuffer payload, boolean startsUnit, Reading reading) throws IOException;

  /** Returns the size of what it holds, if that can be much. */
  default long heldBytes() {
    return 0;
  }

  /** Says that packets may be missing before the next one. */
  default void noteLoss() {}

  /** Says that the program has had its first timestamp. */
  default void onTimeKnown(Reading reading) throws IOException {}

  /** Passes on every whole sample. */
  default void endSegment(Reading reading) throws IOException {}
}
