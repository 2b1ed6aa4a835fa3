package dev.kinora.ffmpeg.internal;

import static org.bytedeco.ffmpeg.global.avutil.AV_CHANNEL_LAYOUT_RETYPE_FLAG_CANONICAL;
import static org.bytedeco.ffmpeg.global.avutil.av_channel_layout_custom_init;
import static org.bytedeco.ffmpeg.global.avutil.av_channel_layout_retype;

import java.util.List;
import org.bytedeco.ffmpeg.avcodec.AVCodecContext;
import org.bytedeco.ffmpeg.avcodec.AVCodecParameters;
import org.bytedeco.ffmpeg.avutil.AVChannelLayout;

/**
 * What FFmpeg's demuxers tell its decoders beyond the fields of a {@code Format}, whose custom data
 * this is. The components are those of {@code AVCodecParameters}.
 *
 * @param format the pixel or sample format
 * @param speakers the {@code AVChannel} of each channel, or none if they are not known
 * @param peakLight the brightest light of HDR content in cd/m², or 0 if it is not known
 * @param crop what the container cuts from each picture
 * @param containerShapesPixels whether the format's pixel ratio is the container's, and not just
 *     that of the first picture
 * @param encrypted whether the samples need a key
 */
public record CodecParameters(
    int codecTag,
    int format,
    long bitRate,
    int bitsPerCodedSample,
    int bitsPerRawSample,
    int profile,
    int level,
    int fieldOrder,
    int chromaLocation,
    int videoDelay,
    List<Integer> speakers,
    int blockAlign,
    int frameSize,
    int initialPadding,
    int peakLight,
    Crop crop,
    boolean containerShapesPixels,
    boolean encrypted) {

  /** Pixels to leave out at each edge. */
  public record Crop(int top, int bottom, int left, int right) {
    public static final Crop NONE = new Crop(0, 0, 0, 0);

    /** Returns whether this takes something from a picture of that size, and leaves something. */
    public boolean appliesTo(int width, int height) {
      return !equals(NONE)
          && (top | bottom | left | right) >= 0
          && (long) left + right < width
          && (long) top + bottom < height;
    }
  }

  /** Copies a stream's parameters. */
  public static CodecParameters of(
      AVCodecParameters source, Crop crop, boolean containerShapesPixels, boolean encrypted) {

    return new CodecParameters(
        source.codec_tag(),
        source.format(),
        source.bit_rate(),
        source.bits_per_coded_sample(),
        source.bits_per_raw_sample(),
        source.profile(),
        source.level(),
        source.field_order(),
        source.chroma_location(),
        source.video_delay(),
        SoundShape.speakersOf(source.ch_layout()),
        source.block_align(),
        source.frame_size(),
        source.initial_padding(),
        PeakLight.of(source),
        crop,
        containerShapesPixels,
        encrypted);
  }

  void applyToVideo(AVCodecContext context) {
    applyTo(context);
    context.pix_fmt(format);
    context.field_order(fieldOrder);
    context.chroma_sample_location(chromaLocation);
    context.has_b_frames(videoDelay);
  }

  void applyToAudio(AVCodecContext context) {
    applyTo(context);
    context.sample_fmt(format);
    context.block_align(blockAlign);
    context.frame_size(frameSize);
    context.delay(initialPadding);
    AVChannelLayout layout = context.ch_layout();
    if (!speakers.isEmpty() && av_channel_layout_custom_init(layout, speakers.size()) >= 0) {
      for (int i = 0; i < speakers.size(); i++) {
        layout.u_map().position(i).id(speakers.get(i));
      }
      // Most decoders know a layout only as a mask, which this makes of one that is in that order.
      av_channel_layout_retype(layout, 0, AV_CHANNEL_LAYOUT_RETYPE_FLAG_CANONICAL);
    }
  }

  private void applyTo(AVCodecContext context) {
    context.codec_tag(codecTag);
    context.bit_rate(bitRate);
    context.bits_per_coded_sample(bitsPerCodedSample);
    context.bits_per_raw_sample(bitsPerRawSample);
    context.profile(profile);
    context.level(level);
  }
}
