package dev.kinora.engine.render;

import dev.kinora.engine.audio.PcmFormat;
import java.nio.FloatBuffer;

/**
 * Holds a stretch of sound, addressed by frame number, and finds the places in it that look alike.
 * Channels are compared one by one, because a downmix can cancel.
 */
final class WaveMatcher {
  /** The coarse search sees up to half this frequency, which is where pitch is found. */
  private static final int COARSE_RATE = 6000;

  /** The power, -80 dB, below which all sound counts as alike. */
  private static final float POWER_FLOOR = 1e-8f;

  /** The mismatch added at the ends of a search, so that the middle wins among equals. */
  private static final float EDGE_PENALTY = 0.03f;

  private final FloatQueue sound = new FloatQueue();
  private final int channels;
  private final int windowFrames;
  private final int stride;
  private final float[] coarseModel;
  private float[] coarseRange = new float[0];
  private long start;

  /** Creates a matcher that compares the given number of frames from each place. */
  WaveMatcher(PcmFormat format, int windowFrames) {
    this.windowFrames = windowFrames;
    channels = format.channelCount();
    stride = Math.max(1, format.sampleRate() / COARSE_RATE);
    coarseModel = new float[windowFrames / stride * channels];
  }

  /** Takes all the remaining samples. */
  void append(FloatBuffer samples) {
    sound.append(samples);
  }

  /** Returns the number of frames appended so far. */
  long end() {
    return start + sound.samples().remaining() / channels;
  }

  /** Returns the array in which {@link #indexOf} holds until the next {@link #append}. */
  float[] array() {
    return sound.samples().array();
  }

  int indexOf(long frame) {
    return sound.samples().position() + (int) (frame - start) * channels;
  }

  void forgetBefore(long frame) {
    if (frame > start) {
      sound.samples().position(indexOf(frame));
      start = frame;
    }
  }

  void clear() {
    sound.clear();
    start = 0;
  }

  /** Returns 0 for places that sound the same, about 1 for unrelated ones and 2 for opposites. */
  float mismatch(long a, long b) {
    return mismatch(array(), indexOf(a), array(), indexOf(b), windowFrames * channels);
  }

  /** Returns the place from first to last, inclusive, that is most like the model. */
  long bestMatch(long model, long first, long last) {
    if (last - first <= 2L * stride) {
      return fineMatch(model, first, last);
    }
    long near = coarseMatch(model, first + stride, last - stride);
    return fineMatch(model, near - stride, near + stride);
  }

  private long coarseMatch(long model, long first, long last) {
    int places = (int) (last - first) / stride + 1;
    int length = coarseModel.length + (places - 1) * channels;
    if (coarseRange.length < length) {
      coarseRange = new float[length];
    }
    decimate(model, coarseModel, coarseModel.length);
    decimate(first, coarseRange, length);
    int best = places / 2;
    float least = Float.MAX_VALUE;
    for (int place = 0; place < places; place++) {
      float offCentre = (2f * place + 1) / places - 1;
      float cost =
          mismatch(coarseModel, 0, coarseRange, place * channels, coarseModel.length)
              + EDGE_PENALTY * offCentre * offCentre;
      if (cost < least) {
        least = cost;
        best = place;
      }
    }
    return first + (long) best * stride;
  }

  private long fineMatch(long model, long first, long last) {
    long best = first;
    float least = Float.MAX_VALUE;
    for (long place = first; place <= last; place++) {
      float cost = mismatch(model, place);
      if (cost < least) {
        least = cost;
        best = place;
      }
    }
    return best;
  }

  private void decimate(long from, float[] into, int length) {
    float[] samples = array();
    int base = indexOf(from);
    for (int at = 0; at < length; at += channels) {
      for (int channel = 0; channel < channels; channel++) {
        float sum = 0;
        for (int step = 0; step < stride; step++) {
          sum += samples[base + at * stride + step * channels + channel];
        }
        into[at + channel] = sum / stride;
      }
    }
  }

  /** Unlike a correlation, this counts a difference in level, so an onset is not played twice. */
  private static float mismatch(float[] a, int aAt, float[] b, int bAt, int length) {
    float difference = 0;
    float energy = POWER_FLOOR * length;
    for (int i = 0; i < length; i++) {
      float x = a[aAt + i];
      float y = b[bAt + i];
      difference += (x - y) * (x - y);
      energy += x * x + y * y;
    }
    return difference / energy;
  }
}
