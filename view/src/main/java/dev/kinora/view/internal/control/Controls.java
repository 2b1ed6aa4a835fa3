package dev.kinora.view.internal.control;

import dev.kinora.PlaybackState;
import dev.kinora.Player;
import dev.kinora.PlayerState;
import dev.kinora.Size;
import dev.kinora.TrackType;
import dev.kinora.view.internal.words.PlainText;
import dev.kinora.view.internal.words.Title;
import java.awt.Graphics2D;
import java.awt.Point;
import java.awt.Rectangle;
import java.util.Comparator;
import java.util.List;
import java.util.concurrent.Executor;
import java.util.function.LongSupplier;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The controls of one view for one player. A toolkit passes input in, calls {@link #update}, and
 * paints. All of it happens on the toolkit's thread, in its logical pixels.
 */
public final class Controls {
  public static final long NEVER = Long.MAX_VALUE;

  private static final long ANIMATION_STEP_MS = 25;
  private static final long POSITION_STEP_MS = 100;
  private static final long MESSAGE_MS = 1_500;

  /** The time that a longer message gets for each letter. */
  private static final long READING_MS = 80;

  private static final long SPIN_MS = 1_000;

  /** A short wait, as for most seeks, shows no spinner. */
  private static final long SPINNER_DELAY_MS = 350;

  private final Player player;
  private final Remote remote;
  private final FullScreen fullScreen;
  private final LongSupplier clockMs;
  private final Previews previews;
  private final MenuPanel menu = new MenuPanel();
  private final Fade fade;
  private Scene scene;
  private @Nullable Point pointer;
  private @Nullable String pressedId;
  private boolean pressedOnPicture;
  private @Nullable Scrubber scrubber;
  private @Nullable String focusedId;
  private @Nullable String wantedFocusId;
  private String message = "";
  private long messageUntilMs;
  private long bufferingSinceMs = NEVER;

  /**
   * Creates the controls.
   *
   * @param changed run on the toolkit's thread when something has arrived that calls for an update
   */
  public Controls(
      Player player, FullScreen fullScreen, LongSupplier clockMs, Executor ui, Runnable changed) {
    this.player = player;
    this.fullScreen = fullScreen;
    this.clockMs = clockMs;
    remote = new Remote(player);
    previews = new Previews(player, ui, changed);
    fade = new Fade(clockMs.getAsLong());
    scene =
        new Scene(
            new Size(0, 0),
            List.of(),
            Course.of(player.getState()),
            0,
            null,
            null,
            null,
            null,
            -1,
            "",
            "");
  }

  /** Works out what to show, and returns the time of the clock at which to do that again. */
  public long update(Size size, double screenScale) {
    long nowMs = clockMs.getAsLong();
    if (scrubber != null) {
      scrubber.catchUp();
    }
    PlayerState state = player.getState();
    Course course =
        scrubber == null ? Course.of(state) : Course.of(state).at(scrubber.positionMs());
    List<Widget> widgets =
        new ControlLayout(player, state, remote, course, size).layOut(menu, fullScreen);
    Widget hovered = pressedId != null ? find(widgets, pressedId) : widgetAt(widgets, pointer);
    String menuTitle = menu.title();
    boolean hasVideo =
        state.currentTracks.isTypeSelected(TrackType.VIDEO) || state.currentTracks.isEmpty();
    double opacity =
        fade.opacity(
            nowMs, !Remote.wouldPause(state) || !hasVideo || menuTitle != null || hovered != null);
    bufferingSinceMs =
        state.playbackState == PlaybackState.BUFFERING ? Math.min(bufferingSinceMs, nowMs) : NEVER;
    message = nowMs < messageUntilMs ? message : "";
    scene =
        new Scene(
            size,
            widgets,
            course,
            opacity,
            hovered == null ? null : hovered.id(),
            focusedId,
            menuTitle == null
                ? null
                : new Scene.OpenMenu(menuTitle, menu.bounds(), menu.firstRow(), menu.rowCount()),
            menuTitle == null ? preview(hovered, course, screenScale) : null,
            nowMs - bufferingSinceMs >= SPINNER_DELAY_MS
                ? (int) (nowMs % SPIN_MS * 360 / SPIN_MS)
                : -1,
            fullScreen.isOn() && hasVideo
                ? Title.of(state.getMediaMetadata(), state.getCurrentMediaItem())
                : "",
            message);
    if (fade.isMoving() || bufferingSinceMs != NEVER) {
      return nowMs + ANIMATION_STEP_MS;
    } else if (!scene.isBlank() && (state.isPlaying() || state.isLoading)) {
      return nowMs + POSITION_STEP_MS;
    }
    return LongStream.of(messageUntilMs, fade.wantedUntilMs())
        .filter(dueMs -> dueMs > nowMs)
        .min()
        .orElse(NEVER);
  }

  public List<Widget> widgets() {
    return scene.widgets();
  }

  /** Returns whether there is nothing to paint. */
  public boolean isBlank() {
    return scene.isBlank();
  }

  /** Returns how much of the view's bottom the controls cover, or are about to. */
  public int coveredHeight() {
    return fade.isWanted() ? ControlLayout.BAR_HEIGHT : 0;
  }

  /** Returns a height above which nothing is painted. */
  public int paintedTop() {
    return ScenePainter.top(scene);
  }

  public boolean isPointerOnWidget() {
    Widget hovered = find(widgets(), scene.hoveredId());
    return hovered != null && hovered.isFocusable();
  }

  /** Returns, once, the widget that the keyboard's focus should move to. */
  public @Nullable String takeWantedFocus() {
    if (wantedFocusId == null && focusedId != null && find(widgets(), focusedId) == null) {
      // Its widget has gone, as a menu's row does when it is chosen.
      Stream<Widget> rows = widgets().stream().filter(widget -> MenuPanel.isRow(widget.id()));
      wantedFocusId =
          rows.max(Comparator.comparing(Widget::selected))
              .map(Widget::id)
              .orElse(MenuPanel.isRow(focusedId) ? menu.openerId() : "Play");
    } else if (wantedFocusId == null && menu.title() != null && menu.openerId().equals(focusedId)) {
      wantedFocusId =
          widgets().stream()
              .filter(widget -> MenuPanel.isRow(widget.id()))
              .max(Comparator.comparing(Widget::selected))
              .map(Widget::id)
              .orElse(null);
    }
    String wanted = wantedFocusId;
    wantedFocusId = null;
    focusedId = wanted == null ? focusedId : wanted;
    return wanted;
  }

  public void paintShades(Graphics2D graphics) {
    if (scene.opacity() > 0) {
      ScenePainter.paintShades(graphics, scene);
    }
  }

  public void paint(Graphics2D graphics) {
    ScenePainter.paint(graphics, scene);
  }

  public void showMessage(String text) {
    message = PlainText.line(text, 200);
    messageUntilMs =
        clockMs.getAsLong() + Math.max(MESSAGE_MS, Math.min(message.length(), 80) * READING_MS);
  }

  /** Says which widget has the keyboard's focus, if any. */
  public void setFocus(@Nullable String id) {
    focusedId = id;
    if (id != null) {
      wake();
      if (!MenuPanel.isRow(id) && !id.equals(menu.openerId())) {
        menu.close();
      }
    }
  }

  public void pointerMoved(Point place) {
    pointer = place;
    wake();
    Widget held = find(widgets(), pressedId);
    if (held != null && scrubber != null) {
      scrubber.moveTo(scene.course().timeMs(held.valueAt(place.x)));
    } else if (held != null) {
      held.slideTo(held.valueAt(place.x));
    }
  }

  public void pointerLeft() {
    if (pressedId == null) {
      pointer = null;
      fade.dismiss();
    }
  }

  public void pointerPressed(Point place) {
    Widget widget = widgetAt(widgets(), place);
    boolean inMenu = menu.bounds().contains(place);
    pressedId = widget == null ? null : widget.id();
    pressedOnPicture =
        widget == null
            && menu.title() == null
            && player.getPlayerError() == null
            && place.y < scene.size().height() - ControlLayout.BAR_HEIGHT;
    if (!inMenu && !menu.openerId().equals(pressedId)) {
      menu.close();
    }
    if (widget != null && widget.enabled() && widget.id().equals(ControlLayout.SEEK_BAR)) {
      scrubber = new Scrubber(player, remote, scene.course().timeMs(widget.valueAt(place.x)));
    }
    pointerMoved(place);
  }

  /** A click on the picture plays or pauses. A second one undoes that, and goes to full screen. */
  public void pointerReleased(Point place, int clickCount) {
    pointerMoved(place);
    Widget widget = widgetAt(widgets(), place);
    if (widget != null && widget.id().equals(pressedId)) {
      widget.press();
    } else if (pressedOnPicture
        && new Rectangle(scene.size().width(), scene.size().height()).contains(place)) {
      remote.playOrPause();
      if (clickCount == 2) {
        fullScreen.toggle();
      }
    }
    letGo();
  }

  /** Ends any drag, so that a player which is taken away is not left paused. */
  public void letGo() {
    if (scrubber != null) {
      scrubber.finish();
    }
    scrubber = null;
    pressedId = null;
    pressedOnPicture = false;
  }

  /** Scrolls an open menu or turns the volume, and returns whether the wheel was used. */
  public boolean wheel(int notchesDown) {
    String hovered = scene.hoveredId();
    if (menu.title() != null) {
      menu.scroll(notchesDown);
      return true;
    }
    return (ControlLayout.VOLUME.equals(hovered) || "Mute".equals(hovered))
        && (notchesDown == 0 || shortcut(notchesDown > 0 ? "Down" : "Up"));
  }

  /**
   * Offers a key to the open menu and the widget in focus, and returns whether one took it. Keys
   * are named as for a {@link Shortcut}; Enter and Escape come too.
   */
  public boolean navigate(String key) {
    Widget focused = find(widgets(), focusedId);
    boolean open = menu.title() != null;
    if (open && (key.equals("Up") || key.equals("Down"))) {
      wantedFocusId = menu.step(focusedId, key.equals("Up") ? -1 : 1);
    } else if (open && key.equals("Escape")) {
      menu.close();
    } else if (key.equals("Escape") && fullScreen.isOn()) {
      fullScreen.toggle();
    } else if (focused != null
        && focused.kind() != Widget.Kind.SLIDER
        && (key.equals("Enter") || key.equals("Space"))) {
      focused.press();
    } else if (ControlLayout.VOLUME.equals(focusedId)
        && (key.equals("Left") || key.equals("Right"))) {
      remote.press(key.equals("Left") ? "Down" : "Up");
    } else {
      return false;
    }
    wake();
    return true;
  }

  /** Acts on a {@link Shortcut}'s key, and returns whether it is one. */
  public boolean shortcut(String key) {
    if (Shortcut.of(key) == Shortcut.FULL_SCREEN) {
      fullScreen.toggle();
      return true;
    }
    String result = remote.press(key);
    if (result != null && result.isEmpty()) {
      wake();
    } else if (result != null) {
      showMessage(result);
    }
    return result != null;
  }

  private void wake() {
    fade.wake(clockMs.getAsLong());
  }

  private Scene.@Nullable Preview preview(
      @Nullable Widget hovered, Course course, double screenScale) {
    if (hovered == null
        || pointer == null
        || !hovered.enabled()
        || !hovered.id().equals(ControlLayout.SEEK_BAR)) {
      return null;
    }
    long timeMs = course.timeMs(hovered.valueAt(pointer.x));
    return new Scene.Preview(timeMs, previews.at(timeMs, screenScale), screenScale);
  }

  private static @Nullable Widget find(List<Widget> widgets, @Nullable String id) {
    return widgets.stream().filter(widget -> widget.id().equals(id)).findFirst().orElse(null);
  }

  /** Later widgets lie on top. */
  private static @Nullable Widget widgetAt(List<Widget> widgets, @Nullable Point place) {
    return widgets.stream()
        .filter(widget -> place != null && widget.bounds().contains(place))
        .reduce((lower, upper) -> upper)
        .orElse(null);
  }
}
