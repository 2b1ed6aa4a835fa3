package dev.kinora.engine.render;

import java.nio.FloatBuffer;

/**
 * Holds the end of one item's sound, and mixes it out under the start of the next at equal power.
 */
final class Crossfade {
  private final int channels;
  private final FloatQueue tail = new FloatQueue();

  /** The length of the fade under way, or 0 while the tail is still being gathered. */
  private int fadeFrames;

  Crossfade(int channels) {
    this.channels = channels;
  }

  void hold(FloatBuffer samples) {
    tail.append(samples);
  }

  int heldFrames() {
    return tail.samples().remaining() / channels;
  }

  /** Mixes as much of the tail as fits into the remaining samples, in place. */
  void mixInto(FloatBuffer samples) {
    FloatBuffer out = tail.samples();
    if (fadeFrames == 0) {
      fadeFrames = heldFrames();
    }
    for (int i = samples.position(); i < samples.limit() && out.hasRemaining(); ) {
      double angle = Math.PI / 2 * (fadeFrames - heldFrames() + 0.5) / fadeFrames;
      float fadeIn = (float) Math.sin(angle);
      float fadeOut = (float) Math.cos(angle);
      for (int channel = 0; channel < channels; channel++, i++) {
        samples.put(i, samples.get(i) * fadeIn + out.get() * fadeOut);
      }
    }
    if (!out.hasRemaining()) {
      clear();
    }
  }

  void clear() {
    tail.clear();
    fadeFrames = 0;
  }
}
