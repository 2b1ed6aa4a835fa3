package dev.kinora.ffmpeg.internal;

import static org.assertj.core.api.Assertions.assertThat;

import dev.kinora.VideoFrame;
import dev.kinora.VideoSize;
import java.util.Arrays;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FrameGeometryTest {
  /** Two rows, "abc" over "def", with a letter in each pixel's blue. */
  private static SyntheticPicture letters() {
    return new SyntheticPicture("rgb24", 3, 2).draw((x, y) -> new int[] {0, 0, 'a' + 3 * y + x});
  }

  private static String read(SyntheticPicture picture) {
    try (VideoFrame frame = picture.take()) {
      VideoSize size = frame.videoSize();
      String letters =
          Arrays.stream(SyntheticPicture.rgb(frame, size.width, size.height))
              .mapToObj(pixel -> Character.toString(pixel & 255))
              .collect(Collectors.joining());
      return letters.replaceAll("(.{" + size.width + "})", "$1 ").strip();
    }
  }

  @ParameterizedTest
  @CsvSource({
    "0,   false,  1,  0,  0,  1, abc def",
    "90,  false,  0,  1, -1,  0, da eb fc",
    "180, false, -1,  0,  0, -1, fed cba",
    "270, false,  0, -1,  1,  0, cf be ad",
    "0,   true,  -1,  0,  0,  1, cba fed",
    "90,  true,   0,  1,  1,  0, ad be cf",
    "180, true,   1,  0,  0, -1, def abc",
    "270, true,   0, -1, -1,  0, fc eb da"
  })
  void theContainerOrTheBitstreamTurnsAndMirrorsThePicture(
      int degrees, boolean mirrored, int a, int b, int c, int d, String rows) {
    assertThat(read(letters().container(f -> f.setRotationDegrees(degrees).setMirrored(mirrored))))
        .isEqualTo(rows);
    assertThat(read(letters().displayMatrix(a, b, c, d))).isEqualTo(rows);
  }

  @Test
  void theContainersTurnReplacesThatOfTheBitstream() {
    assertThat(read(letters().displayMatrix(0, 1, -1, 0).container(f -> f.setRotationDegrees(180))))
        .isEqualTo("fed cba");
  }

  @Test
  void aMatrixOfZerosIsIgnored() {
    assertThat(read(letters().displayMatrix(0, 0, 0, 0))).isEqualTo("abc def");
  }

  @Test
  void aPictureStoredFromTheBottomUpIsConvertedFromTheTopDown() {
    assertThat(read(letters().upsideDown())).isEqualTo("def abc");
  }

  @Test
  void aTurnMovesEveryPixelOfALargerPicture() {
    int[] pixels =
        new SyntheticPicture("rgb24", 75, 41)
            .draw((x, y) -> new int[] {0, x, y})
            .container(f -> f.setRotationDegrees(90))
            .rgb(41, 75);
    for (int i = 0; i < pixels.length; i++) {
      assertThat(pixels[i]).isEqualTo(0xFF000000 | (i / 41) << 8 | (40 - i % 41));
    }
  }

  @ParameterizedTest
  @CsvSource({"2, 1, 1, 2", "2, 1, 0.5, 0.5", "0, 1, 1, 1", "1, 0, 1, 1", "-4, 3, 1, 1"})
  void theContainersPixelShapeWinsUnlessItIsSquare(int num, int den, float outer, float expected) {
    try (VideoFrame frame =
        letters()
            .bitstream(f -> f.sample_aspect_ratio().num(num).den(den))
            .container(f -> f.setPixelWidthHeightRatio(outer))
            .take()) {
      assertThat(frame.videoSize()).isEqualTo(new VideoSize(3, 2, expected));
    }
  }

  @Test
  void afterAChangeOfSizeTheBitstreamsPixelShapeWins() {
    try (VideoFrame frame =
        letters()
            .bitstream(f -> f.sample_aspect_ratio().num(1).den(1))
            .container(f -> f.setWidth(720).setHeight(576).setPixelWidthHeightRatio(1.42f))
            .take()) {
      assertThat(frame.videoSize()).isEqualTo(new VideoSize(3, 2, 1));
    }
  }

  @Test
  void aQuarterTurnAlsoTurnsThePixelShape() {
    try (VideoFrame frame =
        letters().container(f -> f.setRotationDegrees(270).setPixelWidthHeightRatio(2)).take()) {
      assertThat(frame.videoSize()).isEqualTo(new VideoSize(2, 3, 0.5f));
      assertThat(frame.width()).isEqualTo(3);
    }
  }
}
