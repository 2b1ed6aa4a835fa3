package dev.kinora.javafx;

import dev.kinora.Player;
import dev.kinora.view.ResizeMode;
import java.awt.Rectangle;
import java.util.List;
import java.util.concurrent.Executor;
import java.util.function.Consumer;
import java.util.function.DoubleConsumer;

/**
 * A real window of one toolkit, with views side by side. Except for {@link #ui}, use it on that
 * toolkit's thread.
 */
interface TestWindow {
  /** What assistive technology is told of a control. A slider's value is from 0 to 1. */
  record Control(
      String name,
      String role,
      Rectangle onScreen,
      boolean focused,
      boolean checked,
      double value,
      Runnable press,
      DoubleConsumer slide) {}

  /** What both views can do. */
  interface View {
    void setPlayer(Player player);

    void setResizeMode(ResizeMode mode);

    void setUseController(boolean use);

    void setFullScreenHandler(Consumer<Boolean> handler);

    boolean isFullScreen();

    long paintedFrames();

    boolean hasFocus();

    Rectangle onScreen();

    List<Control> controls();
  }

  Executor ui();

  /** Creates the window, and runs a task whenever a key or a mouse button is released in it. */
  void create(Runnable onRelease);

  View addView();

  /** Sets the size of all views together. The window has a yellow margin around them. */
  void resize(int width, int height);

  /** Lays a magenta square, 100 pixels wide, over the top left corner of the first view. */
  void addBadge();

  void show();

  /** Hides the window and gives up its native resources. */
  void close();
}
