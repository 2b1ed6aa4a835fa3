package dev.kinora.ffmpeg.internal;

import static dev.kinora.ffmpeg.internal.Speaker.BACK_CENTER;
import static dev.kinora.ffmpeg.internal.Speaker.CENTER;
import static dev.kinora.ffmpeg.internal.Speaker.LEFT;
import static dev.kinora.ffmpeg.internal.Speaker.RIGHT;

import dev.kinora.engine.audio.PcmFormat;
import java.util.Arrays;
import java.util.List;

/**
 * Decides how much of each input channel goes to each output channel. A channel keeps its speaker
 * if the output has it, and else moves to the nearest that it has, with the gains of ITU-R BS.775.
 */
final class ChannelMix {
  private static final double MINUS_3_DB = Math.sqrt(0.5);

  private final List<Speaker> speakers;

  /** A row for each output channel. */
  private final double[][] gains;

  private ChannelMix(List<Speaker> speakers, int inputChannels) {
    this.speakers = speakers;
    gains = new double[speakers.size()][inputChannels];
  }

  /**
   * Returns the gains, a row for each output channel. The loudest row adds up to 1, so nothing
   * clips, and a mono input is at full level on both sides.
   */
  static double[] gains(PcmFormat input, PcmFormat output) {
    List<Speaker> from = Speaker.layoutOf(input);
    ChannelMix mix = new ChannelMix(Speaker.layoutOf(output), from.size());
    for (int channel = 0; channel < from.size(); channel++) {
      if (from.equals(mix.speakers)) {
        mix.gains[channel][channel] = 1;
      } else {
        mix.send(channel, from.get(channel), 1);
      }
    }
    double peak = Arrays.stream(mix.gains).mapToDouble(ChannelMix::sum).max().orElse(0);
    return Arrays.stream(mix.gains)
        .flatMapToDouble(Arrays::stream)
        .map(gain -> gain == 0 ? 0 : gain / peak)
        .toArray();
  }

  private static double sum(double[] row) {
    return Arrays.stream(row).sum();
  }

  private void send(int channel, Speaker speaker, double gain) {
    if (speaker != Speaker.UNKNOWN && speakers.contains(speaker)) {
      gains[speakers.indexOf(speaker)][channel] += gain;
      return;
    }
    boolean hasFrontPair = speakers.contains(LEFT) && speakers.contains(RIGHT);
    if (!hasFrontPair && !speakers.contains(CENTER)) {
      for (double[] row : gains) {
        row[channel] += gain;
      }
      return;
    }
    double less = gain * MINUS_3_DB;
    switch (speaker) {
      case LEFT, RIGHT -> send(channel, CENTER, less);
      case CENTER -> sendToPair(channel, LEFT, RIGHT, less);
      case BACK_CENTER -> sendToPair(channel, Speaker.BACK_LEFT, Speaker.BACK_RIGHT, less);
      case BACK_LEFT -> sendSurround(channel, Speaker.SIDE_LEFT, LEFT, gain);
      case BACK_RIGHT -> sendSurround(channel, Speaker.SIDE_RIGHT, RIGHT, gain);
      case SIDE_LEFT -> sendSurround(channel, Speaker.BACK_LEFT, LEFT, gain);
      case SIDE_RIGHT -> sendSurround(channel, Speaker.BACK_RIGHT, RIGHT, gain);
      case INNER_LEFT -> send(channel, LEFT, gain);
      case INNER_RIGHT -> send(channel, RIGHT, gain);
      case TOP_LEFT -> send(channel, LEFT, less);
      case TOP_RIGHT -> send(channel, RIGHT, less);
      case TOP_BACK_LEFT -> send(channel, Speaker.BACK_LEFT, less);
      case TOP_BACK_RIGHT -> send(channel, Speaker.BACK_RIGHT, less);
      case TOP_BACK_CENTER -> send(channel, BACK_CENTER, less);
      case OVERHEAD, TOP_CENTER, UNKNOWN -> send(channel, CENTER, less);
      case LOW_FREQUENCY -> {}
    }
  }

  private void sendToPair(int channel, Speaker left, Speaker right, double gain) {
    send(channel, left, gain);
    send(channel, right, gain);
  }

  private void sendSurround(int channel, Speaker twin, Speaker front, double gain) {
    if (speakers.contains(twin)) {
      send(channel, twin, gain);
    } else {
      send(channel, front, gain * MINUS_3_DB);
    }
  }
}
