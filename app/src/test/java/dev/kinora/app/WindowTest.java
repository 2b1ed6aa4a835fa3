package dev.kinora.app;

import static org.assertj.core.api.Assertions.assertThat;

import dev.kinora.testkit.internal.Fixtures;
import java.awt.AWTEvent;
import java.awt.Dimension;
import java.awt.EventQueue;
import java.awt.Frame;
import java.awt.Toolkit;
import java.awt.event.AWTEventListener;
import java.awt.event.WindowEvent;
import java.nio.file.Path;
import java.util.concurrent.CompletableFuture;
import javax.swing.JFrame;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

@Tag("window")
class WindowTest {
  private static final Path MUTE = Fixtures.path("command/mute.mkv");

  @Test
  void quitClosesTheWindowAtTheEnd() {
    assertThat(
            Json.parse(Outcome.of(MUTE, "--quit", "--start", "1.8", "--report", "-").succeeds())
                .at("/state"))
        .isEqualTo("ended");
  }

  @Test
  void framesAreLoggedOnTheirWayToTheWindow() {
    assertThat(Outcome.of(MUTE, "--quit", "--start", "1.8", "--frames", "-").succeeds())
        .startsWith("1800000 64 48 ");
  }

  @Test
  void theWindowIsTitledAndSizedAndClosingItStopsPlayback() throws Exception {
    CompletableFuture<JFrame> opened = new CompletableFuture<>();
    AWTEventListener watcher =
        event -> {
          if (event.getID() == WindowEvent.WINDOW_OPENED) {
            opened.complete((JFrame) event.getSource());
          }
        };
    Toolkit.getDefaultToolkit().addAWTEventListener(watcher, AWTEvent.WINDOW_EVENT_MASK);
    CompletableFuture<Outcome> run =
        CompletableFuture.supplyAsync(() -> Outcome.of(MUTE, "--loop", "--report", "-"));
    JFrame window = opened.get();
    Toolkit.getDefaultToolkit().removeAWTEventListener(watcher);
    EventQueue.invokeAndWait(
        () -> {
          try {
            assertThat(window.getTitle()).isEqualTo("mute.mkv");
            assertThat(window.getContentPane().getPreferredSize())
                .as("the least size")
                .isEqualTo(new Dimension(240, 135));
          } finally {
            window.dispatchEvent(new WindowEvent(window, WindowEvent.WINDOW_CLOSING));
          }
        });
    assertThat(Json.parse(run.get().succeeds()).at("/state")).isEqualTo("stopped");
    EventQueue.invokeAndWait(() -> assertThat(window.isDisplayable()).isFalse());
  }

  @Test
  void withQuitAnErrorClosesTheWindow() throws Exception {
    Outcome.of(MUTE, "absent.mp4", "--quit", "--start", "1.8").fails(1, "absent.mp4: no such file");
    EventQueue.invokeAndWait(() -> assertThat(Frame.getFrames()).noneMatch(Frame::isDisplayable));
  }
}
