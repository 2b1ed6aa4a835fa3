package dev.kinora.javafx;

import dev.kinora.Player;
import dev.kinora.swing.PlayerView;
import dev.kinora.view.ResizeMode;
import java.awt.AWTEvent;
import java.awt.Color;
import java.awt.EventQueue;
import java.awt.GridLayout;
import java.awt.Rectangle;
import java.awt.event.AWTEventListener;
import java.awt.event.KeyEvent;
import java.awt.event.MouseEvent;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Executor;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.accessibility.AccessibleComponent;
import javax.accessibility.AccessibleContext;
import javax.accessibility.AccessibleRole;
import javax.accessibility.AccessibleState;
import javax.accessibility.AccessibleValue;
import javax.swing.BorderFactory;
import javax.swing.JFrame;
import javax.swing.JLayeredPane;
import javax.swing.JPanel;

/** A window with Swing's views. */
final class SwingWindow implements TestWindow {
  private JFrame frame;
  private JPanel row;
  private AWTEventListener releases;

  @Override
  public Executor ui() {
    return EventQueue::invokeLater;
  }

  @Override
  public void create(Runnable onRelease) {
    releases =
        event -> {
          if (event.getID() == KeyEvent.KEY_RELEASED
              || event.getID() == MouseEvent.MOUSE_RELEASED) {
            onRelease.run();
          }
        };
    row = new JPanel(new GridLayout(1, 0));
    row.setBorder(BorderFactory.createMatteBorder(20, 20, 20, 20, Color.YELLOW));
    frame = new JFrame();
    frame.setUndecorated(true);
    frame.add(row);
  }

  @Override
  public View addView() {
    PlayerView view = new PlayerView();
    row.add(view);
    row.revalidate();
    return new SwingView(view);
  }

  @Override
  public void resize(int width, int height) {
    frame.setBounds(0, 0, width + 40, height + 40);
    frame.validate();
  }

  @Override
  public void addBadge() {
    JPanel badge = new JPanel();
    badge.setBackground(Color.MAGENTA);
    badge.setBounds(20, 20, 100, 100);
    frame.getLayeredPane().add(badge, JLayeredPane.PALETTE_LAYER);
  }

  @Override
  public void show() {
    frame
        .getToolkit()
        .addAWTEventListener(releases, AWTEvent.KEY_EVENT_MASK | AWTEvent.MOUSE_EVENT_MASK);
    frame.setVisible(true);
  }

  @Override
  public void close() {
    frame.getToolkit().removeAWTEventListener(releases);
    frame.dispose();
  }

  private static Stream<Control> controlsIn(AccessibleContext parent) {
    return IntStream.range(0, parent.getAccessibleChildrenCount())
        .mapToObj(i -> parent.getAccessibleChild(i).getAccessibleContext())
        .flatMap(
            child ->
                child.getAccessibleRole().equals(AccessibleRole.TOOL_BAR)
                    ? controlsIn(child)
                    : Stream.of(control(child)));
  }

  private static Control control(AccessibleContext context) {
    AccessibleComponent component = context.getAccessibleComponent();
    AccessibleValue value = context.getAccessibleValue();
    double most = value == null ? 1 : value.getMaximumAccessibleValue().doubleValue();
    return new Control(
        context.getAccessibleName(),
        context.getAccessibleRole().toDisplayString(Locale.ENGLISH),
        new Rectangle(component.getLocationOnScreen(), component.getSize()),
        context.getAccessibleStateSet().contains(AccessibleState.FOCUSED),
        context.getAccessibleStateSet().contains(AccessibleState.CHECKED),
        value == null ? 0 : value.getCurrentAccessibleValue().doubleValue() / most,
        () -> context.getAccessibleAction().doAccessibleAction(0),
        fraction -> value.setCurrentAccessibleValue(fraction * most));
  }

  private record SwingView(PlayerView view) implements View {
    @Override
    public void setPlayer(Player player) {
      view.setPlayer(player);
    }

    @Override
    public void setResizeMode(ResizeMode mode) {
      view.setResizeMode(mode);
    }

    @Override
    public void setUseController(boolean use) {
      view.setUseController(use);
    }

    @Override
    public void setFullScreenHandler(Consumer<Boolean> handler) {
      view.setFullScreenHandler(handler);
    }

    @Override
    public boolean isFullScreen() {
      return view.isFullScreen();
    }

    @Override
    public long paintedFrames() {
      return view.getPaintedFrameCount();
    }

    @Override
    public boolean hasFocus() {
      return view.isFocusOwner();
    }

    @Override
    public Rectangle onScreen() {
      return new Rectangle(view.getLocationOnScreen(), view.getSize());
    }

    @Override
    public List<Control> controls() {
      return controlsIn(view.getAccessibleContext()).toList();
    }
  }
}
