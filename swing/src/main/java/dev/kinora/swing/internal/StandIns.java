package dev.kinora.swing.internal;

import dev.kinora.view.internal.Presenter;
import dev.kinora.view.internal.control.Widget;
import java.awt.ContainerOrderFocusTraversalPolicy;
import java.awt.event.FocusEvent;
import java.awt.event.FocusListener;
import java.awt.event.KeyListener;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import javax.accessibility.Accessible;
import javax.accessibility.AccessibleContext;
import javax.accessibility.AccessibleRole;
import javax.swing.JComponent;
import org.jspecify.annotations.Nullable;

/** Holds the stand-ins of a view's widgets. It paints nothing, and the mouse goes through it. */
public final class StandIns extends JComponent implements Accessible {
  private final Map<String, StandIn> byId = new HashMap<>();
  private final Presenter<?> presenter;
  private final KeyListener keys;

  public StandIns(Presenter<?> presenter, KeyListener keys) {
    this.presenter = presenter;
    this.keys = keys;
    setFocusable(false);
    setFocusTraversalPolicy(new ContainerOrderFocusTraversalPolicy());
    setFocusTraversalPolicyProvider(true);
  }

  public void show(List<Widget> widgets, @Nullable String focusId) {
    Set<String> gone = new HashSet<>(byId.keySet());
    int index = 0;
    for (Widget widget : widgets) {
      gone.remove(widget.id());
      StandIn standIn = byId.computeIfAbsent(widget.id(), id -> create(widget));
      standIn.show(widget);
      if (standIn.getParent() == null) {
        add(standIn, index);
      } else if (getComponentZOrder(standIn) != index) {
        setComponentZOrder(standIn, index);
      }
      index++;
    }
    StandIn focus = byId.get(focusId);
    if (focus != null) {
      focus.requestFocusInWindow();
    }
    gone.stream().map(byId::remove).forEach(this::remove);
  }

  @Override
  public boolean contains(int x, int y) {
    return false;
  }

  @Override
  public AccessibleContext getAccessibleContext() {
    if (accessibleContext == null) {
      accessibleContext =
          new AccessibleJComponent() {
            @Override
            public AccessibleRole getAccessibleRole() {
              return AccessibleRole.TOOL_BAR;
            }
          };
      accessibleContext.setAccessibleName("Player controls");
    }
    return accessibleContext;
  }

  private StandIn create(Widget widget) {
    StandIn standIn = new StandIn(widget, presenter);
    standIn.addKeyListener(keys);
    standIn.addFocusListener(
        new FocusListener() {
          @Override
          public void focusGained(FocusEvent event) {
            presenter.tell(controls -> controls.setFocus(widget.id()));
          }

          @Override
          public void focusLost(FocusEvent event) {
            if (!(event.getOppositeComponent() instanceof StandIn other
                && other.getParent() == StandIns.this)) {
              presenter.tell(controls -> controls.setFocus(null));
            }
          }
        });
    return standIn;
  }
}
