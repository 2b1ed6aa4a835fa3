package dev.kinora.javafx.internal;

import dev.kinora.view.internal.Presenter;
import dev.kinora.view.internal.control.Controls;
import java.awt.Point;
import javafx.scene.Node;
import javafx.scene.input.KeyEvent;
import javafx.scene.input.MouseButton;
import javafx.scene.input.MouseEvent;
import javafx.scene.input.ScrollEvent;
import org.jspecify.annotations.Nullable;

/** Passes the mouse and the keys to a view's controls. What they have no use for bubbles on. */
final class Input {
  private final Presenter<?> presenter;

  /** A touchpad scrolls by parts of a notch. */
  private double notchesDown;

  private Input(Presenter<?> presenter) {
    this.presenter = presenter;
  }

  static void connect(Node view, Node inside, Presenter<?> presenter) {
    Input input = new Input(presenter);
    view.addEventHandler(KeyEvent.KEY_PRESSED, input::keyPressed);
    view.addEventHandler(KeyEvent.KEY_TYPED, input::keyTyped);
    inside.setOnMousePressed(
        event -> {
          view.requestFocus();
          input.mousePressed(event);
        });
    inside.setOnMouseReleased(input::mouseReleased);
    inside.setOnMouseMoved(input::mouseMoved);
    inside.setOnMouseDragged(input::mouseMoved);
    inside.setOnMouseExited(event -> presenter.tell(Controls::pointerLeft));
    inside.setOnScroll(input::scrolled);
  }

  /** The event is consumed, or a scroll pane around the view would take the focus. */
  private void mousePressed(MouseEvent event) {
    if (event.getButton() == MouseButton.PRIMARY
        && !event.isPopupTrigger()
        && presenter.usesControls()) {
      presenter.tell(controls -> controls.pointerPressed(place(event)));
      event.consume();
    }
  }

  private void mouseReleased(MouseEvent event) {
    if (event.getButton() == MouseButton.PRIMARY) {
      presenter.tell(controls -> controls.pointerReleased(place(event), event.getClickCount()));
    }
  }

  private void mouseMoved(MouseEvent event) {
    presenter.tell(controls -> controls.pointerMoved(place(event)));
  }

  private void scrolled(ScrollEvent event) {
    notchesDown -= event.getDeltaY() / Math.max(1, event.getMultiplierY());
    int whole = (int) notchesDown;
    notchesDown -= whole;
    if (presenter.input(controls -> controls.wheel(whole))) {
      event.consume();
    }
  }

  private void keyPressed(KeyEvent event) {
    String key = nameOf(event);
    if (key != null
        && presenter.input(controls -> controls.navigate(key) || controls.shortcut(key))) {
      event.consume();
    }
  }

  /**
   * A character is also typed when an accelerator is. Control with Alt is how Windows reports
   * AltGr.
   */
  private void keyTyped(KeyEvent event) {
    if (!event.isMetaDown()
        && event.isControlDown() == event.isAltDown()
        && presenter.input(controls -> controls.shortcut(event.getCharacter()))) {
      event.consume();
    }
  }

  /** Returns the name of a key that is pressed without a modifier, or null if it has none. */
  private static @Nullable String nameOf(KeyEvent event) {
    if (event.isShiftDown() || event.isControlDown() || event.isAltDown() || event.isMetaDown()) {
      return null;
    }
    return switch (event.getCode()) {
      case SPACE -> "Space";
      case ENTER -> "Enter";
      case ESCAPE -> "Escape";
      case BACK_SPACE -> "Backspace";
      case HOME -> "Home";
      case END -> "End";
      case PAGE_UP -> "PageUp";
      case PAGE_DOWN -> "PageDown";
      case LEFT, KP_LEFT -> "Left";
      case RIGHT, KP_RIGHT -> "Right";
      case UP, KP_UP -> "Up";
      case DOWN, KP_DOWN -> "Down";
      default -> null;
    };
  }

  private static Point place(MouseEvent event) {
    return new Point((int) Math.floor(event.getX()), (int) Math.floor(event.getY()));
  }
}
