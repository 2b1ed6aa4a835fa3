package dev.kinora.containers.ts;

import dev.kinora.Format;

/** What the two framings of AAC have in common (ISO/IEC 14496-3, 1.6). */
final class Aac {
  static final int FRAME_SAMPLES = 1024;

  private static final int[] SAMPLE_RATES = {
    96000, 88200, 64000, 48000, 44100, 32000, 24000, 22050, 16000, 12000, 11025, 8000, 7350
  };
  private static final int[] CHANNEL_COUNTS = {0, 1, 2, 3, 4, 5, 6, 8, 0, 0, 0, 7, 8, 24, 8, 0};

  private Aac() {}

  /** Returns the rate that an index stands for, or 0. */
  static int sampleRate(int index) {
    return index < SAMPLE_RATES.length ? SAMPLE_RATES[index] : 0;
  }

  static Format format(int objectType, int sampleRate, int channelConfiguration, byte[] config) {
    int channels = CHANNEL_COUNTS[channelConfiguration];
    return AudioSyntax.format(
            "audio/mp4a-latm",
            "mp4a.40." + objectType,
            sampleRate,
            channels == 0 ? Format.NO_VALUE : channels)
        .setInitializationData(config)
        .build();
  }
}
