package dev.kinora.engine.render;

import dev.kinora.engine.audio.PcmFormat;
import java.nio.FloatBuffer;

/** Applies a factor, gliding to each new value so that a change does not click. */
final class Gain {
  private static final long GLIDE_US = 20_000;

  private float current = 1;
  private float target = 1;

  void setTarget(float volume) {
    target = volume;
  }

  /** Takes the new value at once, for sound that has nothing before it. */
  void settle() {
    current = target;
  }

  /** Scales the remaining samples in place. */
  void apply(FloatBuffer samples, PcmFormat format) {
    if (current == 1 && target == 1) {
      return;
    }
    float step = 1f / Math.max(1, format.frames(GLIDE_US));
    for (int i = samples.position(); i < samples.limit(); ) {
      current =
          current < target ? Math.min(target, current + step) : Math.max(target, current - step);
      for (int channel = 0; channel < format.channelCount(); channel++, i++) {
        samples.put(i, samples.get(i) * current);
      }
    }
  }
}
