package dev.kinora.javafx.internal;

import dev.kinora.view.internal.Host;
import dev.kinora.view.internal.Presenter;
import dev.kinora.view.internal.control.Widget;
import java.util.List;
import javafx.application.Platform;
import javafx.beans.value.ObservableValue;
import javafx.scene.Cursor;
import javafx.scene.Scene;
import javafx.scene.layout.Region;
import javafx.stage.Window;
import org.jspecify.annotations.Nullable;

/** The inside of a view, within its insets: the picture, the overlay and the stand-ins. */
public final class FxHost extends Region implements Host<BufferSurface> {
  private final Presenter<BufferSurface> presenter = new Presenter<>(this);
  private final SurfacePool pool = new SurfacePool();
  private final PictureLayer picture = new PictureLayer();
  private final OverlayLayer overlay = new OverlayLayer();
  private final StandIns standIns;
  private final Runnable pulse = this::pulse;
  private final ObservableValue<Window> window = sceneProperty().flatMap(Scene::windowProperty);
  private final ObservableValue<Number> renderScale =
      window.flatMap(Window::renderScaleYProperty).orElse(1);

  /** The scene while its window is showing, and otherwise null. */
  private final ObservableValue<@Nullable Scene> showingScene =
      sceneProperty()
          .flatMap(
              scene ->
                  scene
                      .windowProperty()
                      .flatMap(Window::showingProperty)
                      .map(showing -> showing ? scene : null));

  private boolean showing;
  private boolean pictureDue;
  private boolean overlayDue;

  /** Creates the inside of a view, which takes the focus and the keys for it. */
  public FxHost(Region view) {
    standIns = new StandIns(presenter, view);
    getChildren().addAll(picture.node, overlay.node, standIns);
    presenter.setDisplayable(false);
    Input.connect(view, this, presenter);
    renderScale.addListener((source, old, next) -> requestLayout());
    showingScene.addListener((source, old, next) -> move(old, next));
  }

  public Presenter<BufferSurface> presenter() {
    return presenter;
  }

  @Override
  public BufferSurface create(int width, int height) {
    return new BufferSurface(width, height);
  }

  @Override
  public BufferSurface exchange(BufferSurface spare) {
    return pool.exchange(spare);
  }

  @Override
  public void runLater(Runnable task) {
    Platform.runLater(task);
  }

  @Override
  public void paintPicture() {
    pictureDue = true;
    requestPulse();
  }

  @Override
  public void repaintOverlay() {
    overlayDue = true;
    requestPulse();
  }

  @Override
  public void showWidgets(List<Widget> widgets, @Nullable String focusId) {
    standIns.show(widgets, focusId);
  }

  @Override
  public void setPointer(Pointer pointer) {
    setCursor(
        switch (pointer) {
          case ARROW -> null;
          case HAND -> Cursor.HAND;
          case HIDDEN -> Cursor.NONE;
        });
  }

  @Override
  protected void layoutChildren() {
    presenter.setSize((int) getWidth(), (int) getHeight(), scale());
  }

  private double scale() {
    return renderScale.getValue().doubleValue();
  }

  private void requestPulse() {
    if (showing) {
      Platform.requestNextPulse();
    }
  }

  private void move(@Nullable Scene from, @Nullable Scene to) {
    if (from != null) {
      from.removePostLayoutPulseListener(pulse);
    }
    showing = to != null;
    presenter.setDisplayable(showing);
    if (to != null) {
      to.addPostLayoutPulseListener(pulse);
      repaintOverlay();
    } else {
      picture.show(presenter, scale());
      overlay.release();
      pool.clear();
    }
  }

  /**
   * Painting only here gives a picture and its subtitles the same pulse, and paints nothing that
   * would not be seen.
   */
  private void pulse() {
    if (pictureDue || overlayDue) {
      boolean paintsOverlay = overlayDue || presenter.hasNewCues();
      pictureDue = false;
      overlayDue = false;
      picture.show(presenter, scale());
      if (paintsOverlay) {
        overlay.paint(presenter, scale());
      }
    }
  }
}
