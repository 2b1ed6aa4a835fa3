package dev.kinora.text;

import java.nio.ByteBuffer;

/** Reads the samples of one text track of a container, in order of time. One thread uses it. */
public interface CueDecoder extends AutoCloseable {
  /**
   * Reads a sample. One that is damaged yields what can be read of it, and does not throw.
   *
   * @param durationUs 0 if the container does not say
   */
  void decode(ByteBuffer sample, long timeUs, long durationUs, Output output);

  /** Forgets the samples so far, as for a seek. */
  default void flush() {}

  @Override
  default void close() {}

  /** Takes what a decoder reads. Times are on the timeline of the samples. */
  interface Output {
    /** Adds a cue to whatever else is shown. Adding an equal one again changes nothing. */
    void add(TimedCue cue);

    /**
     * Ends every cue that is shown at a time. Captions and bitmap subtitles, which replace the
     * whole screen, call this and then add what takes its place, with their time-out as its end.
     */
    void clearAt(long timeUs);

    /** Reports a fault that was passed over, as a short phrase in lower case. */
    void warn(String reason);
  }
}
