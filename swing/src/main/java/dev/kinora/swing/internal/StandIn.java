package dev.kinora.swing.internal;

import dev.kinora.view.internal.Presenter;
import dev.kinora.view.internal.control.Widget;
import javax.accessibility.Accessible;
import javax.accessibility.AccessibleAction;
import javax.accessibility.AccessibleContext;
import javax.accessibility.AccessibleRole;
import javax.accessibility.AccessibleState;
import javax.accessibility.AccessibleStateSet;
import javax.accessibility.AccessibleValue;
import javax.swing.JComponent;
import org.jspecify.annotations.Nullable;

/** A widget's invisible component, which takes the focus and speaks to assistive technology. */
final class StandIn extends JComponent implements Accessible {
  private static final int SLIDER_STEPS = 1000;

  private final Presenter<?> presenter;
  private Widget widget;

  StandIn(Widget widget, Presenter<?> presenter) {
    this.widget = widget;
    this.presenter = presenter;
    setName(widget.id());
  }

  void show(Widget next) {
    Widget old = widget;
    widget = next;
    setBounds(next.bounds());
    setFocusable(next.isFocusable());
    setEnabled(next.enabled());
    if (accessibleContext != null && !old.name().equals(next.name())) {
      accessibleContext.firePropertyChange(
          AccessibleContext.ACCESSIBLE_NAME_PROPERTY, old.name(), next.name());
    }
    if (accessibleContext != null
        && next.kind() == Widget.Kind.SLIDER
        && !old.text().equals(next.text())) {
      accessibleContext.firePropertyChange(
          AccessibleContext.ACCESSIBLE_VALUE_PROPERTY, steps(old), steps(next));
    }
  }

  @Override
  public AccessibleContext getAccessibleContext() {
    if (accessibleContext == null) {
      accessibleContext = new Context();
    }
    return accessibleContext;
  }

  private static int steps(Widget slider) {
    return (int) Math.round(slider.value() * SLIDER_STEPS);
  }

  private final class Context extends AccessibleJComponent
      implements AccessibleAction, AccessibleValue {
    @Override
    public String getAccessibleName() {
      return widget.name();
    }

    @Override
    public String getAccessibleDescription() {
      return widget.text();
    }

    @Override
    public AccessibleRole getAccessibleRole() {
      return switch (widget.kind()) {
        case BUTTON, CALL -> AccessibleRole.PUSH_BUTTON;
        case SLIDER -> AccessibleRole.SLIDER;
        case MENU_ITEM -> AccessibleRole.MENU_ITEM;
        case LABEL -> AccessibleRole.LABEL;
      };
    }

    @Override
    public AccessibleStateSet getAccessibleStateSet() {
      AccessibleStateSet states = super.getAccessibleStateSet();
      if (widget.selected() && widget.kind() == Widget.Kind.MENU_ITEM) {
        states.add(AccessibleState.CHECKED);
      }
      return states;
    }

    @Override
    public @Nullable AccessibleAction getAccessibleAction() {
      return widget.kind() == Widget.Kind.SLIDER || widget.kind() == Widget.Kind.LABEL
          ? null
          : this;
    }

    @Override
    public int getAccessibleActionCount() {
      return 1;
    }

    @Override
    public String getAccessibleActionDescription(int index) {
      return AccessibleAction.CLICK;
    }

    @Override
    public boolean doAccessibleAction(int index) {
      presenter.tell(controls -> widget.press());
      return true;
    }

    @Override
    public @Nullable AccessibleValue getAccessibleValue() {
      return widget.kind() == Widget.Kind.SLIDER ? this : null;
    }

    @Override
    public Number getCurrentAccessibleValue() {
      return steps(widget);
    }

    @Override
    public boolean setCurrentAccessibleValue(Number value) {
      presenter.tell(controls -> widget.slideTo(value.doubleValue() / SLIDER_STEPS));
      return true;
    }

    @Override
    public Number getMinimumAccessibleValue() {
      return 0;
    }

    @Override
    public Number getMaximumAccessibleValue() {
      return SLIDER_STEPS;
    }
  }
}
