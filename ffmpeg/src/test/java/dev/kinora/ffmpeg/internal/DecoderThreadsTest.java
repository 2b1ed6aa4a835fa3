package dev.kinora.ffmpeg.internal;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DecoderThreadsTest {
  @ParameterizedTest
  @CsvSource({
    "320, 180, 32, 1",
    "640, 360, 32, 2",
    "1280, 720, 32, 5",
    "1920, 1080, 32, 10",
    "3840, 2160, 32, 16",
    "1920, 1080, 2, 3",
    "1920, 1080, 1, 1",
    "-1, -1, 4, 5"
  })
  void threadsGoByThePictureAndTheMachine(int width, int height, int cores, int threads) {
    assertThat(DecoderThreads.of(width, height, cores)).isEqualTo(threads);
  }
}
