package dev.kinora.ffmpeg.internal;

import static org.bytedeco.ffmpeg.global.avutil.AVCHROMA_LOC_BOTTOM;
import static org.bytedeco.ffmpeg.global.avutil.AVCHROMA_LOC_BOTTOMLEFT;
import static org.bytedeco.ffmpeg.global.avutil.AVCHROMA_LOC_CENTER;
import static org.bytedeco.ffmpeg.global.avutil.AVCHROMA_LOC_TOP;
import static org.bytedeco.ffmpeg.global.avutil.AVCHROMA_LOC_TOPLEFT;
import static org.bytedeco.ffmpeg.global.avutil.AV_PIX_FMT_RGB32;
import static org.bytedeco.ffmpeg.global.swscale.SWS_ACCURATE_RND;
import static org.bytedeco.ffmpeg.global.swscale.SWS_AREA;
import static org.bytedeco.ffmpeg.global.swscale.SWS_BICUBIC;
import static org.bytedeco.ffmpeg.global.swscale.SWS_BILINEAR;
import static org.bytedeco.ffmpeg.global.swscale.SWS_POINT;
import static org.bytedeco.ffmpeg.global.swscale.sws_alloc_context;
import static org.bytedeco.ffmpeg.global.swscale.sws_freeContext;
import static org.bytedeco.ffmpeg.global.swscale.sws_getCoefficients;
import static org.bytedeco.ffmpeg.global.swscale.sws_init_context;
import static org.bytedeco.ffmpeg.global.swscale.sws_scale;
import static org.bytedeco.ffmpeg.global.swscale.sws_setColorspaceDetails;

import dev.kinora.ffmpeg.internal.PixelLayout.Model;
import org.bytedeco.ffmpeg.avutil.AVFrame;
import org.bytedeco.ffmpeg.swscale.SwsContext;
import org.bytedeco.javacpp.IntPointer;

/**
 * An swscale context that turns pictures of one shape into one format at one size, in one pass. One
 * thread uses it at a time.
 */
final class Scaler implements AutoCloseable {
  /** 1.0 in swscale's 16.16 numbers. */
  private static final int UNITY = 1 << 16;

  private final PictureShape shape;
  private final int width;
  private final int height;
  private final SwsContext context;

  /** Where {@link #scale()} reads. */
  final PlaneTable source = new PlaneTable();

  /** Where it writes. */
  final PlaneTable target = new PlaneTable();

  /** Creates a scaler to any format, with the matrix and the range that it is to have. */
  Scaler(PictureShape shape, int width, int height, int format, int matrix, boolean fullRange) {
    this.shape = shape;
    this.width = width;
    this.height = height;
    context = sws_alloc_context();
    if (context == null || !initialize(format, matrix, fullRange ? 1 : 0)) {
      close();
      throw failure();
    }
  }

  /** Creates a scaler to {@code 0xAARRGGBB}, at a size that is given before any rotation. */
  static Scaler toRgb(PictureShape shape, int width, int height) {
    return new Scaler(shape, width, height, AV_PIX_FMT_RGB32, shape.color().matrix(), true);
  }

  void scale(AVFrame picture) {
    source.set(picture);
    scale();
  }

  void scale() {
    if (sws_scale(
            context,
            source.addresses,
            source.strides,
            0,
            shape.height(),
            target.addresses,
            target.strides)
        <= 0) {
      throw failure();
    }
  }

  private boolean initialize(int format, int targetMatrix, int targetRange) {
    PixelLayout layout = shape.layout();
    // swscale 9.1 claims to read 32-bit float gray with alpha, and then aborts the process.
    if (layout.model() == Model.GRAY && layout.hasAlpha() && layout.bitDepth() > 16) {
      return false;
    }
    // Some of swscale's routes ignore the range of gray, so ColorStep.GRAY_RANGE sees to it.
    int range = shape.color().fullRange() || layout.model() == Model.GRAY ? 1 : 0;
    context.flags(flags());
    context.src_w(shape.width()).src_h(shape.height()).src_format(layout.id()).src_range(range);
    context.dst_w(width).dst_h(height).dst_format(format).dst_range(targetRange);
    context.src_h_chr_pos(chromaX() * ((1 << layout.chromaShiftX()) - 1));
    context.src_v_chr_pos(chromaY() * ((1 << layout.chromaShiftY()) - 1));
    if (sws_init_context(context, null, null) < 0) {
      return false;
    }
    // swscale numbers its matrices as H.273 does, and takes BT.601 for those that it lacks.
    IntPointer matrix = sws_getCoefficients(shape.color().matrix());

    return sws_setColorspaceDetails(
            context, matrix, range, sws_getCoefficients(targetMatrix), targetRange, 0, UNITY, UNITY)
        >= 0;
  }

  private int flags() {
    double shrinkY = (double) shape.height() / height;
    double shrink = Math.max(shrinkY, (double) shape.width() / width);
    // For a filter of over 170 taps swscale chains two contexts, and the second ignores the matrix.
    // When shrinking, the bilinear filter widens to take in every pixel, at half the bicubic's
    // cost.
    int filter =
        shrink <= 1
            ? SWS_BICUBIC
            : shrink <= 32 ? SWS_BILINEAR : shrink <= 128 ? SWS_AREA : SWS_POINT;
    // The quickest vertical filter rounds down at each tap, which darkens as the taps add up.
    return shrinkY > 2 ? filter | SWS_ACCURATE_RND : filter;
  }

  /** Returns where chroma lies between the first luma sample that it covers (0) and the last. */
  private int chromaX() {
    return switch (shape.chromaLocation()) {
      case AVCHROMA_LOC_CENTER, AVCHROMA_LOC_TOP, AVCHROMA_LOC_BOTTOM -> 128;
      default -> shape.layout().isJpeg() ? 128 : 0;
    };
  }

  private int chromaY() {
    return switch (shape.chromaLocation()) {
      case AVCHROMA_LOC_TOPLEFT, AVCHROMA_LOC_TOP -> 0;
      case AVCHROMA_LOC_BOTTOMLEFT, AVCHROMA_LOC_BOTTOM -> 256;
      default -> 128;
    };
  }

  private UnsupportedOperationException failure() {
    return new UnsupportedOperationException(
        "Cannot convert %s at %sx%s to RGB at %sx%s"
            .formatted(shape.layout().name(), shape.width(), shape.height(), width, height));
  }

  @Override
  public void close() {
    sws_freeContext(context);
    source.close();
    target.close();
  }
}
