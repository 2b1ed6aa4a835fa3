package dev.kinora.engine.audio;

import java.nio.FloatBuffer;

/**
 * One stage of the way from the decoder to the sink. It is called on the playback thread, so it
 * must not block.
 */
@FunctionalInterface
public interface AudioProcessor extends AutoCloseable {
  /**
   * Takes all the remaining samples of the input, which are whole frames and backed by an array.
   *
   * @return the output so far, backed by an array and valid until the next call. It may be empty,
   *     and it may be the input itself, changed in place
   */
  FloatBuffer process(FloatBuffer input);

  /** Returns the output for all input that is still held, and becomes as it was when new. */
  default FloatBuffer drain() {
    return FloatBuffer.allocate(0);
  }

  /** Returns how much of the input, in microseconds, the output does not yet stand for. */
  default long heldUs() {
    return 0;
  }

  @Override
  default void close() {}

  /** Makes a processor each time that the sink is opened. */
  @FunctionalInterface
  interface Factory {
    /** Returns a processor that both takes and gives sound of a format. */
    AudioProcessor create(PcmFormat format);
  }
}
