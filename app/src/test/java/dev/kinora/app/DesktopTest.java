package dev.kinora.app;

import static org.assertj.core.api.Assertions.assertThat;

import dev.kinora.app.internal.cli.Abort;
import dev.kinora.swing.PlayerView;
import dev.kinora.testkit.internal.Fixtures;
import java.awt.AWTException;
import java.awt.EventQueue;
import java.awt.Frame;
import java.awt.Robot;
import java.awt.Toolkit;
import java.awt.datatransfer.StringSelection;
import java.awt.event.KeyEvent;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.swing.JFrame;
import javax.swing.JList;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Uses the whole app through its real window. */
@Tag("window")
class DesktopTest {
  private static final Path MUTE = Fixtures.path("command/mute.mkv");

  @TempDir Path home;
  private final Abort abort = new Abort();
  private String usualHome;
  private Robot robot;
  private CompletableFuture<Outcome> run;
  private JFrame window;
  private PlayerView view;

  @BeforeEach
  void useAHomeOfItsOwn() throws AWTException {
    // Running a command first lets Outcome set the home that the other tests share.
    Outcome.of("--version");
    usualHome = System.setProperty("kinora.home", home.toString());
    robot = new Robot();
  }

  @AfterEach
  void stop() {
    abort.stop(Duration.ofSeconds(5));
    System.setProperty("kinora.home", usualHome);
  }

  private void start(Object... args) {
    run =
        CompletableFuture.supplyAsync(
            () -> Outcome.of(abort, args), work -> new Thread(work).start());
    await(() -> Stream.of(Frame.getFrames()).anyMatch(Frame::isShowing));
    window =
        (JFrame) Stream.of(Frame.getFrames()).filter(Frame::isShowing).findFirst().orElseThrow();
    view = (PlayerView) window.getContentPane().getComponent(0);
    await(() -> window.getFocusOwner() != null && view.getPlayer().getPlayWhenReady());
  }

  private Outcome quit() {
    type(KeyEvent.VK_Q);
    Outcome outcome = run.join();
    await(() -> !window.isDisplayable());
    return outcome;
  }

  private void type(int... keys) {
    IntStream.of(keys).forEach(robot::keyPress);
    IntStream.of(keys).forEach(robot::keyRelease);
    robot.waitForIdle();
  }

  private void await(BooleanSupplier condition) {
    while (!CompletableFuture.supplyAsync(condition::getAsBoolean, EventQueue::invokeLater)
        .join()) {
      assertThat(Thread.currentThread().isInterrupted()).as("timed out").isFalse();
      robot.waitForIdle();
    }
  }

  private boolean shows(String name) {
    return Stream.of(view.getComponents())
        .anyMatch(
            part ->
                part.getAccessibleContext() != null
                    && name.equals(part.getAccessibleContext().getAccessibleName()));
  }

  @Test
  void anEmptyWindowPlaysWhatIsPastedAndSavesAScreenshot() throws IOException {
    Path film = Files.copy(MUTE, home.resolve("<html>film.mkv"));
    start();
    await(() -> shows("Drop a file, a folder or a link here"));
    Toolkit.getDefaultToolkit()
        .getSystemClipboard()
        .setContents(new StringSelection(film.toString()), null);
    type(KeyEvent.VK_CONTROL, KeyEvent.VK_V);
    await(() -> view.getPaintedFrameCount() > 0 && view.isFocusOwner());
    assertThat(window.getTitle()).isEqualTo("<html>film.mkv");
    assertThat(window.getIconImages()).isNotEmpty();
    type(KeyEvent.VK_S);
    quit().succeeds();
    assertThat(home).isDirectoryContaining("glob:**/html film 00-00-0*.png");
  }

  @Test
  void keysOpenPanelsAndStillReachThePlayerFromThem() {
    start(MUTE, "--loop");
    type(KeyEvent.VK_I);
    type(KeyEvent.VK_F1);
    await(() -> shows("Statistics") && shows("Keys"));
    type(KeyEvent.VK_ESCAPE);
    await(() -> shows("Statistics") && !shows("Keys"));
    type(KeyEvent.VK_F8);
    await(() -> window.getFocusOwner() instanceof JList);
    type(KeyEvent.VK_SPACE);
    await(() -> !view.getPlayer().getPlayWhenReady());
    quit().succeeds();
  }

  @Test
  void theVolumeIsRememberedButNotForAScript() {
    start(MUTE);
    type(KeyEvent.VK_DOWN);
    await(() -> view.getPlayer().getVolume() < 1);
    quit().succeeds();
    start(MUTE, "--report", "-");
    assertThat(view.getPlayer().getVolume()).isEqualTo(1);
    type(KeyEvent.VK_A);
    quit().succeeds();
    assertThat(home.resolve("settings.conf")).hasContent("version = 1\nvolume = 95");
    start(MUTE);
    assertThat(view.getPlayer().getVolume()).isEqualTo(0.95f);
    quit().succeeds();
  }

  @Test
  void anErrorStaysInTheWindowUntilItIsRetried() throws IOException {
    Path late = home.resolve("late.mkv");
    start(MUTE, late, "--start", "1.8");
    await(() -> view.getPlayer().getPlayerError() != null);
    Files.copy(MUTE, late);
    type(KeyEvent.VK_SPACE);
    await(() -> view.getPlayer().isPlaying() && window.getTitle().equals("late.mkv"));
    quit().succeeds();
  }

  @Test
  void closingTheWindowOnAnErrorIsAFailure() {
    start(MUTE, "absent.mp4", "--start", "1.8");
    await(() -> view.getPlayer().getPlayerError() != null);
    quit().fails(1, "absent.mp4: no such file");
  }

  @Test
  void aFailureBeforeTheWindowEndsTheCommand() {
    Outcome.of("absent.mp4").fails(1, "absent.mp4: no such file");
  }
}
