package dev.kinora.ffmpeg.internal.demux;

import static dev.kinora.ffmpeg.internal.NativeMemory.allocated;
import static org.bytedeco.ffmpeg.global.avcodec.AV_CODEC_ID_H264;
import static org.bytedeco.ffmpeg.global.avcodec.avcodec_alloc_context3;
import static org.bytedeco.ffmpeg.global.avcodec.avcodec_find_decoder;
import static org.bytedeco.ffmpeg.global.avcodec.avcodec_free_context;
import static org.bytedeco.ffmpeg.global.avcodec.avcodec_open2;
import static org.bytedeco.ffmpeg.global.avcodec.avcodec_parameters_to_context;

import dev.kinora.Limits;
import dev.kinora.ffmpeg.internal.PictureLimit;
import org.bytedeco.ffmpeg.avcodec.AVCodec;
import org.bytedeco.ffmpeg.avcodec.AVCodecContext;
import org.bytedeco.ffmpeg.avcodec.AVCodecParameters;
import org.bytedeco.ffmpeg.avutil.AVDictionary;

/**
 * Describes an H.264 stream from the headers of its first picture. Left to itself, FFmpeg decodes
 * up to seven whole pictures to learn the same, which takes longer than all else that comes before
 * the first frame.
 */
final class PictureHeader {

  private PictureHeader() {}

  /** Other containers leave decoding times, or the frame rate, to be worked out from pictures. */
  static boolean isEnough(AVCodecParameters codec, Container container) {
    return container == Container.MP4 && codec.codec_id() == AV_CODEC_ID_H264 && codec.width() > 0;
  }

  /** Adds what the picture's headers say. If they are damaged, the container's word stands. */
  static void describe(AVCodecParameters codec, Packet first, Limits limits) {
    AVCodec decoder = avcodec_find_decoder(AV_CODEC_ID_H264);
    AVCodecContext context = allocated(avcodec_alloc_context3(decoder));
    try {
      avcodec_parameters_to_context(context, codec);
      context.thread_count(1).max_pixels(PictureLimit.allocationPixels(limits));
      if (first.size > 0 && avcodec_open2(context, decoder, (AVDictionary) null) >= 0) {
        // The decoder gives up when it is refused memory for the picture, and has by then told all.
        first.sendTo(context.max_pixels(1));
        if (context.pix_fmt() >= 0 && context.width() > 0) {
          copy(context, codec);
        }
      }
    } finally {
      avcodec_free_context(context);
    }
  }

  private static void copy(AVCodecContext from, AVCodecParameters to) {
    to.format(from.pix_fmt()).width(from.width()).height(from.height());
    to.profile(from.profile()).level(from.level()).bits_per_raw_sample(from.bits_per_raw_sample());
    to.color_range(from.color_range()).color_space(from.colorspace());
    to.color_primaries(from.color_primaries()).color_trc(from.color_trc());
    to.chroma_location(from.chroma_sample_location())
        .sample_aspect_ratio(from.sample_aspect_ratio());
    to.video_delay(Math.max(to.video_delay(), from.has_b_frames()));
  }
}
