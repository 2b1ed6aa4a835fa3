package dev.kinora.javafx.internal;

import dev.kinora.view.internal.Presenter;
import dev.kinora.view.internal.control.Widget;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import javafx.scene.AccessibleRole;
import javafx.scene.Group;
import javafx.scene.Node;
import org.jspecify.annotations.Nullable;

/** Holds the stand-ins of a view's widgets. It shows nothing, and the mouse goes through it. */
final class StandIns extends Group {
  private final Map<String, StandIn> byId = new HashMap<>();
  private final Presenter<?> presenter;
  private final Node view;

  /** JavaFX reports a change of focus at once, even one that the controls have just asked for. */
  private boolean updating;

  StandIns(Presenter<?> presenter, Node view) {
    this.presenter = presenter;
    this.view = view;
    setManaged(false);
    setAutoSizeChildren(false);
    setMouseTransparent(true);
    setAccessibleRole(AccessibleRole.TOOL_BAR);
    setAccessibleText("Player controls");
  }

  void show(List<Widget> widgets, @Nullable String focusId) {
    updating = true;
    try {
      List<StandIn> wanted = new ArrayList<>();
      for (Widget widget : widgets) {
        StandIn standIn = byId.computeIfAbsent(widget.id(), id -> create(widget));
        standIn.show(widget);
        wanted.add(standIn);
      }
      boolean losesFocus =
          byId.values().stream().anyMatch(each -> each.isFocused() && !wanted.contains(each));
      byId.values().retainAll(wanted);
      if (!getChildren().equals(wanted)) {
        getChildren().setAll(wanted);
      }
      StandIn focus = byId.get(focusId);
      if (focus != null) {
        focus.requestFocus();
      } else if (losesFocus) {
        view.requestFocus();
      }
    } finally {
      updating = false;
    }
  }

  private StandIn create(Widget widget) {
    StandIn standIn = new StandIn(widget, presenter);
    standIn
        .focusedProperty()
        .addListener(
            (source, old, focused) -> {
              if (!updating) {
                presenter.tell(controls -> controls.setFocus(focused ? widget.id() : null));
              }
            });
    return standIn;
  }
}
