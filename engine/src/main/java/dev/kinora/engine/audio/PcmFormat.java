package dev.kinora.engine.audio;

import static dev.kinora.internal.Checks.checkArgument;

/**
 * The shape of sound. Samples are always interleaved floats, with full scale at -1 and 1.
 *
 * @param sampleRate frames a second
 * @param channelCount samples in a frame
 * @param channelMask the speakers, as the bits of a WAVE channel mask in the order of the samples;
 *     0 for the usual layout of that many channels
 */
public record PcmFormat(int sampleRate, int channelCount, long channelMask) {
  public PcmFormat {
    checkArgument(sampleRate > 0, "The sample rate must be positive", sampleRate);
    checkArgument(channelCount > 0, "The channel count must be positive", channelCount);
  }

  /** Creates a format with the usual layout. */
  public PcmFormat(int sampleRate, int channelCount) {
    this(sampleRate, channelCount, 0);
  }

  /** Returns how long the frames last, to the nearest microsecond. */
  public long durationUs(long frames) {
    return Math.round(frames * 1e6 / sampleRate);
  }

  /** Returns the nearest number of frames to a duration. */
  public long frames(long durationUs) {
    return Math.round(durationUs * (sampleRate / 1e6));
  }

  /**
   * Converts a sample to 16 bits, with clipping. Sound that came from 16 bits is restored exactly.
   */
  public static short toInt16(float sample) {
    return (short)
        Math.max(Short.MIN_VALUE, Math.min(Short.MAX_VALUE, Math.round(sample * 32_768)));
  }
}
