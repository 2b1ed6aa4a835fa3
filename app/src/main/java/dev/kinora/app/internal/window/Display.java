package dev.kinora.app.internal.window;

import java.awt.AWTError;
import java.awt.GraphicsEnvironment;
import java.awt.HeadlessException;
import java.util.Optional;

/** Finds out whether a window can be shown. */
public final class Display {
  private Display() {}

  /** Returns why there can be no window, or nothing if there can be one. */
  public static Optional<String> problem() {
    try {
      if (GraphicsEnvironment.isHeadless()) {
        return Optional.of(
            System.getenv("DISPLAY") == null
                ? "there is no display"
                : "this Java runtime is headless");
      }
      GraphicsEnvironment.getLocalGraphicsEnvironment().getDefaultScreenDevice();
      return Optional.empty();
    } catch (AWTError | HeadlessException e) {
      return Optional.of("the display cannot be reached");
    } catch (LinkageError e) {
      return Optional.of("this Java runtime cannot load its window system");
    }
  }
}
