package dev.kinora.player.internal.sound;

import dev.kinora.engine.audio.AudioSink;
import java.nio.ByteBuffer;
import java.nio.FloatBuffer;

/** Stereo sound in which every frame states its own number, from 1. Silence reads as 0. */
final class NumberedSound {
  private NumberedSound() {}

  /** Offers frames to the sink, and returns how many it took. */
  static int write(AudioSink sink, int first, int frames) {
    FloatBuffer samples = FloatBuffer.allocate(2 * frames);
    for (int number = first; number < first + frames; number++) {
      samples.put((number >> 15) / 32_768f).put((number & 0x7FFF) / 32_768f);
    }
    sink.write(samples.flip());
    return samples.position() / 2;
  }

  static int read(ByteBuffer littleEndian) {
    return (littleEndian.getShort() << 15) | littleEndian.getShort();
  }
}
