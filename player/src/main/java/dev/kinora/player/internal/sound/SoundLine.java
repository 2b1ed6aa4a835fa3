package dev.kinora.player.internal.sound;

import dev.kinora.engine.audio.PcmFormat;
import java.io.IOException;

/** An open device for 16-bit little-endian stereo. Any call may block, even for ever. */
interface SoundLine extends AutoCloseable {
  int FRAME_BYTES = 4;

  /** The buffer to ask for: how long the feeding thread may be kept waiting without a dropout. */
  long BUFFER_US = 160_000;

  /** Opens lines, stopped and empty. */
  interface Opener {
    /** The message of a failure is a phrase for the user. */
    SoundLine open(PcmFormat format) throws IOException;
  }

  /** Returns how many frames can be written without waiting. */
  int room();

  /** Writes to a started line. The message of a failure is a phrase for the user. */
  void write(byte[] bytes, int frames) throws IOException;

  /**
   * Returns the frames written less those still in the buffer, which is all that Java Sound knows
   * on any system. It moves in steps, ahead of what is heard, and a flush moves it too.
   *
   * <p>ALSA's PulseAudio plugin adds a whole buffer at every start, and offers as much false room.
   * Once that room is filled, the position stands still until it is true again.
   */
  long position();

  void start();

  /** Stops, and keeps the buffer. A device that cannot (ALSA's dmix) plays the buffer out. */
  void stop();

  /** Empties the buffer. */
  void flush();

  @Override
  void close();
}
