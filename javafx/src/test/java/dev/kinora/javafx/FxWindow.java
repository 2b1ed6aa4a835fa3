package dev.kinora.javafx;

import dev.kinora.Player;
import dev.kinora.view.ResizeMode;
import java.awt.Rectangle;
import java.util.List;
import java.util.concurrent.Executor;
import java.util.function.Consumer;
import java.util.stream.Stream;
import javafx.application.Platform;
import javafx.geometry.Bounds;
import javafx.geometry.Insets;
import javafx.geometry.Pos;
import javafx.scene.AccessibleAction;
import javafx.scene.AccessibleAttribute;
import javafx.scene.AccessibleRole;
import javafx.scene.Node;
import javafx.scene.Scene;
import javafx.scene.input.KeyEvent;
import javafx.scene.input.MouseEvent;
import javafx.scene.layout.Background;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Priority;
import javafx.scene.layout.StackPane;
import javafx.scene.paint.Color;
import javafx.stage.Stage;
import javafx.stage.StageStyle;

/** A window with JavaFX's views. */
final class FxWindow implements TestWindow {
  static {
    Platform.setImplicitExit(false);
    Platform.startup(() -> {});
  }

  private Stage stage;
  private StackPane stack;
  private HBox row;

  @Override
  public Executor ui() {
    return Platform::runLater;
  }

  @Override
  public void create(Runnable onRelease) {
    row = new HBox();
    stack = new StackPane(row);
    stack.setAlignment(Pos.TOP_LEFT);
    stack.setPadding(new Insets(20));
    stack.setBackground(Background.fill(Color.YELLOW));
    stage = new Stage(StageStyle.UNDECORATED);
    stage.setScene(new Scene(stack));
    stage.addEventFilter(KeyEvent.KEY_RELEASED, event -> onRelease.run());
    stage.addEventFilter(MouseEvent.MOUSE_RELEASED, event -> onRelease.run());
  }

  @Override
  public View addView() {
    PlayerView view = new PlayerView();
    HBox.setHgrow(view, Priority.ALWAYS);
    row.getChildren().add(view);
    return new FxView(view);
  }

  @Override
  public void resize(int width, int height) {
    stage.setX(0);
    stage.setY(0);
    stage.setWidth(width + 40);
    stage.setHeight(height + 40);
  }

  @Override
  public void addBadge() {
    stack.getChildren().add(new javafx.scene.shape.Rectangle(100, 100, Color.MAGENTA));
  }

  @Override
  public void show() {
    stage.show();
    stage.requestFocus();
  }

  @Override
  public void close() {
    stage.close();
  }

  private static Rectangle boundsOf(Node node) {
    Bounds box = node.localToScreen(node.getLayoutBounds());
    return new Rectangle(
        (int) Math.round(box.getMinX()),
        (int) Math.round(box.getMinY()),
        (int) Math.round(box.getWidth()),
        (int) Math.round(box.getHeight()));
  }

  private static Stream<Control> controlsIn(Node node) {
    return switch (node.getAccessibleRole()) {
      case BUTTON -> Stream.of(control(node, "push button"));
      case SLIDER -> Stream.of(control(node, "slider"));
      case RADIO_MENU_ITEM -> Stream.of(control(node, "menu item"));
      case TEXT -> Stream.of(control(node, "label"));
      default ->
          node.queryAccessibleAttribute(AccessibleAttribute.CHILDREN) instanceof List<?> children
              ? children.stream().flatMap(child -> controlsIn((Node) child))
              : Stream.of();
    };
  }

  private static Control control(Node node, String role) {
    double most = (Double) node.queryAccessibleAttribute(AccessibleAttribute.MAX_VALUE);
    return new Control(
        (String) node.queryAccessibleAttribute(AccessibleAttribute.TEXT),
        role,
        boundsOf(node),
        node.isFocused(),
        node.getAccessibleRole() == AccessibleRole.RADIO_MENU_ITEM
            && (Boolean) node.queryAccessibleAttribute(AccessibleAttribute.SELECTED),
        (Double) node.queryAccessibleAttribute(AccessibleAttribute.VALUE) / most,
        () -> node.executeAccessibleAction(AccessibleAction.FIRE),
        fraction -> node.executeAccessibleAction(AccessibleAction.SET_VALUE, fraction * most));
  }

  private record FxView(PlayerView view) implements View {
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
      return view.isFocused();
    }

    @Override
    public Rectangle onScreen() {
      return boundsOf(view);
    }

    @Override
    public List<Control> controls() {
      return controlsIn(view).toList();
    }
  }
}
