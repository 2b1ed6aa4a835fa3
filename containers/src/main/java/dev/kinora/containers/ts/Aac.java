package dev.kinora.containers.ts;

import dev.kinora.Format;
import dev.kinora.containers.AacTables;

/** What the two framings of AAC have in common (ISO/IEC 14496-3, 1.6). */
final class Aac {
  static final int FRAME_SAMPLES = 1024;

  private Aac() {}

  static Format format(int objectType, int sampleRate, int channelConfiguration, byte[] config) {
    int channels = AacTables.channelCount(channelConfiguration);
    return AudioSyntax.format(
            "audio/mp4a-latm",
            "mp4a.40." + objectType,
            sampleRate,
            channels == 0 ? Format.NO_VALUE : channels)
        .setInitializationData(config)
        .build();
  }
}
