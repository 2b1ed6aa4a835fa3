package dev.kinora.containers;

import java.util.List;

/** What the indices in a configuration of MPEG-4 audio stand for (ISO/IEC 14496-3, 1.6.3). */
public final class AacTables {
  private static final List<Integer> SAMPLE_RATES =
      List.of(
          96000, 88200, 64000, 48000, 44100, 32000, 24000, 22050, 16000, 12000, 11025, 8000, 7350);
  private static final int[] CHANNEL_COUNTS = {0, 1, 2, 3, 4, 5, 6, 8, 0, 0, 0, 7, 8, 24, 8, 0};

  private AacTables() {}

  /** Returns the rate that an index stands for, or 0. */
  public static int sampleRate(int index) {
    return index < SAMPLE_RATES.size() ? SAMPLE_RATES.get(index) : 0;
  }

  /** Returns the index of a rate, or -1 if it has none. */
  public static int indexOf(int sampleRate) {
    return SAMPLE_RATES.indexOf(sampleRate);
  }

  /** Returns the number of channels in a channel configuration, or 0 if that does not say. */
  public static int channelCount(int configuration) {
    return CHANNEL_COUNTS[configuration];
  }
}
