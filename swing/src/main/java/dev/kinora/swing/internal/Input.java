package dev.kinora.swing.internal;

import dev.kinora.view.internal.Presenter;
import dev.kinora.view.internal.control.Controls;
import java.awt.Container;
import java.awt.Insets;
import java.awt.Point;
import java.awt.event.KeyEvent;
import java.awt.event.KeyListener;
import java.awt.event.MouseAdapter;
import java.awt.event.MouseEvent;
import java.awt.event.MouseWheelEvent;
import javax.swing.JComponent;
import javax.swing.SwingUtilities;

/** Passes the mouse and the keys that navigate to a view's controls. */
public final class Input extends MouseAdapter implements KeyListener {
  private final JComponent view;
  private final Presenter<?> presenter;

  public Input(JComponent view, Presenter<?> presenter) {
    this.view = view;
    this.presenter = presenter;
  }

  @Override
  public void mousePressed(MouseEvent event) {
    view.requestFocus();
    if (SwingUtilities.isLeftMouseButton(event) && !event.isPopupTrigger()) {
      presenter.tell(controls -> controls.pointerPressed(place(event)));
    }
  }

  @Override
  public void mouseReleased(MouseEvent event) {
    if (SwingUtilities.isLeftMouseButton(event)) {
      presenter.tell(controls -> controls.pointerReleased(place(event), event.getClickCount()));
    }
  }

  @Override
  public void mouseMoved(MouseEvent event) {
    presenter.tell(controls -> controls.pointerMoved(place(event)));
  }

  @Override
  public void mouseDragged(MouseEvent event) {
    mouseMoved(event);
  }

  @Override
  public void mouseExited(MouseEvent event) {
    presenter.tell(Controls::pointerLeft);
  }

  /** What the controls have no use for goes on to whatever scrolls the view. */
  @Override
  public void mouseWheelMoved(MouseWheelEvent event) {
    Container parent = view.getParent();
    if (!presenter.input(controls -> controls.wheel(event.getWheelRotation())) && parent != null) {
      parent.dispatchEvent(SwingUtilities.convertMouseEvent(view, event, parent));
    }
  }

  @Override
  public void keyPressed(KeyEvent event) {
    String key = Keys.nameOf(event);
    if (key != null && presenter.input(controls -> controls.navigate(key))) {
      event.consume();
    }
  }

  @Override
  public void keyTyped(KeyEvent event) {}

  @Override
  public void keyReleased(KeyEvent event) {}

  private Point place(MouseEvent event) {
    Insets border = view.getInsets();
    return new Point(event.getX() - border.left, event.getY() - border.top);
  }
}
