package dev.kinora.view.internal.control;

import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Whether a view's window can fill the screen and does. The application says so, and does it. */
public final class FullScreen {
  private @Nullable Consumer<Boolean> handler;
  private boolean on;

  public void setHandler(@Nullable Consumer<Boolean> handler) {
    this.handler = handler;
  }

  public boolean isOn() {
    return on;
  }

  public void setOn(boolean on) {
    this.on = on;
  }

  boolean isOffered() {
    return handler != null;
  }

  void toggle() {
    if (handler != null) {
      on = !on;
      handler.accept(on);
    }
  }
}
