package dev.kinora.swing;

import static org.assertj.core.api.Assertions.assertThat;

import dev.kinora.PlaybackState;
import dev.kinora.Size;
import dev.kinora.VideoOutput;
import dev.kinora.VideoSize;
import dev.kinora.testkit.internal.FakePlayer;
import dev.kinora.testkit.internal.SolidFrame;
import java.awt.Color;
import java.awt.GraphicsConfiguration;
import java.awt.Rectangle;
import java.awt.event.KeyEvent;
import java.awt.image.BufferedImage;
import javax.swing.BorderFactory;
import javax.swing.KeyStroke;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Needs no display: the view is painted into an image. */
class PlayerViewTest {
  private static final int RED = 0xFF0000;

  private final FakePlayer player = new FakePlayer();
  private final SolidFrame frame = new SolidFrame(RED);
  private GraphicsConfiguration screen;
  private PlayerView view;

  @BeforeEach
  void createView() {
    Edt.run(
        () -> {
          view =
              new PlayerView() {
                @Override
                public GraphicsConfiguration getGraphicsConfiguration() {
                  return screen;
                }
              };
          view.setSize(320, 240);
          view.setUseController(false);
          view.setPlayer(player);
        });
  }

  @AfterEach
  void detach() {
    Edt.run(() -> view.setPlayer(null));
  }

  private BufferedImage paint(double scale) {
    return Painting.of(view, scale);
  }

  private static Rectangle redPart(BufferedImage image) {
    return Painting.partOf(image, RED);
  }

  /** Gives the view a frame, and returns the first painting that has it. */
  private BufferedImage show(SolidFrame frame, double scale) {
    player.output.showFrame(frame, 0);
    Edt.await(() -> !redPart(paint(scale)).isEmpty());
    return Edt.get(() -> paint(scale));
  }

  private void press(int keyCode) {
    Edt.run(
        () -> {
          view.setUseController(true);
          view.getActionForKeyStroke(KeyStroke.getKeyStroke(keyCode, 0)).actionPerformed(null);
        });
  }

  @ParameterizedTest
  @CsvSource({
    "160, 90,  1,      0,   30, 320, 180",
    "90,  180, 1,      100, 0,  120, 240",
    "720, 576, 1.4222, 0,   30, 320, 180",
    "720, 576, 1.0667, 0,   0,  320, 240",
    "4000, 2,  1,      0,   119, 320, 1"
  })
  void aFrameIsConvertedOnceAndLetterboxed(
      int width, int height, float ratio, int x, int y, int shownWidth, int shownHeight) {
    SolidFrame shaped = new SolidFrame(RED, new VideoSize(width, height, ratio));
    assertThat(redPart(show(shaped, 1))).isEqualTo(new Rectangle(x, y, shownWidth, shownHeight));
    assertThat(shaped.reads).containsExactly(new Size(shownWidth, shownHeight));
    assertThat(shaped.reader.getName()).isEqualTo("kinora-view");
  }

  @Test
  void theBarsHaveTheBackgroundColor() {
    assertThat(show(frame, 1).getRGB(5, 5)).isEqualTo(Color.BLACK.getRGB());
    Edt.run(() -> view.setBackground(Color.BLUE));
    assertThat(Edt.get(() -> paint(1)).getRGB(5, 5)).isEqualTo(Color.BLUE.getRGB());
  }

  @Test
  void thePictureStaysInsideTheBorder() {
    Edt.run(
        () -> {
          view.setBorder(BorderFactory.createEmptyBorder(0, 100, 0, 60));
          paint(1);
        });
    assertThat(redPart(show(frame, 1))).isEqualTo(new Rectangle(100, 75, 160, 90));
  }

  @ParameterizedTest
  @CsvSource({"2, 640, 480, 360", "1.5, 480, 360, 270"})
  void aScaledScreenGetsAPixelForEachOfItsOwn(double scale, int width, int height, int shown) {
    Edt.run(
        () -> {
          screen = new ScaledScreen(scale);
          paint(scale);
        });
    assertThat(redPart(show(frame, scale)))
        .isEqualTo(new Rectangle(0, (height - shown) / 2, width, shown));
    assertThat(frame.reads).containsExactly(new Size(width, shown));
    assertThat(player.getSurfaceSize()).isEqualTo(new Size(width, height));
  }

  @Test
  void aResizeIsReportedAndConvertsThePausedFrameAgain() {
    assertThat(player.getSurfaceSize()).isEqualTo(new Size(320, 240));
    show(frame, 1);
    Edt.run(() -> view.setSize(640, 400));
    assertThat(player.getSurfaceSize()).isEqualTo(new Size(640, 400));
    Edt.await(() -> frame.reads.contains(new Size(640, 360)));
    assertThat(redPart(Edt.get(() -> paint(1)))).isEqualTo(new Rectangle(0, 20, 640, 360));
    assertThat(view.getPaintedFrameCount()).isEqualTo(1);
  }

  @Test
  void framesThatWereOvertakenCountAsReceivedButNotAsPainted() {
    Edt.run(
        () -> {
          for (int i = 0; i < 4; i++) {
            player.output.showFrame(new SolidFrame(0x00FF00), 0);
          }
          player.output.showFrame(frame, 0);
        });
    Edt.await(() -> !frame.reads.isEmpty());
    Edt.await(() -> !redPart(paint(1)).isEmpty());
    assertThat(view.getReceivedFrameCount()).isEqualTo(5);
    assertThat(view.getPaintedFrameCount()).isBetween(1L, 2L);
  }

  @Test
  void anotherPlayerLeavesNothingOfTheLastOne() throws InterruptedException {
    show(frame, 1);
    VideoOutput old = player.output;
    FakePlayer next = new FakePlayer();
    Edt.run(() -> view.setPlayer(next));
    SolidFrame late = new SolidFrame(RED);
    old.showFrame(late, 0);

    frame.reader.join();
    assertThat(view.getPlayer()).isSameAs(next);
    assertThat(player.output).isNull();
    assertThat(next.output).isNotNull();
    assertThat(frame.releases).hasValue(1);
    assertThat(late.releases).hasValue(1);
    assertThat(redPart(Edt.get(() -> paint(1))).isEmpty()).isTrue();
  }

  @Test
  void aViewThatIsNoLongerDisplayableLetsGoUntilItIsAgain() throws InterruptedException {
    Edt.run(view::addNotify);
    show(frame, 1);
    Edt.run(view::removeNotify);
    frame.reader.join();
    assertThat(frame.releases).hasValue(1);
    assertThat(player.output).isNull();

    Edt.run(view::addNotify);
    show(new SolidFrame(RED), 1);
    assertThat(view.getPaintedFrameCount()).isEqualTo(2);
  }

  @Test
  void spaceTogglesPause() {
    press(KeyEvent.VK_SPACE);
    assertThat(player.isPlaying()).isTrue();
    press(KeyEvent.VK_SPACE);
    assertThat(player.isPlaying()).isFalse();
  }

  @Test
  void spaceAtTheEndPlaysFromTheStart() {
    player.play();
    player.end();
    press(KeyEvent.VK_SPACE);
    assertThat(player.isPlaying()).isTrue();
    assertThat(player.getCurrentPosition()).isZero();
  }

  @Test
  void spaceAfterAStopPreparesAgain() {
    player.play();
    player.stop();
    press(KeyEvent.VK_SPACE);
    assertThat(player.getPlaybackState()).isEqualTo(PlaybackState.READY);
    assertThat(player.getPlayWhenReady()).isTrue();
  }

  @Test
  void theArrowsSeekTheCurrentPlayerOnly() {
    press(KeyEvent.VK_RIGHT);
    assertThat(player.getCurrentPosition()).isEqualTo(15_000);
    press(KeyEvent.VK_LEFT);
    assertThat(player.getCurrentPosition()).isEqualTo(10_000);
    Edt.run(() -> view.setPlayer(null));
    press(KeyEvent.VK_LEFT);
    assertThat(player.getCurrentPosition()).isEqualTo(10_000);
  }
}
