package dev.kinora.engine.extractor;

import dev.kinora.time.Times;
import java.io.IOException;
import java.util.Set;

/**
 * Reads the samples of one container. It is opened, used and closed on one loader thread.
 *
 * <p>Times are microseconds on a timeline where the content starts at zero. They do not jump back,
 * even where the container's own timestamps wrap or restart.
 */
public interface Extractor extends AutoCloseable {
  /** Returns what the container says about itself. */
  ContainerInfo info();

  /**
   * Returns the timestamp of time zero in a transport stream, whose clock may have been running
   * before this input began; else {@link Times#UNSET}.
   */
  default long broadcastTimeUs() {
    return Times.UNSET;
  }

  /**
   * Reads on, and passes at most a few samples to the output. Damage is passed over.
   *
   * @return false at the end of the content
   * @throws java.io.InterruptedIOException if the input was cancelled; {@link #seek} still works
   *     afterwards
   * @throws dev.kinora.data.LoadException if the content is truncated or cannot be read further
   */
  boolean read(SampleOutput output) throws IOException;

  /**
   * Moves to where the given tracks can be decoded exactly at a time.
   *
   * <p>The next sample of each of them is a keyframe that is presented at or before the time, and
   * for audio early enough for the decoder to settle; or it is the track's first sample. A time
   * past the end lands on the last keyframe. A text track resumes with the samples that may still
   * be shown at the time, as far as they can be found. The other tracks resume at a keyframe
   * nearby.
   *
   * @param tracks indices into {@link ContainerInfo#tracks}
   */
  void seek(long timeUs, Set<Integer> tracks) throws IOException;

  @Override
  void close();

  /** Recognises containers by their content. */
  @FunctionalInterface
  interface Factory {
    /**
     * Reads the container's header.
     *
     * @throws dev.kinora.data.LoadException if the input is empty, truncated or not a supported
     *     container
     */
    Extractor open(ExtractorInput input) throws IOException;
  }
}
