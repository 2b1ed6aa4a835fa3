package dev.kinora.engine.render;

import dev.kinora.engine.audio.AudioProcessor;
import dev.kinora.engine.audio.PcmFormat;
import java.nio.FloatBuffer;
import java.util.Arrays;
import java.util.Random;
import java.util.function.IntSupplier;

/** Test signals and measurements of them, at 48 kHz. */
final class Sounds {
  static final int RATE = 48_000;
  static final PcmFormat MONO = new PcmFormat(RATE, 1);

  private Sounds() {}

  static float[] tone(double hertz, double level, int frames) {
    float[] samples = new float[frames];
    for (int i = 0; i < frames; i++) {
      samples[i] = (float) (level * Math.cos(2 * Math.PI * hertz * i / RATE));
    }
    return samples;
  }

  static float[] noise(Random random, int count) {
    float[] samples = new float[count];
    for (int i = 0; i < count; i++) {
      samples[i] = random.nextFloat() - 0.5f;
    }
    return samples;
  }

  static float[] join(float[]... parts) {
    FloatQueue all = new FloatQueue();
    for (float[] part : parts) {
      all.append(FloatBuffer.wrap(part));
    }
    return take(all.samples());
  }

  static float[] take(FloatBuffer buffer) {
    float[] samples = new float[buffer.remaining()];
    buffer.get(samples);
    return samples;
  }

  /** Processes and drains. The supplier is asked for the number of samples before each call. */
  static float[] through(AudioProcessor stage, float[] input, IntSupplier chunks) {
    FloatQueue all = new FloatQueue();
    for (int at = 0; at < input.length; ) {
      int count = Math.min(chunks.getAsInt(), input.length - at);
      all.append(stage.process(FloatBuffer.wrap(input, at, count).slice()));
      at += count;
    }
    all.append(stage.drain());
    return take(all.samples());
  }

  static float[] last(float[] samples, int count) {
    return Arrays.copyOfRange(samples, samples.length - count, samples.length);
  }

  /** Returns the largest difference between neighbours, which a click raises. */
  static double largestStep(float[] samples) {
    double largest = 0;
    for (int i = 1; i < samples.length; i++) {
      largest = Math.max(largest, Math.abs(samples[i] - samples[i - 1]));
    }
    return largest;
  }

  /** Returns the lowest of the peaks of consecutive blocks. */
  static double lowestPeak(float[] samples, int block) {
    double lowest = Double.MAX_VALUE;
    for (int at = 0; at + block <= samples.length; at += block) {
      double peak = 0;
      for (int i = at; i < at + block; i++) {
        peak = Math.max(peak, Math.abs(samples[i]));
      }
      lowest = Math.min(lowest, peak);
    }
    return lowest;
  }

  /** Returns the frequency of a tone, from its rising zero crossings. */
  static double hertz(float[] samples) {
    int first = 0;
    int last = 0;
    int periods = -1;
    for (int i = 1; i < samples.length; i++) {
      if (samples[i - 1] < 0 && samples[i] >= 0) {
        first = ++periods == 0 ? i : first;
        last = i;
      }
    }
    return (double) periods * RATE / (last - first);
  }
}
