package dev.kinora.view.internal;

import static org.assertj.core.api.Assertions.assertThat;

import dev.kinora.Size;
import dev.kinora.VideoSize;
import dev.kinora.view.ResizeMode;
import java.awt.Rectangle;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PlacementTest {
  @ParameterizedTest
  @CsvSource({
    "FIT, 160, 90, 0, 30, 320, 180",
    "FILL, 160, 90, 0, 0, 320, 240",
    "ZOOM, 160, 90, -54, 0, 428, 240",
    "ZOOM, 90, 180, 0, -200, 320, 640",
    "ZOOM, 4000, 2, -480, 0, 1280, 240"
  })
  void eachModePlacesAPictureOfAnotherShape(
      ResizeMode mode, int videoWidth, int videoHeight, int x, int y, int width, int height) {
    assertThat(
            new Placement(new Size(320, 240), mode).of(new VideoSize(videoWidth, videoHeight, 1)))
        .isEqualTo(new Rectangle(x, y, width, height));
  }
}
