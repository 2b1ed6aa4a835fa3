package dev.kinora.engine.audio;

import java.nio.FloatBuffer;
import java.util.function.Consumer;

/**
 * Plays sound, and says how much of it has been heard; that figure is the player's clock.
 *
 * <p>The playback thread makes every call, and none may block. A sink is closed at first, and can
 * be opened again after {@link #close}.
 */
public interface AudioSink {
  /** About how much sound a sink holds. It bounds the delay of a change of volume or speed. */
  long BUFFER_US = 250_000;

  /**
   * Opens the sink, empty and paused.
   *
   * @param source the format of the first sound
   * @param outputLost told, on any thread, when the device is missing or goes away, with a short
   *     phrase in lower case that says why. The sink then keeps time without it
   * @return the format to which all sound is converted until the sink is closed
   */
  PcmFormat open(PcmFormat source, Consumer<String> outputLost);

  /** Takes as many whole frames as there is room for, and advances the buffer's position. */
  void write(FloatBuffer samples);

  /**
   * Returns the frames heard since the sink was opened or flushed. The count rises smoothly while
   * playing, stands still while paused, never falls, and reaches the number written without any
   * further call. Time in which the sink had nothing to play does not count.
   */
  long playedFrames();

  /** Starts or resumes. */
  void play();

  /** Pauses, and keeps what has not been heard. */
  void pause();

  /**
   * Throws away what has not been heard, and resets the count. Playing or paused stays as it is.
   */
  void flush();

  /** Gives the device back. */
  void close();
}
