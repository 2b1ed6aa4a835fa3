package dev.kinora.ffmpeg.internal;

import static org.bytedeco.ffmpeg.global.avutil.AV_FRAME_DATA_DISPLAYMATRIX;
import static org.bytedeco.ffmpeg.global.avutil.av_frame_get_side_data;

import dev.kinora.ColorInfo;
import dev.kinora.Format;
import dev.kinora.VideoSize;
import org.bytedeco.ffmpeg.avutil.AVFrame;
import org.bytedeco.ffmpeg.avutil.AVFrameSideData;
import org.bytedeco.ffmpeg.avutil.AVRational;

/**
 * All that is known of a picture but its pixels, settled between what its bitstream and its
 * container say.
 *
 * @param peakLight see {@link PeakLight}
 * @param chromaLocation the {@code AVChromaLocation}
 * @param pixelRatio the shape of a coded pixel
 */
record PictureShape(
    int width,
    int height,
    PixelLayout layout,
    ColorInfo color,
    int peakLight,
    int chromaLocation,
    float pixelRatio,
    Orientation orientation) {

  static PictureShape of(AVFrame frame, Format format) {
    PixelLayout layout = PixelLayout.of(frame.format());
    ColorInfo color = ColorTags.resolve(frame, layout, format.colorInfo);
    return new PictureShape(
        frame.width(),
        frame.height(),
        layout,
        color,
        color.isHdr() ? PeakLight.of(frame, format) : PeakLight.UNKNOWN,
        frame.chroma_location(),
        pixelRatio(frame, format),
        orientation(frame, format));
  }

  /** Returns the shape that the picture has once it is scaled, with its colours as they are. */
  PictureShape as(int newWidth, int newHeight, PixelLayout newLayout) {
    return new PictureShape(
        newWidth, newHeight, newLayout, color, peakLight, chromaLocation, pixelRatio, orientation);
  }

  VideoSize videoSize() {
    return orientation.swapsSides()
        ? new VideoSize(height, width, 1 / pixelRatio)
        : new VideoSize(width, height, pixelRatio);
  }

  /**
   * The container wins, because that is where a wrong ratio is mended without encoding again. But
   * it speaks of one size, and the stream may have moved on to another.
   */
  private static float pixelRatio(AVFrame frame, Format format) {
    boolean resized =
        format.width > 0 && (format.width != frame.width() || format.height != frame.height());
    if (format.pixelWidthHeightRatio != 1 && !resized) {
      return format.pixelWidthHeightRatio;
    }
    AVRational ratio = frame.sample_aspect_ratio();
    return ratio.num() > 0 && ratio.den() > 0
        ? (float) ratio.num() / ratio.den()
        : format.pixelWidthHeightRatio;
  }

  private static Orientation orientation(AVFrame frame, Format format) {
    if (format.rotationDegrees != 0 || format.mirrored) {
      return new Orientation(format.rotationDegrees, format.mirrored);
    }
    AVFrameSideData side = av_frame_get_side_data(frame, AV_FRAME_DATA_DISPLAYMATRIX);
    return side == null
        ? Orientation.UPRIGHT
        : Orientation.ofDisplayMatrix(NativeMemory.view(side.data(), side.size()));
  }
}
