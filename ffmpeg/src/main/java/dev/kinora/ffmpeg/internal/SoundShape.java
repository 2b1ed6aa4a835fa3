package dev.kinora.ffmpeg.internal;

import static org.bytedeco.ffmpeg.global.avutil.av_channel_layout_channel_from_index;

import dev.kinora.ErrorCode;
import dev.kinora.engine.audio.PcmFormat;
import dev.kinora.engine.decoder.DecoderException;
import java.util.ArrayList;
import java.util.List;
import org.bytedeco.ffmpeg.avutil.AVChannelLayout;

/**
 * The format of a decoder's sound, and where in a frame of that format each of its channels goes.
 * FFmpeg leaves uncompressed sound in the order of its file, which in QuickTime need not be WAVE's.
 *
 * @param speakers an {@code AVChannel} for each of the decoder's channels, or none if not known
 */
public record SoundShape(PcmFormat format, List<Integer> speakers) {
  /** libswresample's limit. */
  public static final int MAX_CHANNELS = 64;

  /** Within these, sound can be resampled to the rate of any device, and DSD1024 is among them. */
  private static final int MIN_RATE = 1_000;

  private static final int MAX_RATE = 6_144_000;

  /** The speakers that WAVE names. FFmpeg gives them the same numbers, and has more above them. */
  private static final int WAVE_SPEAKERS = 18;

  static SoundShape of(int sampleRate, AVChannelLayout layout) throws DecoderException {
    checkChannels(layout.nb_channels());
    if (sampleRate < MIN_RATE || sampleRate > MAX_RATE) {
      throw new DecoderException(
          ErrorCode.LIMIT,
          "a sample rate of %d Hz is outside the limits of %d and %d"
              .formatted(sampleRate, MIN_RATE, MAX_RATE),
          null);
    }
    List<Integer> speakers = speakersOf(layout);
    long mask = 0;
    for (int speaker : speakers) {
      mask |= speaker < WAVE_SPEAKERS ? 1L << speaker : 0;
    }
    boolean named = Long.bitCount(mask) == layout.nb_channels();
    return new SoundShape(
        new PcmFormat(sampleRate, layout.nb_channels(), named ? mask : 0),
        named ? speakers : List.of());
  }

  static void checkChannels(int count) throws DecoderException {
    if (count > MAX_CHANNELS) {
      throw new DecoderException(
          ErrorCode.LIMIT,
          "sound in %d channels exceeds the limit of %d".formatted(count, MAX_CHANNELS),
          null);
    }
  }

  /** Returns the {@code AVChannel} of each channel, or nothing unless all have one. */
  static List<Integer> speakersOf(AVChannelLayout layout) {
    List<Integer> speakers = new ArrayList<>();
    for (int i = 0; i < layout.nb_channels(); i++) {
      int speaker = av_channel_layout_channel_from_index(layout, i);
      if (speaker < 0 || speaker >= Long.SIZE) {
        return List.of();
      }
      speakers.add(speaker);
    }
    return speakers;
  }

  /** Returns the index in a frame for one of the decoder's channels. */
  int placeOf(int channel) {
    return speakers.isEmpty()
        ? channel
        : Long.bitCount(format.channelMask() & ((1L << speakers.get(channel)) - 1));
  }
}
