package dev.kinora.paint;

import static dev.kinora.paint.Shot.RED;
import static dev.kinora.paint.Shot.WHITE;
import static dev.kinora.paint.Studio.HEIGHT;
import static dev.kinora.paint.Studio.WIDTH;
import static dev.kinora.paint.Studio.solid;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.kinora.text.Cue;
import dev.kinora.text.Cue.Anchor;
import dev.kinora.text.Cue.LineType;
import dev.kinora.text.CueImage;
import dev.kinora.text.internal.bitmap.BitmapCanvas;
import java.awt.Dimension;
import java.awt.Rectangle;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ImagesTest {
  @RegisterExtension final Studio studio = new Studio();

  private static Cue.Builder image(int width, int height) {
    return new Cue.Builder().setBitmap(solid(width, height, RED));
  }

  private Rectangle inViewport(int width, int height, Cue.Builder cue) {
    return studio
        .shoot(
            width,
            height,
            graphics ->
                studio.painter.paint(
                    graphics, List.of(cue.build()), 0, new Rectangle(width, height)))
        .ink(RED);
  }

  @Test
  void anImageKeepsItsShapeUnlessItHasAHeight() {
    Cue.Builder cue =
        image(40, 10).setPosition(0.25f).setLine(0.1f, LineType.FRACTION).setSize(0.5f);
    assertThat(studio.shoot(cue).ink(RED)).isEqualTo(new Rectangle(120, 27, 240, 60));
    assertThat(studio.shoot(cue.setBitmapHeight(0.5f)).ink(RED))
        .isEqualTo(new Rectangle(120, 27, 240, 135));
  }

  @Test
  void anchorsApplyToImages() {
    Cue.Builder cue =
        image(40, 10)
            .setPosition(1f)
            .setPositionAnchor(Anchor.END)
            .setLine(0.5f, LineType.FRACTION)
            .setLineAnchor(Anchor.MIDDLE)
            .setSize(0.5f);
    assertThat(studio.shoot(cue).ink(RED)).isEqualTo(new Rectangle(240, 105, 240, 60));
  }

  @ParameterizedTest
  @CsvSource({"200, 10, 240, 12", "20, 10, 54, 27", "900, 900, 27, 27"})
  void withoutGeometryAnImageIsSmallAndAtTheBottomCentre(
      int width, int height, int shownWidth, int shownHeight) {
    Rectangle ink = studio.shoot(image(width, height)).ink(RED);
    assertThat(ink.getSize()).isEqualTo(new Dimension(shownWidth, shownHeight));
    assertThat(ink.getCenterX()).isCloseTo(240, within(0.5));
    assertThat(ink.getMaxY()).isCloseTo(0.95 * HEIGHT, within(0.6));
  }

  @Test
  void withoutGeometryAnImageOfTheFramesShapeFillsIt() {
    assertThat(studio.shoot(image(854, 480)).ink(RED)).isEqualTo(new Rectangle(WIDTH, HEIGHT));
  }

  @ParameterizedTest
  @CsvSource({"480, 200", "360, 270", "480, 270"})
  @Tag("bitmap-canvas")
  void onACroppedVideoABitmapKeepsItsShapeAndStaysOnScreen(int width, int height) {
    Rectangle ink =
        inViewport(
            width,
            height,
            image(960, 108)
                .setPosition(0.25f)
                .setSize(0.5f)
                .setLine(0.88f, LineType.FRACTION)
                .setBitmapHeight(0.1f)
                .setTypesetting(new BitmapCanvas(1920, 1080)));
    assertThat(ink.getHeight()).isCloseTo(ink.width * 108.0 / 960, within(1.0));
    assertThat(ink.getCenterX()).isCloseTo(width / 2.0, within(1.0));
    assertThat(ink.getMaxY()).isBetween(0.8 * height, height - 1.0);
  }

  @ParameterizedTest
  @ValueSource(ints = {360, 405, 480})
  void aDvdsCanvasCoversItsVideo(int width) {
    Cue.Builder whole =
        image(72, 48)
            .setPosition(0f)
            .setSize(1f)
            .setLine(0, LineType.FRACTION)
            .setBitmapHeight(1f)
            .setTypesetting(new BitmapCanvas(720, 480));
    assertThat(inViewport(width, HEIGHT, whole)).isEqualTo(new Rectangle(width, HEIGHT));
  }

  @Test
  void reducingKeepsThinStrokes() {
    int[] stripes = IntStream.range(0, 1920 * 64).map(i -> i % 8 == 0 ? WHITE : 0).toArray();
    Shot shot =
        studio.shoot(
            new Cue.Builder()
                .setBitmap(new CueImage(1920, 64, stripes))
                .setSize(0.5f)
                .setLine(0, LineType.FRACTION));
    assertThat(shot.alphaAt(240, 3)).isCloseTo(255 / 8, within(3));
  }

  @Test
  void enlargingIsSmoothAndTransparentPixelsTintNothing() {
    Shot shot =
        studio.shoot(
            new Cue.Builder()
                .setBitmap(new CueImage(2, 1, new int[] {RED, 0x0000FF00}))
                .setSize(0.5f));
    assertThat(shot.ink(0x80FF0000).getCenterX()).isCloseTo(240, within(2.0));
  }
}
