package dev.kinora.ffmpeg.internal.demux;

import static dev.kinora.ffmpeg.internal.demux.Packet.NO_TIME;
import static org.bytedeco.ffmpeg.global.avcodec.AV_CODEC_ID_H264;
import static org.bytedeco.ffmpeg.global.avcodec.AV_CODEC_ID_HEVC;
import static org.bytedeco.ffmpeg.global.avcodec.AV_CODEC_ID_VVC;
import static org.bytedeco.ffmpeg.global.avutil.AV_PICTURE_TYPE_B;
import static org.bytedeco.ffmpeg.global.avutil.AV_PICTURE_TYPE_P;

import dev.kinora.ffmpeg.internal.demux.PictureOrder.Stamps;
import dev.kinora.time.Times;
import java.util.function.Consumer;
import org.bytedeco.ffmpeg.avcodec.AVCodecParameters;
import org.bytedeco.ffmpeg.avcodec.AVCodecParserContext;
import org.bytedeco.ffmpeg.avformat.AVStream;
import org.bytedeco.ffmpeg.avutil.AVRational;
import org.jspecify.annotations.Nullable;

/** The times of pictures, which are decoded in one order and shown in another. */
final class VideoTiming implements TrackTiming {
  /** The deepest reordering that H.264 and HEVC allow. */
  private static final int MAX_REORDERED = 16;

  /**
   * How far a picture without a decoding time may be ahead, whatever the frame rate is said to be.
   */
  private static final long MIN_DECODE_LEAD_US = 1_000_000;

  private static final long USUAL_FRAME_US = 40_000;

  private final AVStream stream;
  private final Container container;
  private final TimeBase timeBase;
  private final boolean countsPictures;
  private final boolean canRefreshGradually;
  private final long frameDuration;
  private boolean started;
  private @Nullable PictureOrder order;
  private @Nullable FrameParser parser;

  /**
   * How late decoding times have been seen to run, as they do with negative composition offsets.
   */
  private long decodeLag;

  private long anchorRank;
  private long packetCount;
  private long lastDecodeTimeUs = Times.UNSET;
  private long shownUntilUs = Times.UNSET;

  VideoTiming(AVStream stream, Container container) {
    this.stream = stream;
    this.container = container;
    timeBase = TimeBase.of(stream.time_base());
    int codec = stream.codecpar().codec_id();
    countsPictures =
        codec == AV_CODEC_ID_H264 || codec == AV_CODEC_ID_HEVC || codec == AV_CODEC_ID_VVC;
    canRefreshGradually = codec == AV_CODEC_ID_H264;
    AVRational rate = stream.avg_frame_rate();
    boolean known = rate.num() > 0 && rate.den() > 0;
    long frameUs = known ? 1_000_000L * rate.den() / rate.num() : USUAL_FRAME_US;
    frameDuration = Math.max(1, timeBase.toTicks(frameUs));
  }

  @Override
  public void add(Packet packet, Consumer<Packet> ready) {
    if (!started) {
      started = true;
      order = orderFor(packet);
      parser = order != null || canRefreshGradually ? FrameParser.open(stream.codecpar()) : null;
    }
    if (container.isMpegSystem() && packet.position < 0) {
      // Only the first picture in a PES packet has timestamps; FFmpeg's for the rest are guesses.
      packet.pts = NO_TIME;
      packet.dts = NO_TIME;
    } else if (packet.pts != NO_TIME && packet.dts != NO_TIME) {
      decodeLag =
          Math.max(decodeLag, Math.min(packet.dts - packet.pts, MAX_REORDERED * frameDuration));
    }
    if (order != null && container == Container.MP4 && packet.pts != packet.dts) {
      drain(ready); // The track has composition offsets after all.
      order = null;
    }
    boolean mayBeGradual = canRefreshGradually && packet.keyframe;
    AVCodecParserContext picture =
        parser != null && (order != null || mayBeGradual) ? parser.parse(packet) : null;
    if (picture != null && !countsPictures && picture.pict_type() == AV_PICTURE_TYPE_B) {
      packet.keyframe = false; // Unpacked into the place of a keyframe's placeholder.
    }
    packet.gradual = mayBeGradual && picture != null && picture.pict_type() == AV_PICTURE_TYPE_P;
    if (order == null) {
      ready.accept(packet);
    } else {
      order.add(packet, rankOf(picture));
      pass(order, ready);
    }
  }

  @Override
  public void drain(Consumer<Packet> ready) {
    if (order != null) {
      order.drain();
      pass(order, ready);
    }
  }

  @Override
  public @Nullable Span spanOf(Packet packet, long origin) {
    long pts = packet.pts != NO_TIME ? packet.pts : packet.dts;
    if (packet.pts == NO_TIME
        && (order != null || (pts == NO_TIME && shownUntilUs == Times.UNSET))) {
      return null;
    }
    long timeUs = pts == NO_TIME ? shownUntilUs : timeBase.toUs(pts - origin);
    long durationUs = timeBase.toUs(packet.duration);
    long decodeTimeUs =
        packet.dts != NO_TIME
            ? timeBase.toUs(packet.dts - decodeLag - origin)
            : Math.max(
                lastDecodeTimeUs,
                timeUs
                    - Math.max(
                        MIN_DECODE_LEAD_US,
                        MAX_REORDERED * Math.max(durationUs, timeBase.toUs(frameDuration))));
    lastDecodeTimeUs = Math.min(decodeTimeUs, timeUs);
    if (packet.extras.decodeOnly()) {
      // It is never shown, and its own time may lie in another edit or past the end.
      long atUs = shownUntilUs == Times.UNSET ? timeUs : shownUntilUs;
      return new Span(Math.min(lastDecodeTimeUs, atUs), atUs, atUs);
    }
    long endTimeUs =
        pts == NO_TIME ? timeUs + durationUs : timeBase.toUs(pts - origin + packet.duration);
    endTimeUs = Math.max(timeUs, endTimeUs);
    shownUntilUs = Math.max(shownUntilUs, endTimeUs);
    return new Span(lastDecodeTimeUs, timeUs, endTimeUs);
  }

  @Override
  public void reset() {
    lastDecodeTimeUs = Times.UNSET;
    shownUntilUs = Times.UNSET;
    if (order != null) {
      order.clear();
    }
  }

  @Override
  public void close() {
    reset();
    if (parser != null) {
      parser.close();
    }
  }

  /** Judges the container's timestamps by the first packet; returns null if they are complete. */
  private @Nullable PictureOrder orderFor(Packet first) {
    AVCodecParameters codec = stream.codecpar();
    int reordered = Math.max(0, Math.min(codec.video_delay(), MAX_REORDERED));
    // Twice, as each field can be a packet; and some more, as the number is FFmpeg's guess.
    int depth = 2 * reordered + 2;
    long delay = reordered * frameDuration;
    if (container.isMpegSystem()) {
      return new PictureOrder(Stamps.SOME, depth, delay, frameDuration);
    } else if (first.pts == NO_TIME || container == Container.RAW_VIDEO) {
      long shift = container == Container.RAW_VIDEO ? 0 : delay;
      return new PictureOrder(Stamps.IN_DECODING_ORDER, depth, shift, frameDuration);
    } else if (container == Container.MP4 && reordered > 0 && first.pts == first.dts) {
      // Pictures that are reordered, in a track that seems to have no composition offsets.
      return new PictureOrder(Stamps.IN_DECODING_ORDER, depth, 0, frameDuration);
    }
    return null;
  }

  private long rankOf(@Nullable AVCodecParserContext picture) {
    packetCount++;
    if (picture == null) {
      return packetCount;
    } else if (countsPictures) {
      return picture.output_picture_number();
    } else if (picture.pict_type() == AV_PICTURE_TYPE_B) {
      // In older codecs, B pictures are shown in turn, ahead of the picture that came before them.
      return anchorRank - Integer.MAX_VALUE + (packetCount - (anchorRank >> Integer.SIZE));
    }
    anchorRank = packetCount << Integer.SIZE;
    return anchorRank;
  }

  private static void pass(PictureOrder order, Consumer<Packet> ready) {
    for (Packet packet = order.poll(); packet != null; packet = order.poll()) {
      ready.accept(packet);
    }
  }
}
