package dev.kinora.swing;

import static org.assertj.core.api.Assertions.assertThat;

import dev.kinora.MediaItem;
import dev.kinora.PlaybackState;
import dev.kinora.Player;
import dev.kinora.player.Kinora;
import dev.kinora.testkit.internal.Fixtures;
import java.awt.AWTException;
import java.awt.BorderLayout;
import java.awt.Color;
import java.awt.Point;
import java.awt.Robot;
import java.awt.event.InputEvent;
import java.awt.event.KeyEvent;
import javax.swing.JFrame;
import javax.swing.JTextField;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** A real player in a real window, with real keys; the pixels are read back from the screen. */
@Tag("window")
class PlayerViewWindowTest {
  private static final Color RED = new Color(0xC83C28);
  private static final Color GREEN = new Color(0x28B446);
  private static final Color BLUE = new Color(0x3250DC);

  /** What the red quarter is from 10 s on. */
  private static final Color CYAN = new Color(0x37C3D7);

  private final Player player = Kinora.builder().build();
  private Robot robot;
  private JFrame window;
  private JTextField field;
  private PlayerView view;

  @BeforeEach
  void openPaused() throws AWTException {
    robot = new Robot();
    Edt.run(
        () -> {
          view = new PlayerView();
          view.setUseController(false);
          view.setPlayer(player);
          field = new JTextField();
          window = new JFrame();
          window.add(field, BorderLayout.NORTH);
          window.add(view);
          window.pack();
          window.setVisible(true);
        });
    player.setMediaItem(
        MediaItem.fromUri(Fixtures.path("pictures/half-minute.mp4").toUri().toString()));
    player.prepare();
    awaitColor(0.25, 0.25, RED);
    Edt.await(() -> player.getPlaybackState() == PlaybackState.READY);
  }

  @AfterEach
  void close() {
    Edt.run(window::dispose);
    player.release();
  }

  /** Returns the place on the screen at these fractions of the view's width and height. */
  private Point at(double x, double y) {
    Point point = view.getLocationOnScreen();
    point.translate((int) (x * view.getWidth()), (int) (y * view.getHeight()));
    return point;
  }

  private void awaitColor(double x, double y, Color expected) {
    Edt.await(
        () -> {
          Point point = at(x, y);
          Color actual = robot.getPixelColor(point.x, point.y);
          return Math.abs(actual.getRed() - expected.getRed()) <= 6
              && Math.abs(actual.getGreen() - expected.getGreen()) <= 6
              && Math.abs(actual.getBlue() - expected.getBlue()) <= 6;
        });
  }

  /** Clicks while there are no controls, so that the view only takes the focus. */
  private void clickView() {
    Point centre = Edt.get(() -> at(0.5, 0.5));
    robot.mouseMove(centre.x, centre.y);
    robot.mousePress(InputEvent.BUTTON1_DOWN_MASK);
    robot.mouseRelease(InputEvent.BUTTON1_DOWN_MASK);
    Edt.await(view::isFocusOwner);
    Edt.run(() -> view.setUseController(true));
  }

  private void type(int keyCode) {
    robot.keyPress(keyCode);
    robot.keyRelease(keyCode);
  }

  @Test
  void aPausedPictureFollowsTheWindowsShape() {
    awaitColor(0.5, 0.02, Color.BLACK);
    awaitColor(0.98, 0.25, GREEN);
    Edt.run(() -> window.setSize(900, 250));
    awaitColor(0.1, 0.25, Color.BLACK);
    awaitColor(0.4, 0.02, RED);
    awaitColor(0.4, 0.98, BLUE);
    assertThat(view.getReceivedFrameCount()).isEqualTo(1);
  }

  @Test
  void afterAClickTheArrowsSeek() {
    clickView();
    type(KeyEvent.VK_RIGHT);
    awaitColor(0.25, 0.25, CYAN);
    assertThat(player.getCurrentPosition()).isEqualTo(15_000);
    type(KeyEvent.VK_LEFT);
    type(KeyEvent.VK_LEFT);
    awaitColor(0.25, 0.25, RED);
    assertThat(player.getCurrentPosition()).isEqualTo(5_000);
    assertThat(Edt.get(field::isFocusOwner)).isFalse();
  }

  @Test
  void spacePlaysPausesAndStartsAgainAtTheEnd() {
    clickView();
    type(KeyEvent.VK_SPACE);
    Edt.await(() -> view.getPaintedFrameCount() >= 3);
    type(KeyEvent.VK_SPACE);
    Edt.await(() -> !player.getPlayWhenReady());

    player.seekTo(29_800);
    player.play();
    Edt.await(() -> player.getPlaybackState() == PlaybackState.ENDED);
    awaitColor(0.25, 0.25, CYAN);
    type(KeyEvent.VK_SPACE);
    awaitColor(0.25, 0.25, RED);
    assertThat(player.getPlayWhenReady()).isTrue();
  }
}
