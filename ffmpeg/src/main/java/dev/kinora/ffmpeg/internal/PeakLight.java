package dev.kinora.ffmpeg.internal;

import static org.bytedeco.ffmpeg.global.avcodec.AV_PKT_DATA_CONTENT_LIGHT_LEVEL;
import static org.bytedeco.ffmpeg.global.avcodec.AV_PKT_DATA_MASTERING_DISPLAY_METADATA;
import static org.bytedeco.ffmpeg.global.avcodec.av_packet_side_data_get;
import static org.bytedeco.ffmpeg.global.avutil.AV_FRAME_DATA_CONTENT_LIGHT_LEVEL;
import static org.bytedeco.ffmpeg.global.avutil.AV_FRAME_DATA_MASTERING_DISPLAY_METADATA;
import static org.bytedeco.ffmpeg.global.avutil.av_frame_get_side_data;
import static org.bytedeco.ffmpeg.global.avutil.av_q2d;

import dev.kinora.Format;
import org.bytedeco.ffmpeg.avcodec.AVCodecParameters;
import org.bytedeco.ffmpeg.avcodec.AVPacketSideData;
import org.bytedeco.ffmpeg.avutil.AVContentLightMetadata;
import org.bytedeco.ffmpeg.avutil.AVFrame;
import org.bytedeco.ffmpeg.avutil.AVFrameSideData;
import org.bytedeco.ffmpeg.avutil.AVMasteringDisplayMetadata;
import org.bytedeco.javacpp.Pointer;
import org.jspecify.annotations.Nullable;

/**
 * Finds how bright HDR10 content gets, in cd/m²: its MaxCLL, or else the peak of the display on
 * which it was mastered.
 */
final class PeakLight {
  static final int UNKNOWN = 0;

  /** Anything less is a placeholder, or in the wrong unit. */
  private static final int LEAST = 100;

  /** The most that PQ can express. */
  private static final int MOST = 10_000;

  private PeakLight() {}

  /** Returns what the bitstream says, or else the container. */
  static int of(AVFrame frame, Format format) {
    int own =
        of(
            data(frame, AV_FRAME_DATA_CONTENT_LIGHT_LEVEL),
            data(frame, AV_FRAME_DATA_MASTERING_DISPLAY_METADATA));
    return own == UNKNOWN && format.customData instanceof CodecParameters container
        ? container.peakLight()
        : own;
  }

  static int of(AVCodecParameters stream) {
    return of(
        data(stream, AV_PKT_DATA_CONTENT_LIGHT_LEVEL),
        data(stream, AV_PKT_DATA_MASTERING_DISPLAY_METADATA));
  }

  private static int of(@Nullable Pointer content, @Nullable Pointer mastering) {
    int peak = content == null ? UNKNOWN : plausible(new AVContentLightMetadata(content).MaxCLL());
    if (peak != UNKNOWN || mastering == null) {
      return peak;
    }
    AVMasteringDisplayMetadata display = new AVMasteringDisplayMetadata(mastering);
    return display.has_luminance() == 0 ? UNKNOWN : plausible(av_q2d(display.max_luminance()));
  }

  private static int plausible(double peak) {
    return peak >= LEAST && peak <= MOST ? (int) Math.round(peak) : UNKNOWN;
  }

  private static @Nullable Pointer data(AVFrame frame, int type) {
    AVFrameSideData side = av_frame_get_side_data(frame, type);
    return side == null ? null : side.data();
  }

  private static @Nullable Pointer data(AVCodecParameters stream, int type) {
    AVPacketSideData side =
        av_packet_side_data_get(stream.coded_side_data(), stream.nb_coded_side_data(), type);
    return side == null ? null : side.data();
  }
}
