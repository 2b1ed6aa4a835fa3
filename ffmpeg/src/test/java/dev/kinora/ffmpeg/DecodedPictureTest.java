package dev.kinora.ffmpeg;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.kinora.Limits;
import dev.kinora.Size;
import dev.kinora.TrackType;
import dev.kinora.VideoFrame;
import dev.kinora.ffmpeg.internal.FfmpegVideoDecoder;
import java.nio.IntBuffer;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Every fixture is the same four quarters, stored in another way. */
class DecodedPictureTest {
  private static final int[] QUARTERS = {0xC83C28, 0x28B446, 0x3250DC, 0xB4B4B4};

  @ParameterizedTest
  @ValueSource(
      strings = {
        "bt601.mp4",
        "bt709.mp4",
        "bt709-full.mp4",
        "bt709-10bit.mp4",
        "bt2020-10bit.mp4",
        "jpeg.avi",
        "container-bt709-full.mkv",
        "anamorphic.ts",
        "anamorphic-container.mkv",
        "turn-90.mp4",
        "turn-180.mp4",
        "turn-270.mp4",
        "mirror.mp4",
        "turn-90-mirror.mp4",
        "turn-270-mirror.mp4"
      })
  void thePictureComesOutUprightInItsShapeAndColors(String name) throws Exception {
    // Narrowing the gamut magnifies the rounding of a weak component.
    int tolerance = name.startsWith("bt2020") ? 10 : 5;
    List<VideoFrame> frames = new ArrayList<>();
    Media.decode(
        Media.read("pictures/" + name).units(TrackType.VIDEO),
        format -> new FfmpegVideoDecoder(format, Limits.DEFAULT),
        0,
        (VideoFrame frame) -> frames.add(frame));
    assertThat(frames).hasSize(2);
    for (VideoFrame frame : frames) {
      try (frame) {
        assertThat(frame.videoSize().getDisplaySize()).isEqualTo(new Size(128, 64));
        IntBuffer pixels = IntBuffer.allocate(128 * 64);
        frame.readRgb(pixels, 128, 64);
        for (int i = 0; i < QUARTERS.length; i++) {
          int pixel = pixels.get((16 + 32 * (i / 2)) * 128 + 32 + 64 * (i % 2));
          for (int shift = 0; shift < 24; shift += 8) {
            assertThat(pixel >> shift & 255)
                .as("%06x for %06x", pixel & 0xFFFFFF, QUARTERS[i])
                .isCloseTo(QUARTERS[i] >> shift & 255, within(tolerance));
          }
        }
      }
    }
  }
}
