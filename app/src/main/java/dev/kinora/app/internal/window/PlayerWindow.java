package dev.kinora.app.internal.window;

import static java.util.Objects.requireNonNullElse;

import dev.kinora.PlaybackState;
import dev.kinora.PlayerState;
import dev.kinora.Size;
import dev.kinora.app.internal.mpris.AppWindow;
import dev.kinora.swing.PlayerView;
import dev.kinora.view.internal.words.Title;
import java.awt.Color;
import java.awt.Dimension;
import java.awt.EventQueue;
import java.awt.Frame;
import java.awt.GraphicsEnvironment;
import java.awt.Rectangle;
import java.awt.event.WindowAdapter;
import java.awt.event.WindowEvent;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import javax.swing.JComponent;
import javax.swing.JFrame;
import javax.swing.WindowConstants;
import org.jspecify.annotations.Nullable;

/**
 * The app's frame: when it appears, its size and its title. It appears once the player is ready, at
 * the size of the picture, and then starts playback; so media that fails to open never flashes a
 * window, and no frame is missed.
 */
final class PlayerWindow implements AppWindow {
  private static final Size SMALLEST = new Size(240, 135);
  private static final Size WITHOUT_PICTURE = new Size(640, 360);
  private static final Size EMPTY = new Size(800, 450);
  private static final int PANEL_HEIGHT = 260;

  /** Leaves room for the window's frame, whose size is not known before it is shown. */
  private static final double SHARE_OF_SCREEN = 0.9;

  final JFrame frame = new JFrame();

  private final PlayerView view;
  private final @Nullable Size givenSize;
  private final List<Runnable> fullScreenWatchers = new CopyOnWriteArrayList<>();
  private volatile boolean fullScreen;
  private volatile boolean shown;
  private boolean sizedToPicture;
  private boolean closed;
  private int addedWidth;

  PlayerWindow(
      PlayerView view,
      JComponent content,
      @Nullable Size givenSize,
      Runnable opened,
      Runnable dismissed) {
    this.view = view;
    this.givenSize = givenSize;
    view.setFullScreenHandler(this::setFullScreen);
    frame.setBackground(Color.BLACK);
    frame.setContentPane(content);
    frame.setDefaultCloseOperation(WindowConstants.DO_NOTHING_ON_CLOSE);
    frame.addWindowListener(
        new WindowAdapter() {
          @Override
          public void windowOpened(WindowEvent event) {
            opened.run();
          }

          @Override
          public void windowClosing(WindowEvent event) {
            dismissed.run();
          }
        });
  }

  /** Any thread may ask. */
  boolean hasAppeared() {
    return shown;
  }

  void update(PlayerState state) {
    boolean settled =
        state.playbackState == PlaybackState.READY || state.playbackState == PlaybackState.ENDED;
    if (closed || !(settled || shown)) {
      return;
    }
    frame.setTitle(Title.of(state.getMediaMetadata(), state.getCurrentMediaItem()));
    boolean hasPicture = state.videoSize.width > 0;
    if (!shown || (hasPicture && !sizedToPicture && givenSize == null)) {
      sizedToPicture = hasPicture;
      Size natural =
          hasPicture
              ? state.videoSize.getDisplaySize()
              : state.timeline.isEmpty() ? EMPTY : WITHOUT_PICTURE;
      resize(requireNonNullElse(givenSize, natural));
    }
    if (!shown) {
      shown = true;
      frame.setVisible(true);
    }
  }

  @Override
  public void raise() {
    whileOpen(
        () -> {
          frame.setExtendedState(frame.getExtendedState() & ~Frame.ICONIFIED);
          frame.toFront();
        });
  }

  @Override
  public boolean isFullScreen() {
    return fullScreen;
  }

  @Override
  public void setFullScreen(boolean on) {
    whileOpen(
        () -> {
          frame.getGraphicsConfiguration().getDevice().setFullScreenWindow(on ? frame : null);
          view.setFullScreen(on);
          fullScreen = on;
          fullScreenWatchers.forEach(Runnable::run);
        });
  }

  @Override
  public void onFullScreenChange(Runnable action) {
    fullScreenWatchers.add(action);
  }

  /** Grows by a panel that has come, as far as the screen allows, so the picture keeps its size. */
  void makeRoom(int panelWidth) {
    if (isFree()) {
      Rectangle screen = frame.getGraphicsConfiguration().getBounds();
      addedWidth = Math.max(0, Math.min(panelWidth, screen.width - frame.getWidth()));
      int width = frame.getWidth() + addedWidth;
      frame.setBounds(
          Math.min(frame.getX(), screen.x + screen.width - width),
          frame.getY(),
          width,
          Math.max(frame.getHeight(), PANEL_HEIGHT));
    }
  }

  void giveRoomBack() {
    if (isFree()) {
      frame.setSize(Math.max(SMALLEST.width(), frame.getWidth() - addedWidth), frame.getHeight());
    }
    addedWidth = 0;
  }

  void close() {
    closed = true;
    view.setPlayer(null);
    frame.dispose();
  }

  private void whileOpen(Runnable action) {
    EventQueue.invokeLater(
        () -> {
          if (shown && !closed) {
            action.run();
          }
        });
  }

  private boolean isFree() {
    return !view.isFullScreen() && frame.getExtendedState() == Frame.NORMAL;
  }

  private void resize(Size wanted) {
    if (!isFree()) {
      return;
    }
    Rectangle screen = GraphicsEnvironment.getLocalGraphicsEnvironment().getMaximumWindowBounds();
    Size room =
        new Size(
            (int) (screen.width * SHARE_OF_SCREEN)
                - (frame.getContentPane().getWidth() - view.getWidth()),
            (int) (screen.height * SHARE_OF_SCREEN));
    boolean fits = wanted.width() <= room.width() && wanted.height() <= room.height();
    Size size = fits ? wanted : wanted.fitInside(room);
    view.setPreferredSize(
        new Dimension(
            Math.max(size.width(), SMALLEST.width()), Math.max(size.height(), SMALLEST.height())));
    view.invalidate();
    Rectangle before = shown ? frame.getBounds() : screen;
    frame.pack();
    centreOn(before, frame.getSize());
  }

  /** Gives the frame a size around the middle of an area, but keeps it on its screen. */
  private void centreOn(Rectangle area, Dimension size) {
    Rectangle screen = frame.getGraphicsConfiguration().getBounds();
    int x =
        Math.min((int) area.getCenterX() - size.width / 2, screen.x + screen.width - size.width);
    int y =
        Math.min((int) area.getCenterY() - size.height / 2, screen.y + screen.height - size.height);
    if (shown) {
      frame.setBounds(Math.max(screen.x, x), Math.max(screen.y, y), size.width, size.height);
    } else {
      // The frame's border is only a guess so far. AWT keeps the content's size when it learns
      // better, unless the frame has been given a size since it was packed.
      frame.setLocation(Math.max(screen.x, x), Math.max(screen.y, y));
    }
  }
}
