package dev.kinora.ffmpeg.internal;

import static org.bytedeco.ffmpeg.global.avutil.AVCOL_PRI_BT2020;
import static org.bytedeco.ffmpeg.global.avutil.AVCOL_PRI_BT470BG;
import static org.bytedeco.ffmpeg.global.avutil.AVCOL_PRI_BT709;
import static org.bytedeco.ffmpeg.global.avutil.AVCOL_PRI_SMPTE170M;
import static org.bytedeco.ffmpeg.global.avutil.AVCOL_RANGE_JPEG;
import static org.bytedeco.ffmpeg.global.avutil.AVCOL_RANGE_UNSPECIFIED;
import static org.bytedeco.ffmpeg.global.avutil.AVCOL_SPC_BT2020_CL;
import static org.bytedeco.ffmpeg.global.avutil.AVCOL_SPC_BT2020_NCL;
import static org.bytedeco.ffmpeg.global.avutil.AVCOL_SPC_BT470BG;
import static org.bytedeco.ffmpeg.global.avutil.AVCOL_SPC_BT709;
import static org.bytedeco.ffmpeg.global.avutil.AVCOL_SPC_RGB;
import static org.bytedeco.ffmpeg.global.avutil.AVCOL_SPC_SMPTE170M;
import static org.bytedeco.ffmpeg.global.avutil.AVCOL_TRC_BT709;
import static org.bytedeco.ffmpeg.global.avutil.AVCOL_TRC_IEC61966_2_1;

import dev.kinora.ColorInfo;
import dev.kinora.ffmpeg.internal.PixelLayout.Model;
import org.bytedeco.ffmpeg.avutil.AVFrame;
import org.jspecify.annotations.Nullable;

/** Settles each colour tag of a picture: from its bitstream, else its container, else by custom. */
final class ColorTags {
  private static final ColorInfo UNTAGGED =
      new ColorInfo(ColorInfo.UNSPECIFIED, ColorInfo.UNSPECIFIED, ColorInfo.UNSPECIFIED, false, 8);

  private ColorTags() {}

  static ColorInfo resolve(AVFrame frame, PixelLayout layout, @Nullable ColorInfo container) {
    ColorInfo outer = container == null ? UNTAGGED : container;
    boolean rgb = layout.model() == Model.RGB || layout.model() == Model.PALETTE;
    int primaries = first(frame.color_primaries(), outer.primaries(), ColorInfo.UNSPECIFIED);
    int matrix =
        rgb
            ? AVCOL_SPC_RGB
            : first(frame.colorspace(), outer.matrix(), usualMatrix(frame, primaries));
    int usualTransfer = rgb ? AVCOL_TRC_IEC61966_2_1 : AVCOL_TRC_BT709;
    boolean fullRange =
        frame.color_range() == AVCOL_RANGE_UNSPECIFIED
            ? outer.fullRange() || layout.model() == Model.GRAY
            : frame.color_range() == AVCOL_RANGE_JPEG;
    return new ColorInfo(
        says(primaries) ? primaries : usualPrimaries(matrix),
        first(frame.color_trc(), outer.transfer(), usualTransfer),
        matrix,
        fullRange || rgb || layout.isJpeg(),
        layout.bitDepth());
  }

  private static int first(int bitstream, int container, int usual) {
    return says(bitstream) ? bitstream : says(container) ? container : usual;
  }

  /** H.273 reserves 0 and 3, except that matrix 0 is RGB, which cannot be true of YUV planes. */
  private static boolean says(int code) {
    return code == 1 || code > 3;
  }

  private static int usualMatrix(AVFrame frame, int primaries) {
    if (primaries == AVCOL_PRI_BT2020) {
      return AVCOL_SPC_BT2020_NCL;
    }
    if (frame.width() >= 1280 || frame.height() > 576) {
      return AVCOL_SPC_BT709;
    }
    return frame.height() == 576 ? AVCOL_SPC_BT470BG : AVCOL_SPC_SMPTE170M;
  }

  private static int usualPrimaries(int matrix) {
    return switch (matrix) {
      case AVCOL_SPC_BT2020_NCL, AVCOL_SPC_BT2020_CL -> AVCOL_PRI_BT2020;
      case AVCOL_SPC_BT470BG -> AVCOL_PRI_BT470BG;
      case AVCOL_SPC_SMPTE170M -> AVCOL_PRI_SMPTE170M;
      default -> AVCOL_PRI_BT709;
    };
  }
}
