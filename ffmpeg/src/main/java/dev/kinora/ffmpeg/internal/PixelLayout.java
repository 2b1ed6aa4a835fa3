package dev.kinora.ffmpeg.internal;

import static dev.kinora.internal.Checks.checkArgument;
import static org.bytedeco.ffmpeg.global.avutil.AV_PIX_FMT_FLAG_ALPHA;
import static org.bytedeco.ffmpeg.global.avutil.AV_PIX_FMT_FLAG_HWACCEL;
import static org.bytedeco.ffmpeg.global.avutil.AV_PIX_FMT_FLAG_PAL;
import static org.bytedeco.ffmpeg.global.avutil.AV_PIX_FMT_FLAG_RGB;
import static org.bytedeco.ffmpeg.global.avutil.AV_PIX_FMT_FLAG_XYZ;
import static org.bytedeco.ffmpeg.global.avutil.av_image_get_linesize;
import static org.bytedeco.ffmpeg.global.avutil.av_pix_fmt_count_planes;
import static org.bytedeco.ffmpeg.global.avutil.av_pix_fmt_desc_get;

import dev.kinora.VideoFrame.Plane;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import org.bytedeco.ffmpeg.avutil.AVPixFmtDescriptor;

/**
 * What one of FFmpeg's pixel formats stores, and where.
 *
 * @param id the {@code AVPixelFormat}
 * @param planeCount the number of planes, a palette included
 * @param chromaShiftX the base-2 logarithm of the horizontal chroma subsampling
 * @param chromaShiftY the same, vertically
 */
record PixelLayout(
    int id,
    String name,
    Model model,
    boolean hasAlpha,
    int bitDepth,
    int planeCount,
    int chromaShiftX,
    int chromaShiftY) {

  private static final Map<Integer, PixelLayout> KNOWN = new ConcurrentHashMap<>();
  private static final Plane PALETTE = new Plane(256 * Integer.BYTES, 1);

  /** What the numbers of a pixel stand for. */
  enum Model {
    YUV,
    GRAY,
    RGB,
    PALETTE
  }

  static PixelLayout of(int id) {
    return KNOWN.computeIfAbsent(id, PixelLayout::describe);
  }

  private static PixelLayout describe(int id) {
    AVPixFmtDescriptor format = av_pix_fmt_desc_get(id);
    checkArgument(
        format != null && (format.flags() & AV_PIX_FMT_FLAG_HWACCEL) == 0,
        "The pixel format must be one in main memory",
        id);
    long flags = format.flags();
    Model model;
    if ((flags & AV_PIX_FMT_FLAG_PAL) != 0) {
      model = Model.PALETTE;
    } else if ((flags & (AV_PIX_FMT_FLAG_RGB | AV_PIX_FMT_FLAG_XYZ)) != 0) {
      model = Model.RGB;
    } else {
      model = format.nb_components() < 3 ? Model.GRAY : Model.YUV;
    }
    return new PixelLayout(
        id,
        format.name().getString(),
        model,
        (flags & AV_PIX_FMT_FLAG_ALPHA) != 0,
        format.comp(0).depth(),
        av_pix_fmt_count_planes(id) + (model == Model.PALETTE ? 1 : 0),
        format.log2_chroma_w(),
        format.log2_chroma_h());
  }

  /** Returns whether this is one of the formats that mean full range whatever the tags say. */
  boolean isJpeg() {
    return name.startsWith("yuvj");
  }

  List<Plane> planes(int width, int height) {
    Plane[] planes = new Plane[planeCount];
    for (int i = 0; i < planeCount; i++) {
      planes[i] = plane(i, width, height);
    }
    return List.of(planes);
  }

  Plane plane(int index, int width, int height) {
    Objects.checkIndex(index, planeCount);
    if (model == Model.PALETTE && index == 1) {
      return PALETTE;
    }
    int shift = index == 1 || index == 2 ? chromaShiftY : 0;
    return new Plane(av_image_get_linesize(id, width, index), -(-height >> shift));
  }
}
