package dev.kinora.ffmpeg.internal.demux;

import static dev.kinora.ffmpeg.internal.demux.Packet.NO_TIME;
import static org.bytedeco.ffmpeg.global.avcodec.AV_CODEC_ID_AAC;
import static org.bytedeco.ffmpeg.global.avcodec.AV_CODEC_ID_MP3;
import static org.bytedeco.ffmpeg.global.avcodec.AV_CODEC_ID_OPUS;
import static org.bytedeco.ffmpeg.global.avcodec.AV_CODEC_ID_VORBIS;
import static org.bytedeco.ffmpeg.global.avcodec.AV_CODEC_PROP_LOSSY;
import static org.bytedeco.ffmpeg.global.avcodec.av_get_audio_frame_duration2;
import static org.bytedeco.ffmpeg.global.avcodec.avcodec_descriptor_get;

import dev.kinora.ffmpeg.internal.PacketExtras;
import dev.kinora.ffmpeg.internal.SoundTimes;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.bytedeco.ffmpeg.avcodec.AVCodecDescriptor;
import org.bytedeco.ffmpeg.avcodec.AVCodecParameters;
import org.bytedeco.ffmpeg.avformat.AVIndexEntry;
import org.bytedeco.ffmpeg.avformat.AVStream;
import org.jspecify.annotations.Nullable;

/** The times of sound, to the audio frame, and the padding at its end. */
final class AudioTiming implements TrackTiming {
  /** Hexadecimal words: one unused, the delay, the padding, and the frames between those two. */
  private static final Pattern GAPLESS_TAG =
      Pattern.compile("(?:\\p{XDigit}{8} ){3}0(\\p{XDigit}{15})(?: .*)?");

  /** Encoders pad less than this, so a tag that says more is left over from another encoding. */
  private static final int MAX_PADDING_FRAMES = 3 * 1024;

  /** Opus asks for at least 80 ms (RFC 7845, 4.6), and goes on converging after that. */
  private static final long MIN_PRE_ROLL_US = 240_000;

  /** The coarsest usual time scale of a movie is 600. */
  private static final long MOVIE_TICK_US = 1_000_000 / 600 + 1;

  private static final int PRE_ROLL_PACKETS = 3;
  private static final int LONGEST_VORBIS_PACKET_FRAMES = 4096;

  /** How many frames of the lowest bitrate the bit reservoir of MP3 can reach back over. */
  private static final int MPEG1_RESERVOIR_PACKETS = 9;

  private static final int MPEG2_RESERVOIR_PACKETS = 85;
  private static final int MIN_MPEG1_SAMPLE_RATE = 32_000;

  private final AVStream stream;
  private final AVCodecParameters codec;
  private final TimeBase timeBase;
  private final int sampleRate;
  private final boolean lossy;
  private final boolean trimsEnd;
  private final long taggedEnd;
  private final @Nullable FrameParser parser;
  private final @Nullable VorbisLinks vorbisLinks;
  private final SoundTimes times = new SoundTimes();
  private boolean atStart = true;

  /**
   * Creates the timing of a track.
   *
   * @param gaplessTag the container's iTunSMPB tag
   */
  AudioTiming(AVStream stream, Container container, @Nullable String gaplessTag) {
    this.stream = stream;
    codec = stream.codecpar();
    timeBase = TimeBase.of(stream.time_base());
    sampleRate = codec.sample_rate();
    int id = codec.codec_id();
    AVCodecDescriptor descriptor = avcodec_descriptor_get(id);
    lossy = descriptor != null && (descriptor.props() & AV_CODEC_PROP_LOSSY) != 0;
    vorbisLinks = container == Container.OGG && id == AV_CODEC_ID_VORBIS ? new VorbisLinks() : null;
    // FFmpeg trims the end of Ogg, Matroska and MP3, but not that of MP4.
    trimsEnd = container == Container.MP4 && lossy && sampleRate > 0;
    taggedEnd = trimsEnd && id == AV_CODEC_ID_AAC ? endByTag(gaplessTag) : NO_TIME;
    parser = id == AV_CODEC_ID_OPUS || id == AV_CODEC_ID_VORBIS ? FrameParser.open(codec) : null;
  }

  @Override
  public void add(Packet packet, Consumer<Packet> ready) {
    if (vorbisLinks != null && vorbisLinks.takeIfHeader(packet)) {
      packet.close();
    } else {
      ready.accept(packet);
    }
  }

  @Override
  public @Nullable Span spanOf(Packet packet, long origin) {
    int frames = frameCount(packet);
    long pts = packet.pts != NO_TIME ? packet.pts : packet.dts;
    if (pts != NO_TIME && trimsEnd && frames > 0) {
      trimEnd(packet, pts, frames);
    }
    int padding = packet.extras.paddingFrames();
    // A packet of nothing but padding belongs at the end of the sound, and not after it.
    boolean allPadding = frames > 0 && padding >= frames && times.isKnown();
    if (pts != NO_TIME && !allPadding) {
      times.align(startUs(packet, pts, origin));
    } else if (!times.isKnown()) {
      if (!atStart) {
        return null;
      }
      times.align(0);
    }
    // The count is exact, but comes from the first packet's parameters, which can change.
    double declaredUs = timeBase.exactUs(packet.duration);
    boolean counted =
        frames > 0
            && (padding > 0
                || packet.duration == 0
                || timeBase.isCoarserThan(sampleRate)
                || Math.abs(toUs(frames) - declaredUs) < timeBase.exactUs(1));
    double lengthUs = counted ? toUs(frames) : declaredUs;
    long timeUs = times.timeUs();
    times.advance(Math.max(0, lengthUs - toUs(padding)));
    return new Span(timeUs, timeUs, packet.extras.decodeOnly() ? timeUs : times.timeUs());
  }

  @Override
  public long preRollUs() {
    if (!lossy) {
      return 0;
    }
    int id = codec.codec_id();
    int packets = PRE_ROLL_PACKETS;
    if (id == AV_CODEC_ID_MP3) {
      packets +=
          sampleRate >= MIN_MPEG1_SAMPLE_RATE ? MPEG1_RESERVOIR_PACKETS : MPEG2_RESERVOIR_PACKETS;
    }
    int frames = id == AV_CODEC_ID_VORBIS ? LONGEST_VORBIS_PACKET_FRAMES : codec.frame_size();
    return Math.max(MIN_PRE_ROLL_US, Math.round(packets * toUs(frames)));
  }

  @Override
  public void reset() {
    times.clear();
    atStart = false;
  }

  @Override
  public void close() {
    if (parser != null) {
      parser.close();
    }
  }

  /** The encoder's delay is seldom whole ticks, so the first packet is placed by its sound. */
  private double startUs(Packet packet, long pts, long origin) {
    double timeUs = timeBase.exactUs(pts - origin);
    if (packet.extras.skipFrames() > 0 && stream.start_time() != NO_TIME) {
      double soundUs = timeBase.exactUs(stream.start_time() - origin);
      double byDelayUs = (Math.abs(soundUs) < 1 ? 0 : soundUs) - toUs(packet.extras.skipFrames());
      if (Math.abs(byDelayUs - timeUs) <= timeBase.exactUs(1) + 1) {
        return byDelayUs;
      }
    }
    return timeUs;
  }

  /** Returns how many frames a packet decodes to, or 0 if that is not known. */
  private int frameCount(Packet packet) {
    int frames =
        parser != null
            ? parser.parse(packet).duration()
            : av_get_audio_frame_duration2(codec, packet.size);
    return sampleRate > 0 ? Math.max(0, frames) : 0;
  }

  private void trimEnd(Packet packet, long pts, int frames) {
    long end = taggedEnd;
    if (end == NO_TIME) {
      AVIndexEntry last = Demuxer.lastIndexEntry(stream);
      if (last == null || last.pos() != packet.position || last.timestamp() > packet.dts) {
        return;
      }
      // Either the last sample's duration is shortened or the edit ends within it. The first is
      // exact, while an edit counts in the movie's time scale and may be rounded either way.
      end = pts + packet.duration;
      long editEnd = declaredEnd();
      boolean shortened = timeBase.exactUs(packet.duration) < toUs(frames - 1);
      if (editEnd > pts && timeBase.exactUs(end - editEnd) > (shortened ? MOVIE_TICK_US : 0)) {
        end = editEnd;
      }
      if (end == pts) {
        return;
      }
    }
    long kept = Math.max(0, Math.round(timeBase.exactUs(end - pts) * sampleRate / 1e6));
    PacketExtras extras = packet.extras;
    if (frames - kept > extras.paddingFrames()) {
      packet.extras = extras.withTrim(extras.skipFrames(), (int) (frames - kept));
    }
  }

  private long declaredEnd() {
    boolean known = stream.start_time() != NO_TIME && stream.duration() > 0;
    return known ? stream.start_time() + stream.duration() : NO_TIME;
  }

  private long endByTag(@Nullable String tag) {
    Matcher matcher = GAPLESS_TAG.matcher(tag == null ? "" : tag);
    AVIndexEntry last = Demuxer.lastIndexEntry(stream);
    if (!matcher.matches() || last == null || stream.start_time() == NO_TIME) {
      return NO_TIME;
    }
    // The tag counts in the track's time scale, which for HE-AAC can be half the output rate.
    long end = stream.start_time() + Long.parseLong(matcher.group(1), 16);
    double paddingUs = timeBase.exactUs(last.timestamp() - end) + toUs(codec.frame_size());
    return paddingUs >= 0 && paddingUs < toUs(MAX_PADDING_FRAMES) ? end : NO_TIME;
  }

  private double toUs(int frames) {
    return sampleRate > 0 ? frames * 1e6 / sampleRate : 0;
  }
}
