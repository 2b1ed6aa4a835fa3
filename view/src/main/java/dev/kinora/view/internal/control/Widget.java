package dev.kinora.view.internal.control;

import dev.kinora.view.internal.skin.Icon;
import java.awt.Rectangle;
import java.util.function.DoubleConsumer;
import org.jspecify.annotations.Nullable;

/**
 * One control at one moment. The view paints it; a toolkit gives it a transparent stand-in, which
 * takes the keyboard's focus and speaks to assistive technology.
 *
 * @param id the same from one moment to the next
 * @param name what a screen reader says, and the tooltip
 * @param text what is written on it; for a slider, its value in words
 * @param value a slider's, from 0 to 1
 * @param action presses a button, or moves a slider to the value that it is given
 */
public record Widget(
    String id,
    Kind kind,
    Rectangle bounds,
    String name,
    @Nullable Icon icon,
    String text,
    boolean enabled,
    boolean selected,
    double value,
    DoubleConsumer action) {
  /** What a widget is. */
  public enum Kind {
    BUTTON,
    /** A button that stands out, and does not fade with the others. */
    CALL,
    SLIDER,
    MENU_ITEM,
    LABEL
  }

  static Widget of(String id, Kind kind, Rectangle bounds, String name, Runnable press) {
    return new Widget(id, kind, bounds, name, null, "", true, false, 0, unused -> press.run());
  }

  public void press() {
    if (enabled && kind != Kind.SLIDER) {
      action.accept(0);
    }
  }

  public void slideTo(double fraction) {
    if (enabled && kind == Kind.SLIDER) {
      action.accept(Math.max(0, Math.min(1, fraction)));
    }
  }

  public boolean isFocusable() {
    return enabled && kind != Kind.LABEL;
  }

  /** Returns a slider's value at a place along it. */
  double valueAt(double x) {
    return Math.max(0, Math.min(1, (x - bounds.x) / Math.max(1, bounds.width)));
  }

  Widget showing(@Nullable Icon newIcon, String newText) {
    return new Widget(id, kind, bounds, name, newIcon, newText, enabled, selected, value, action);
  }

  Widget marked(boolean isEnabled, boolean isSelected) {
    return new Widget(id, kind, bounds, name, icon, text, isEnabled, isSelected, value, action);
  }
}
