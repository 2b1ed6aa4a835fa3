package dev.kinora.javafx.internal;

import dev.kinora.view.internal.Presenter;
import dev.kinora.view.internal.control.Widget;
import java.awt.Rectangle;
import javafx.geometry.Orientation;
import javafx.scene.AccessibleAction;
import javafx.scene.AccessibleAttribute;
import javafx.scene.AccessibleRole;
import javafx.scene.layout.Region;
import org.jspecify.annotations.Nullable;

/** A widget's invisible node, which takes the focus and speaks to assistive technology. */
final class StandIn extends Region {
  private static final double PERCENT = 100;
  private static final double STEP = 0.05;

  private final Presenter<?> presenter;
  private Widget widget;

  StandIn(Widget widget, Presenter<?> presenter) {
    this.widget = widget;
    this.presenter = presenter;
    setManaged(false);
    setAccessibleRole(
        switch (widget.kind()) {
          case BUTTON, CALL -> AccessibleRole.BUTTON;
          case SLIDER -> AccessibleRole.SLIDER;
          case MENU_ITEM -> AccessibleRole.RADIO_MENU_ITEM;
          case LABEL -> AccessibleRole.TEXT;
        });
  }

  void show(Widget next) {
    Widget old = widget;
    widget = next;
    Rectangle box = next.bounds();
    resizeRelocate(box.x, box.y, box.width, box.height);
    setFocusTraversable(next.isFocusable());
    setDisable(!next.enabled());
    setAccessibleText(next.name());
    setAccessibleHelp(next.text());
    if (next.kind() == Widget.Kind.SLIDER && !old.text().equals(next.text())) {
      notifyAccessibleAttributeChanged(AccessibleAttribute.VALUE);
    }
  }

  @Override
  public @Nullable Object queryAccessibleAttribute(
      AccessibleAttribute attribute, Object... parameters) {
    return switch (attribute) {
      case VALUE -> widget.value() * PERCENT;
      case MIN_VALUE -> 0.0;
      case MAX_VALUE -> PERCENT;
      case ORIENTATION -> Orientation.HORIZONTAL;
      case SELECTED -> widget.selected();
      default -> super.queryAccessibleAttribute(attribute, parameters);
    };
  }

  @Override
  public void executeAccessibleAction(AccessibleAction action, Object... parameters) {
    switch (action) {
      case FIRE -> presenter.tell(controls -> widget.press());
      case INCREMENT -> slideTo(widget.value() + STEP);
      case DECREMENT -> slideTo(widget.value() - STEP);
      case SET_VALUE -> {
        if (parameters.length > 0 && parameters[0] instanceof Number value) {
          slideTo(value.doubleValue() / PERCENT);
        }
      }
      default -> super.executeAccessibleAction(action, parameters);
    }
  }

  private void slideTo(double fraction) {
    presenter.tell(controls -> widget.slideTo(fraction));
  }
}
