package dev.kinora.ffmpeg.internal.demux;

import static dev.kinora.ffmpeg.internal.demux.Packet.NO_TIME;
import static org.bytedeco.ffmpeg.global.avutil.AVMEDIA_TYPE_AUDIO;
import static org.bytedeco.ffmpeg.global.avutil.AVMEDIA_TYPE_VIDEO;

import java.util.Collection;
import java.util.List;
import org.bytedeco.ffmpeg.avcodec.AVCodecParameters;
import org.bytedeco.ffmpeg.avformat.AVStream;

/**
 * Finds the container's time for zero. That is FFmpeg's start time, unless that would hide a
 * picture or count an encoder's delay as sound.
 */
final class ContentStart {
  /** A picture that is further than this before the first packet has a damaged time. */
  private static final long MAX_LEAD_US = 1_000_000;

  private ContentStart() {}

  /** Returns the time, given the first packets. It marks those that start with a delay as such. */
  static long findUs(Demuxer demuxer, Collection<Packet> firstPackets) {
    long declaredUs = demuxer.context().start_time();
    if (declaredUs == NO_TIME) {
      return 0;
    }
    boolean delayFound = false;
    long earliestUs = Long.MAX_VALUE;
    for (AVStream stream : demuxer.streams()) {
      List<Packet> packets =
          firstPackets.stream()
              .filter(packet -> packet.stream == stream.index() && packet.pts != NO_TIME)
              .toList();
      int type = stream.codecpar().codec_type();
      if (stream.start_time() == NO_TIME
          || (type != AVMEDIA_TYPE_AUDIO && type != AVMEDIA_TYPE_VIDEO)) {
        continue;
      }
      TimeBase timeBase = TimeBase.of(stream.time_base());
      if (type == AVMEDIA_TYPE_AUDIO && !packets.isEmpty()) {
        delayFound |= markDelay(stream, packets.get(0));
      }
      long startUs = timeBase.toUs(stream.start_time());
      earliestUs = Math.min(earliestUs, startUs);
      // Where the first pictures lack decoding times, FFmpeg's start can be that of a later one.
      long firstUs =
          packets.isEmpty() ? startUs : Math.min(startUs, timeBase.toUs(packets.get(0).pts));
      for (Packet packet : type == AVMEDIA_TYPE_VIDEO ? packets : List.<Packet>of()) {
        long timeUs = timeBase.toUs(packet.pts);
        if (!packet.extras.decodeOnly() && timeUs > firstUs - MAX_LEAD_US) {
          earliestUs = Math.min(earliestUs, timeUs);
        }
      }
    }
    // A microsecond is only rounding.
    return delayFound || earliestUs < declaredUs - 1 ? earliestUs : declaredUs;
  }

  /**
   * Matroska's CodecDelay is left to the decoder, so the stream seems to start that much sooner.
   */
  private static boolean markDelay(AVStream stream, Packet first) {
    AVCodecParameters codec = stream.codecpar();
    int delayFrames = codec.initial_padding();
    if (delayFrames <= 0
        || codec.sample_rate() <= 0
        || first.pts != stream.start_time()
        || first.extras.skipFrames() > 0) {
      return false;
    }
    first.extras = first.extras.withTrim(delayFrames, first.extras.paddingFrames());
    long delayUs = delayFrames * 1_000_000L / codec.sample_rate();
    stream.start_time(first.pts + TimeBase.of(stream.time_base()).toTicks(delayUs));
    return true;
  }
}
