package dev.kinora.ffmpeg.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ToneMapTest {
  private static final int PQ = 16;
  private static final int HLG = 18;

  private static int[] shown(
      String format, int transfer, int width, int height, int... components) {
    return new SyntheticPicture(format, 34, 18)
        .fill(components)
        .bitstream(frame -> frame.color_primaries(9).colorspace(9).color_trc(transfer))
        .rgb(width, height);
  }

  private static void assertColor(int[] pixels, int rgb, int tolerance) {
    for (int pixel : pixels) {
      assertThat(SyntheticPicture.distance(pixel, 0xFF000000 | rgb))
          .as("%08x for %06x", pixel, rgb)
          .isLessThanOrEqualTo(tolerance);
    }
  }

  @Test
  void theCurvesMeetThePublishedLevels() {
    assertThat(HdrCurves.lightToPq(100)).isCloseTo(0.5081, within(1e-4));
    assertThat(HdrCurves.pqToLight(0.7518)).isCloseTo(1000, within(0.5));
    // BT.2408: 75% HLG is reference white on a display of 1000 cd/m².
    assertThat(1000 * Math.pow(HdrCurves.hlgToScene(0.75), 1.2)).isCloseTo(203, within(0.5));
  }

  @ParameterizedTest
  @ValueSource(ints = {203, 400, 1000, 10_000})
  void compressionRisesFromUnchangedShadowsToWhite(int peak) {
    assertThat(HdrCurves.compress(10, peak)).isEqualTo(10);
    assertThat(HdrCurves.compress(peak, peak)).isCloseTo(203, within(1e-6));
    assertThat(IntStream.range(0, peak).mapToObj(light -> HdrCurves.compress(light, peak)).toList())
        .isSorted();
  }

  /** Black, 18% grey at 26 cd/m², reference white and the peak, at the levels of BT.2408. */
  @ParameterizedTest
  @CsvSource({
    "16, 64, 0",
    "16, 397, 108",
    "16, 573, 230",
    "16, 723, 255",
    "16, 1023, 255",
    "18, 64, 0",
    "18, 397, 108",
    "18, 721, 230",
    "18, 940, 255"
  })
  void greysAreTheSameInBothSystems(int transfer, int luma, int level) {
    assertColor(shown("yuv420p10le", transfer, 34, 18, luma, 512, 512), level * 0x010101, 1);
  }

  /** BT.709's (0.4, 0.1, 0.05) times 203 cd/m², which is under the knee. */
  @ParameterizedTest
  @CsvSource({"34, 18", "33, 17", "7, 3", "70, 41", "1, 1"})
  void aColorKeepsItsLightAtAnySizeAndInAnyLayout(int width, int height) {
    double[] light = {0.2861, 0.1202, 0.0601};
    double[] signal = Arrays.stream(light).map(part -> HdrCurves.lightToPq(203 * part)).toArray();
    double luma = 0.2627 * signal[0] + 0.678 * signal[1] + 0.0593 * signal[2];
    int y = (int) Math.round(64 + 876 * luma);
    int u = (int) Math.round(512 + 896 * (signal[2] - luma) / 1.8814);
    int v = (int) Math.round(512 + 896 * (signal[0] - luma) / 1.4746);
    int expected = 174 << 16 | 98 << 8 | 73;
    assertColor(shown("yuv420p10le", PQ, width, height, y, u, v), expected, 2);
    assertColor(shown("yuv444p12le", PQ, width, height, 4 * y, 4 * u, 4 * v), expected, 2);
    int[] rgb = Arrays.stream(signal).mapToInt(part -> (int) Math.round(1023 * part)).toArray();
    assertColor(shown("gbrp10le", PQ, width, height, rgb), expected, 2);
  }

  @ParameterizedTest
  @ValueSource(ints = {PQ, HLG})
  void valuesOutsideTheRangeStillGiveOpaquePixels(int transfer) {
    int[] pixels =
        new SyntheticPicture("yuv420p10le", 64, 64)
            .noise()
            .bitstream(frame -> frame.color_trc(transfer))
            .rgb(64, 64);
    assertThat(Arrays.stream(pixels).map(pixel -> pixel >>> 24).distinct()).containsExactly(255);
  }
}
