package dev.kinora.javafx;

import static org.assertj.core.api.Assertions.assertThat;

import dev.kinora.javafx.TestWindow.Control;
import dev.kinora.javafx.TestWindow.View;
import java.awt.AWTException;
import java.awt.Color;
import java.awt.Point;
import java.awt.Rectangle;
import java.awt.Robot;
import java.awt.event.InputEvent;
import java.awt.image.BufferedImage;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Supplier;

/**
 * Someone at the screen, with a mouse and a keyboard. Each click and key returns once the window
 * has had it.
 */
final class Viewer {
  /** Turns a wait that would never end into a failure that says what was seen. */
  private static final Duration PATIENCE = Duration.ofSeconds(20);

  private final Robot robot;
  private final TestWindow window;
  private final AtomicInteger releases = new AtomicInteger();

  Viewer(TestWindow window) throws AWTException {
    // AWT would otherwise read the screen through the GTK that JavaFX runs on another thread.
    System.setProperty("awt.robot.gtk", "false");
    robot = new Robot();
    // Swing holds a key back for a change of focus only if it is later than the key that caused
    // that.
    robot.setAutoDelay(3);
    this.window = window;
    robot.mouseMove(2, 2);
    run(() -> window.create(releases::incrementAndGet));
  }

  void run(Runnable work) {
    CompletableFuture.runAsync(work, window.ui()).join();
  }

  <T> T get(Supplier<T> work) {
    return CompletableFuture.supplyAsync(work, window.ui()).join();
  }

  /** Repeats assertions until they hold. */
  static void eventually(Runnable assertions) {
    long startNs = System.nanoTime();
    while (true) {
      try {
        assertions.run();
        return;
      } catch (AssertionError e) {
        if (System.nanoTime() - startNs > PATIENCE.toNanos()) {
          throw e;
        }
        LockSupport.parkNanos(10_000_000);
      }
    }
  }

  List<String> names(View view) {
    return get(view::controls).stream().map(Control::name).toList();
  }

  Control find(View view, String name) {
    AtomicReference<Control> found = new AtomicReference<>();
    eventually(
        () ->
            found.set(
                get(view::controls).stream()
                    .filter(control -> control.name().equals(name))
                    .findFirst()
                    .orElseThrow(() -> new AssertionError("No " + name + " in " + names(view)))));
    return found.get();
  }

  void seesFocusOn(View view, String name) {
    eventually(
        () ->
            assertThat(get(view::controls).stream().filter(Control::focused).map(Control::name))
                .containsExactly(name));
  }

  /** Returns the place at these fractions of a box's width and height. */
  static Point at(Rectangle box, double x, double y) {
    return new Point(box.x + (int) (x * box.width), box.y + (int) (y * box.height));
  }

  void point(Point place) {
    robot.mouseMove(place.x, place.y);
  }

  void press(Point place) {
    point(place);
    robot.mousePress(InputEvent.BUTTON1_DOWN_MASK);
  }

  void release() {
    released(() -> robot.mouseRelease(InputEvent.BUTTON1_DOWN_MASK));
  }

  void click(Point place) {
    press(place);
    release();
  }

  void click(View view, String name) {
    click(at(find(view, name).onScreen(), 0.5, 0.5));
  }

  void wheel(int notchesDown) {
    robot.mouseWheel(notchesDown);
  }

  void type(int... keyCodes) {
    for (int keyCode : keyCodes) {
      robot.keyPress(keyCode);
      released(() -> robot.keyRelease(keyCode));
    }
  }

  void typeWith(int modifier, int keyCode) {
    robot.keyPress(modifier);
    try {
      type(keyCode);
    } finally {
      released(() -> robot.keyRelease(modifier));
    }
  }

  BufferedImage look(Rectangle box) {
    return robot.createScreenCapture(box);
  }

  /** Waits for a colour at fractions of a view's width and height. */
  void sees(View view, double x, double y, Color expected) {
    eventually(
        () -> {
          Point place = at(get(view::onScreen), x, y);
          Color actual = robot.getPixelColor(place.x, place.y);
          assertThat(isNear(actual, expected))
              .as("%s at %s, %s is %s", actual, x, y, expected)
              .isTrue();
        });
  }

  /**
   * Returns the box around the pixels of a colour in a part of the screen, which is empty if there
   * are none.
   */
  Rectangle extentOf(Color color, Rectangle box) {
    BufferedImage image = look(box);
    Rectangle extent = new Rectangle(-1, -1);
    for (int y = 0; y < box.height; y++) {
      for (int x = 0; x < box.width; x++) {
        if (isNear(new Color(image.getRGB(x, y)), color)) {
          extent.add(new Rectangle(box.x + x, box.y + y, 1, 1));
        }
      }
    }
    return extent;
  }

  private static boolean isNear(Color one, Color other) {
    return Math.abs(one.getRed() - other.getRed()) <= 8
        && Math.abs(one.getGreen() - other.getGreen()) <= 8
        && Math.abs(one.getBlue() - other.getBlue()) <= 8;
  }

  private void released(Runnable release) {
    int before = releases.get();
    release.run();
    eventually(
        () -> assertThat(get(releases::get)).as("releases that arrived").isGreaterThan(before));
  }
}
