package dev.kinora.javafx;

import static java.util.Objects.requireNonNull;

import dev.kinora.Player;
import dev.kinora.javafx.internal.FxHost;
import dev.kinora.paint.CaptionStyle;
import dev.kinora.paint.CuePainter;
import dev.kinora.view.ResizeMode;
import dev.kinora.view.internal.Presenter;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Objects;
import java.util.function.Consumer;
import javafx.beans.property.BooleanProperty;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.SimpleBooleanProperty;
import javafx.beans.property.SimpleObjectProperty;
import javafx.geometry.NodeOrientation;
import javafx.scene.layout.Background;
import javafx.scene.layout.Region;
import javafx.scene.paint.Color;
import org.jspecify.annotations.Nullable;

/**
 * Shows a player: its video on the background, which is black at first, its subtitles, cover art
 * for sound alone, and controls that fade away.
 *
 * <p>It is an ordinary node, with the style class {@code player-view}: use it on the JavaFX
 * application thread, stack others over it, and show as many as you like. A click gives it the
 * focus, and Tab goes through the controls. An event filter can take any key from it.
 *
 * <p>It is the player's video output only while it is in a window that is showing. At other times
 * it frees what it holds. It never releases the player.
 */
@SuppressWarnings("this-escape") // A node sets itself up through overridable methods.
public class PlayerView extends Region {
  private final FxHost inside = new FxHost(this);
  private final Presenter<?> presenter = inside.presenter();
  private final ObjectProperty<@Nullable Player> player =
      new SimpleObjectProperty<>(this, "player");
  private final ObjectProperty<ResizeMode> resizeMode =
      new SimpleObjectProperty<>(this, "resizeMode", presenter.resizeMode());
  private final BooleanProperty useController =
      new SimpleBooleanProperty(this, "useController", presenter.usesControls());
  private final ObjectProperty<CaptionStyle> captionStyle =
      new SimpleObjectProperty<>(this, "captionStyle", presenter.captionStyle());
  private final BooleanProperty fullScreen = new SimpleBooleanProperty(this, "fullScreen");
  private final ObjectProperty<@Nullable Consumer<Boolean>> fullScreenHandler =
      new SimpleObjectProperty<>(this, "fullScreenHandler");

  /** Creates a view without a player. */
  public PlayerView() {
    getStyleClass().add("player-view");
    setBackground(Background.fill(Color.BLACK));
    setFocusTraversable(true);
    setAccessibleText("Player");
    // Right to left, JavaFX would mirror the pointer's place but not the painted controls.
    inside.setNodeOrientation(NodeOrientation.LEFT_TO_RIGHT);
    getChildren().add(inside);
    player.addListener(unused -> presenter.setPlayer(getPlayer()));
    resizeMode.addListener(
        unused ->
            presenter.setResizeMode(Objects.requireNonNullElse(getResizeMode(), ResizeMode.FIT)));
    useController.addListener(unused -> presenter.setUsesControls(getUseController()));
    captionStyle.addListener(
        unused ->
            presenter.setCaptionStyle(
                Objects.requireNonNullElse(getCaptionStyle(), CaptionStyle.DEFAULT)));
    fullScreen.addListener(unused -> presenter.setFullScreen(isFullScreen()));
    fullScreenHandler.addListener(
        unused -> {
          Consumer<Boolean> handler = getFullScreenHandler();
          presenter.setFullScreenHandler(
              handler == null ? null : on -> askForFullScreen(handler, on));
        });
  }

  /** The player whose video output this is; null shows nothing. */
  public final ObjectProperty<@Nullable Player> playerProperty() {
    return player;
  }

  public final @Nullable Player getPlayer() {
    return player.get();
  }

  public final void setPlayer(@Nullable Player value) {
    player.set(value);
  }

  /** How a picture of another shape is placed; {@link ResizeMode#FIT} at first. */
  public final ObjectProperty<ResizeMode> resizeModeProperty() {
    return resizeMode;
  }

  public final ResizeMode getResizeMode() {
    return resizeMode.get();
  }

  public final void setResizeMode(ResizeMode value) {
    resizeMode.set(requireNonNull(value));
  }

  /** Whether there are controls. Without them the view heeds neither the mouse nor any key. */
  public final BooleanProperty useControllerProperty() {
    return useController;
  }

  public final boolean getUseController() {
    return useController.get();
  }

  public final void setUseController(boolean value) {
    useController.set(value);
  }

  /** How subtitles look. */
  public final ObjectProperty<CaptionStyle> captionStyleProperty() {
    return captionStyle;
  }

  public final CaptionStyle getCaptionStyle() {
    return captionStyle.get();
  }

  public final void setCaptionStyle(CaptionStyle value) {
    captionStyle.set(requireNonNull(value));
  }

  /**
   * Whether the window fills the screen. Setting it does not call the handler, and it may be bound
   * to the stage's.
   */
  public final BooleanProperty fullScreenProperty() {
    return fullScreen;
  }

  public final boolean isFullScreen() {
    return fullScreen.get();
  }

  public final void setFullScreen(boolean value) {
    fullScreen.set(value);
  }

  /**
   * What makes the window fill the screen, or not, when the viewer asks for that. There is a button
   * for it only while there is a handler.
   */
  public final ObjectProperty<@Nullable Consumer<Boolean>> fullScreenHandlerProperty() {
    return fullScreenHandler;
  }

  public final @Nullable Consumer<Boolean> getFullScreenHandler() {
    return fullScreenHandler.get();
  }

  public final void setFullScreenHandler(@Nullable Consumer<Boolean> value) {
    fullScreenHandler.set(value);
  }

  /** Shows a short plain text for a moment, as the controls do when a key changes the volume. */
  public void showMessage(String text) {
    presenter.tell(controls -> controls.showMessage(text));
  }

  /** Adds the fonts in a directory for subtitles, as {@link CuePainter#addFonts} does. */
  public void addFonts(Path directory) throws IOException {
    presenter.addFonts(directory);
  }

  /** Returns how many frames players have given to this view. Any thread may ask. */
  public long getReceivedFrameCount() {
    return presenter.receivedFrameCount();
  }

  /**
   * Returns how many of the received frames have been handed to JavaFX's renderer. The others are
   * still on their way, or were overtaken before a pulse. Any thread may ask.
   */
  public long getPaintedFrameCount() {
    return presenter.paintedFrameCount();
  }

  /** Returns 640 and the insets; the layout does not jump with the video. */
  @Override
  protected double computePrefWidth(double height) {
    return snappedLeftInset() + 640 + snappedRightInset();
  }

  /** Returns 360 and the insets. */
  @Override
  protected double computePrefHeight(double width) {
    return snappedTopInset() + 360 + snappedBottomInset();
  }

  @Override
  protected void layoutChildren() {
    inside.resizeRelocate(
        snappedLeftInset(),
        snappedTopInset(),
        Math.max(0, getWidth() - snappedLeftInset() - snappedRightInset()),
        Math.max(0, getHeight() - snappedTopInset() - snappedBottomInset()));
  }

  private void askForFullScreen(Consumer<Boolean> handler, boolean on) {
    if (!fullScreen.isBound()) {
      fullScreen.set(on);
    }
    handler.accept(on);
    presenter.setFullScreen(isFullScreen());
  }
}
