package dev.kinora.containers.mp4;

import dev.kinora.Format;
import dev.kinora.containers.AacTables;

/** Reads what MPEG-4 audio decodes to from its configuration (ISO/IEC 14496-3, 1.6.2.1). */
final class AudioSpecificConfig {
  private static final int LOW_COMPLEXITY = 2;
  private static final int SBR = 5;
  private static final int PARAMETRIC_STEREO = 29;
  private static final int SBR_SYNC = 0x2B7;
  private static final int PARAMETRIC_STEREO_SYNC = 0x548;

  private AudioSpecificConfig() {}

  static void describe(Fields config, Format.Builder format) throws Mp4Exception {
    int objectType = readObjectType(config);
    int rate = readRate(config);
    int channels = AacTables.channelCount(config.bits(4));
    if (objectType == SBR || objectType == PARAMETRIC_STEREO) {
      rate = readRate(config);
    } else if (objectType == LOW_COMPLEXITY && channels > 0 && config.remaining() >= 3) {
      // The extensions can also be named at the end, where an older decoder does not look.
      boolean plain = (config.bits(3) & 3) == 0;
      if (plain && config.bits(11) == SBR_SYNC && config.bits(5) == SBR && config.bits(1) == 1) {
        rate = readRate(config);
        boolean stereo =
            config.remaining() >= 2
                && config.bits(11) == PARAMETRIC_STEREO_SYNC
                && config.bits(1) == 1;
        objectType = stereo ? PARAMETRIC_STEREO : SBR;
      }
    }
    format.setCodecs("mp4a.40." + objectType).setSampleRate(rate);
    if (channels > 0) {
      format.setChannelCount(objectType == PARAMETRIC_STEREO ? Math.max(2, channels) : channels);
    }
  }

  private static int readObjectType(Fields config) throws Mp4Exception {
    int type = config.bits(5);
    return type == 31 ? 32 + config.bits(6) : type;
  }

  private static int readRate(Fields config) throws Mp4Exception {
    int index = config.bits(4);
    int rate = index == 15 ? config.bits(24) : AacTables.sampleRate(index);
    return rate > 0 ? rate : Format.NO_VALUE;
  }
}
