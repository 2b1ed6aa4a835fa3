package dev.kinora.view.internal;

import dev.kinora.view.internal.control.Widget;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a toolkit's view does for its {@link Presenter}. Calls come on the toolkit's thread unless
 * it says otherwise.
 */
public interface Host<S extends Surface> extends Surface.Factory<S> {
  /** Runs a task on the toolkit's thread, later. Any thread may call it. */
  void runLater(Runnable task);

  /** Paints at once, because the picture has changed. */
  void paintPicture();

  /** Paints soon, because what lies over the picture has changed. */
  void repaintOverlay();

  /**
   * Like {@link #repaintOverlay}, for a change that can wait for the next picture if one is near.
   */
  default void repaintOverlaySoon() {
    repaintOverlay();
  }

  /**
   * Gives each widget a stand-in, in this order, and takes all others away. Before that, the focus
   * moves to the stand-in with the given id, if there is one.
   */
  void showWidgets(List<Widget> widgets, @Nullable String focusId);

  void setPointer(Pointer pointer);

  /** How the mouse pointer looks. */
  enum Pointer {
    ARROW,
    HAND,
    HIDDEN
  }
}
