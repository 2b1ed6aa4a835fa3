package dev.kinora.ffmpeg.internal;

import static dev.kinora.ffmpeg.internal.SyntheticPicture.distance;
import static org.assertj.core.api.Assertions.assertThat;
import static org.bytedeco.ffmpeg.global.avutil.AVCHROMA_LOC_CENTER;
import static org.bytedeco.ffmpeg.global.avutil.AVCHROMA_LOC_LEFT;
import static org.bytedeco.ffmpeg.global.avutil.AVCOL_RANGE_JPEG;
import static org.bytedeco.ffmpeg.global.avutil.AVCOL_RANGE_MPEG;

import dev.kinora.ColorInfo;
import dev.kinora.VideoFrame;
import java.util.Arrays;
import org.bytedeco.javacpp.IntPointer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class FrameColorTest {
  private static final int[] COLORS = {0x000000, 0xFFFFFF, 0xC83C28, 0x28B446, 0x3250DC, 0x808080};

  /** The same size, smaller, larger and odd: swscale has other code for each. */
  private static final int[][] SIZES = {{64, 48}, {32, 20}, {100, 70}, {33, 21}};

  /** swscale's vector code trades the last bits for speed. A wrong matrix is off by 10 or more. */
  private static final int TOLERANCE = 3;

  /** The weights of red and blue in luma, from ITU-T H.273, table 4. */
  enum Matrix {
    BT601(6, 0.299, 0.114),
    BT709(1, 0.2126, 0.0722),
    BT2020(9, 0.2627, 0.0593),
    SMPTE240(7, 0.212, 0.087);

    final int code;
    final double kr;
    final double kb;

    Matrix(int code, double kr, double kb) {
      this.code = code;
      this.kr = kr;
      this.kb = kb;
    }

    int[] encode(int rgb, int depth, boolean full) {
      double r = (rgb >> 16 & 255) / 255.0;
      double b = (rgb & 255) / 255.0;
      double y = kr * r + (1 - kr - kb) * (rgb >> 8 & 255) / 255.0 + kb * b;
      double step = 1 << (depth - 8);
      double chromaSpan = full ? (1 << depth) - 1 : 224 * step;
      return new int[] {
        (int) Math.round(full ? y * chromaSpan : (16 + 219 * y) * step),
        (int) Math.round(128 * step + chromaSpan * (b - y) / (2 - 2 * kb)),
        (int) Math.round(128 * step + chromaSpan * (r - y) / (2 - 2 * kr))
      };
    }
  }

  @ParameterizedTest
  @CsvSource({
    "yuv420p, 8",
    "yuv422p, 8",
    "yuv444p, 8",
    "yuv411p, 8",
    "nv12, 8",
    "yuyv422, 8",
    "yuv420p10le, 10",
    "p010le, 10",
    "yuv422p10le, 10",
    "yuv444p12le, 12"
  })
  void everyMatrixAndRangeGivesTheColorThatWasEncoded(String format, int depth) {
    for (Matrix matrix : Matrix.values()) {
      for (int range : new int[] {AVCOL_RANGE_MPEG, AVCOL_RANGE_JPEG}) {
        for (int color : COLORS) {
          assertColor(
              new SyntheticPicture(format, 64, 48)
                  .fill(matrix.encode(color, depth, range == AVCOL_RANGE_JPEG))
                  .bitstream(f -> f.colorspace(matrix.code).color_range(range).color_primaries(1)),
              color);
        }
      }
    }
  }

  @Test
  void jpegFormatsAreFullRangeWithoutATag() {
    int[] yuv = Matrix.BT601.encode(0xE61E14, 8, true);
    assertColor(new SyntheticPicture("yuvj420p", 64, 48).fill(yuv), 0xE61E14);
  }

  @Test
  void theContainerFillsInWhatTheBitstreamLeavesOut() {
    ColorInfo container = new ColorInfo(1, 13, Matrix.BT709.code, true, 8);
    try (VideoFrame frame =
        new SyntheticPicture("yuv420p10le", 64, 48)
            .bitstream(f -> f.color_primaries(5))
            .container(format -> format.setColorInfo(container))
            .take()) {
      assertThat(frame.colorInfo()).isEqualTo(new ColorInfo(5, 13, 1, true, 10));
    }
    assertColor(
        new SyntheticPicture("yuv420p", 64, 48)
            .fill(Matrix.BT601.encode(0x28B446, 8, false))
            .bitstream(f -> f.colorspace(Matrix.BT601.code).color_range(AVCOL_RANGE_MPEG))
            .container(format -> format.setColorInfo(container)),
        0x28B446);
  }

  @ParameterizedTest
  @CsvSource({"720, 480, BT601", "1024, 576, BT601", "1280, 536, BT709", "720, 1280, BT709"})
  void theMatrixOfAnUntaggedPictureIsGuessedFromItsSize(int width, int height, Matrix matrix) {
    int[] yuv = matrix.encode(0x28B446, 8, false);
    assertColor(new SyntheticPicture("yuv420p", width, height).fill(yuv), 0x28B446);
  }

  @ParameterizedTest
  @CsvSource({"4096, 64, 2, 2", "4096, 2048, 8, 4", "1920, 1080, 1, 1", "2, 2, 4000, 16"})
  void extremeScalingKeepsTheMatrixAndRange(int width, int height, int toWidth, int toHeight) {
    int[] pixels =
        new SyntheticPicture("yuv420p", width, height)
            .fill(Matrix.BT709.encode(0x28B446, 8, true))
            .bitstream(f -> f.colorspace(Matrix.BT709.code).color_range(AVCOL_RANGE_JPEG))
            .rgb(toWidth, toHeight);
    assertAllNear(pixels, 0x28B446, "scaled");
  }

  @ParameterizedTest
  @CsvSource({"gray, 8", "gray10le, 10", "gray12le, 12"})
  void grayIsFullRangeUnlessTaggedOtherwise(String format, int depth) {
    for (int color : new int[] {0x000000, 0x202020, 0xE0E0E0, 0xFFFFFF}) {
      assertColor(
          new SyntheticPicture(format, 64, 48).fill(Matrix.BT709.encode(color, depth, true)),
          color);
      assertColor(
          new SyntheticPicture(format, 64, 48)
              .fill(Matrix.BT709.encode(color, depth, false))
              .bitstream(f -> f.color_range(AVCOL_RANGE_MPEG)),
          color);
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"rgb24", "bgr24", "bgr0", "0rgb", "gbrp"})
  void rgbKeepsItsValuesWhateverItsTags(String format) {
    assertColor(
        new SyntheticPicture(format, 64, 48)
            .fill(0xF0, 0x3C, 0x0A)
            .bitstream(f -> f.colorspace(Matrix.BT709.code).color_range(AVCOL_RANGE_MPEG)),
        0xF03C0A);
  }

  @Test
  void transparencyShowsBlack() {
    assertColor(new SyntheticPicture("rgba", 64, 48).fill(200, 100, 40, 128), 0x643214);
    assertColor(new SyntheticPicture("ya8", 64, 48).fill(200, 64), 0x323232);
    int[] yuv = Matrix.BT601.encode(0xC86428, 8, false);
    assertColor(
        new SyntheticPicture("yuva420p", 64, 48).fill(yuv[0], yuv[1], yuv[2], 128), 0x643214);
  }

  @Test
  void eachFrameUsesItsOwnPalette() {
    for (int[] entry : new int[][] {{0xFF28B446, 0x28B446}, {0x80C86428, 0x643214}}) {
      SyntheticPicture picture = new SyntheticPicture("pal8", 64, 48).fill(7);
      new IntPointer(picture.frame.data(1)).put(7, entry[0]);
      assertColor(picture, entry[1]);
    }
  }

  @Test
  void bt2020PrimariesAreBroughtToThoseOfTheScreen() {
    // From BT.709 to BT.2020 in linear light: ITU-R BT.2087, matrix M2.
    double[][] widen = {
      {0.6274, 0.3293, 0.0433}, {0.0691, 0.9195, 0.0114}, {0.0164, 0.0880, 0.8956}
    };
    for (int color : new int[] {0xC8645A, 0x78B464, 0x6478DC, 0x808080, 0xFFFFFF}) {
      int[] wide = new int[3];
      for (int row = 0; row < 3; row++) {
        double light = 0;
        for (int c = 0; c < 3; c++) {
          light += widen[row][c] * Math.pow((color >> (16 - 8 * c) & 255) / 255.0, 2.4);
        }
        wide[row] = (int) Math.round(255 * Math.pow(light, 1 / 2.4));
      }
      assertColor(
          new SyntheticPicture("gbrp", 64, 48).fill(wide).bitstream(f -> f.color_primaries(9)),
          color);
    }
  }

  @Test
  void chromaSitedOnTheLeftLiesHalfAPixelLeftOfCentredChroma() {
    // Blue rises along a ramp of 4 chroma steps a pixel, which is about 8 levels of blue.
    int left = blueOfRamp(AVCHROMA_LOC_LEFT);
    int centred = blueOfRamp(AVCHROMA_LOC_CENTER);
    assertThat(left - centred).isBetween(3, 5);
  }

  private static int blueOfRamp(int location) {
    int[] pixels =
        new SyntheticPicture("yuv420p", 32, 16)
            .draw((x, y) -> new int[] {128, 64 + 4 * x, 128})
            .bitstream(f -> f.chroma_location(location))
            .rgb(64, 32);
    return pixels[16 * 64 + 32] & 255;
  }

  private static void assertColor(SyntheticPicture picture, int expected) {
    try (VideoFrame frame = picture.take()) {
      for (int[] size : SIZES) {
        assertAllNear(
            SyntheticPicture.rgb(frame, size[0], size[1]),
            expected,
            frame.pixelFormat() + " " + frame.colorInfo() + " at " + Arrays.toString(size));
      }
    }
  }

  private static void assertAllNear(int[] pixels, int expected, String what) {
    for (int pixel : Arrays.stream(pixels).distinct().toArray()) {
      assertThat(pixel >>> 24).as("alpha of %s", what).isEqualTo(255);
      assertThat(distance(pixel, 0xFF000000 | expected))
          .as("%08x for %06x in %s", pixel, expected, what)
          .isLessThanOrEqualTo(TOLERANCE);
    }
  }
}
