package dev.kinora.ffmpeg.internal;

import dev.kinora.engine.audio.PcmFormat;
import java.util.ArrayList;
import java.util.List;
import org.bytedeco.ffmpeg.global.avutil;

/** The place of a channel, in the order of the bits of a WAVE channel mask. */
enum Speaker {
  LEFT,
  RIGHT,
  CENTER,
  LOW_FREQUENCY,
  BACK_LEFT,
  BACK_RIGHT,
  INNER_LEFT,
  INNER_RIGHT,
  BACK_CENTER,
  SIDE_LEFT,
  SIDE_RIGHT,
  OVERHEAD,
  TOP_LEFT,
  TOP_CENTER,
  TOP_RIGHT,
  TOP_BACK_LEFT,
  TOP_BACK_CENTER,
  TOP_BACK_RIGHT,
  UNKNOWN;

  /** For 1 to 8 channels, as FLAC (RFC 9639, 9.1.3) has them: up to 5.1, 6.1 and 7.1. */
  private static final long[] USUAL_MASKS = {0x4, 0x3, 0x7, 0x33, 0x37, 0x3F, 0x70F, 0x63F};

  private static final List<Speaker> BY_BIT = List.of(values()).subList(0, values().length - 1);

  /**
   * Returns a speaker for each channel. A lone channel is the centre whatever its mask, and a mask
   * that does not fit the channel count gives way to the usual layout.
   */
  static List<Speaker> layoutOf(PcmFormat format) {
    int channels = format.channelCount();
    long mask = format.channelMask();
    if (channels == 1 || Long.bitCount(mask) != channels) {
      mask = USUAL_MASKS[Math.min(channels, USUAL_MASKS.length) - 1];
    }
    List<Speaker> layout = new ArrayList<>();
    for (; mask != 0; mask &= mask - 1) {
      layout.add(ofBit(Long.numberOfTrailingZeros(mask)));
    }
    while (layout.size() < channels) {
      layout.add(UNKNOWN);
    }
    return layout;
  }

  /** FFmpeg's masks go on where those of WAVE end. */
  private static Speaker ofBit(int bit) {
    return switch (bit) {
      case avutil.AV_CHAN_STEREO_LEFT, avutil.AV_CHAN_BINAURAL_LEFT, avutil.AV_CHAN_WIDE_LEFT ->
          LEFT;
      case avutil.AV_CHAN_STEREO_RIGHT, avutil.AV_CHAN_BINAURAL_RIGHT, avutil.AV_CHAN_WIDE_RIGHT ->
          RIGHT;
      case avutil.AV_CHAN_SURROUND_DIRECT_LEFT, avutil.AV_CHAN_TOP_SIDE_LEFT -> SIDE_LEFT;
      case avutil.AV_CHAN_SURROUND_DIRECT_RIGHT, avutil.AV_CHAN_TOP_SIDE_RIGHT -> SIDE_RIGHT;
      case avutil.AV_CHAN_LOW_FREQUENCY_2 -> LOW_FREQUENCY;
      default -> bit < BY_BIT.size() ? BY_BIT.get(bit) : UNKNOWN;
    };
  }
}
