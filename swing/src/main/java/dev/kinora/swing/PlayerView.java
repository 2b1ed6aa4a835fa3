package dev.kinora.swing;

import dev.kinora.Player;
import dev.kinora.paint.CaptionStyle;
import dev.kinora.paint.CuePainter;
import dev.kinora.swing.internal.ImageSurface;
import dev.kinora.swing.internal.Input;
import dev.kinora.swing.internal.Keys;
import dev.kinora.swing.internal.StandIns;
import dev.kinora.view.ResizeMode;
import dev.kinora.view.internal.Host;
import dev.kinora.view.internal.Picture;
import dev.kinora.view.internal.Presenter;
import dev.kinora.view.internal.control.Shortcut;
import dev.kinora.view.internal.control.Widget;
import java.awt.Color;
import java.awt.Cursor;
import java.awt.Dimension;
import java.awt.EventQueue;
import java.awt.Graphics;
import java.awt.Graphics2D;
import java.awt.GraphicsConfiguration;
import java.awt.GraphicsEnvironment;
import java.awt.Point;
import java.awt.Rectangle;
import java.awt.event.ActionEvent;
import java.awt.event.KeyEvent;
import java.awt.geom.AffineTransform;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import javax.accessibility.Accessible;
import javax.accessibility.AccessibleContext;
import javax.accessibility.AccessibleRole;
import javax.swing.AbstractAction;
import javax.swing.JComponent;
import javax.swing.KeyStroke;
import javax.swing.RepaintManager;
import javax.swing.SwingUtilities;
import org.jspecify.annotations.Nullable;

/**
 * Shows a player: its video on the background colour, which is black at first, its subtitles, cover
 * art for sound alone, and controls that fade away.
 *
 * <p>It is an ordinary lightweight component: use it on the event dispatch thread, put others over
 * it or in it, and show as many as you like. A click gives it the focus, and Tab goes through the
 * controls. Its keys are in its {@linkplain #getInputMap(int) input map} for {@link
 * #WHEN_ANCESTOR_OF_FOCUSED_COMPONENT}.
 *
 * <p>When the view is removed from its window, or the window is disposed of, it stops being the
 * player's video output and frees what it holds; it resumes when it is added again. It never
 * releases the player.
 */
@SuppressWarnings("this-escape") // A component sets itself up through overridable methods.
public class PlayerView extends JComponent implements Accessible {
  private final Presenter<ImageSurface> presenter = new Presenter<>(new SwingHost());
  private final Input input = new Input(this, presenter);
  private final StandIns standIns = new StandIns(presenter, input);

  /** Creates a view without a player. */
  public PlayerView() {
    setOpaque(true);
    setBackground(Color.BLACK);
    setFocusable(true);
    add(standIns);
    addMouseListener(input);
    addMouseMotionListener(input);
    addMouseWheelListener(input);
    addKeyListener(input);
    for (Shortcut shortcut : Shortcut.values()) {
      shortcut.keys().forEach(key -> bind(shortcut, key));
    }
    // Swing's Tab passes over a component that has no key of its own.
    getInputMap().put(KeyStroke.getKeyStroke(KeyEvent.VK_SPACE, 0), Shortcut.PLAY_PAUSE.name());
  }

  /** Returns the player that is shown, or null. */
  public @Nullable Player getPlayer() {
    return presenter.player();
  }

  /** Becomes the video output of this player in place of the last one; null shows nothing. */
  public void setPlayer(@Nullable Player player) {
    Player old = getPlayer();
    presenter.setPlayer(player);
    firePropertyChange("player", old, player);
  }

  /** Returns how a picture of another shape is placed. */
  public ResizeMode getResizeMode() {
    return presenter.resizeMode();
  }

  /** Sets how a picture of another shape is placed; {@link ResizeMode#FIT} at first. */
  public void setResizeMode(ResizeMode mode) {
    ResizeMode old = getResizeMode();
    presenter.setResizeMode(mode);
    firePropertyChange("resizeMode", old, mode);
  }

  /** Returns whether there are controls; true at first. */
  public boolean getUseController() {
    return presenter.usesControls();
  }

  /** Sets whether there are controls. Without them the view heeds neither the mouse nor any key. */
  public void setUseController(boolean use) {
    boolean old = getUseController();
    presenter.setUsesControls(use);
    firePropertyChange("useController", old, use);
  }

  /**
   * Sets what makes the window fill the screen, or not, when the viewer asks for that. There is a
   * button for it only while there is a handler.
   */
  public void setFullScreenHandler(@Nullable Consumer<Boolean> handler) {
    presenter.setFullScreenHandler(handler);
  }

  /** Returns whether the controls take the window to fill the screen. */
  public boolean isFullScreen() {
    return presenter.isFullScreen();
  }

  /** Says that the window fills the screen or no longer does. The handler is not called. */
  public void setFullScreen(boolean fullScreen) {
    presenter.setFullScreen(fullScreen);
  }

  /** Shows a short plain text for a moment, as the controls do when a key changes the volume. */
  public void showMessage(String text) {
    presenter.tell(controls -> controls.showMessage(text));
  }

  /** Returns how subtitles look. */
  public CaptionStyle getCaptionStyle() {
    return presenter.captionStyle();
  }

  /** Sets how subtitles look. */
  public void setCaptionStyle(CaptionStyle style) {
    CaptionStyle old = getCaptionStyle();
    presenter.setCaptionStyle(style);
    firePropertyChange("captionStyle", old, style);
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
   * Returns how many of the received frames have been painted. The others are still on their way,
   * or were overtaken while the view was hidden or could not keep up. Any thread may ask.
   */
  public long getPaintedFrameCount() {
    return presenter.paintedFrameCount();
  }

  /** Returns 640 by 360 unless a size has been set; the layout does not jump with the video. */
  @Override
  public Dimension getPreferredSize() {
    return isPreferredSizeSet() ? super.getPreferredSize() : new Dimension(640, 360);
  }

  @Override
  public AccessibleContext getAccessibleContext() {
    if (accessibleContext == null) {
      accessibleContext =
          new AccessibleJComponent() {
            @Override
            public AccessibleRole getAccessibleRole() {
              return AccessibleRole.PANEL;
            }
          };
      accessibleContext.setAccessibleName("Player");
    }
    return accessibleContext;
  }

  @Override
  public void addNotify() {
    super.addNotify();
    presenter.setDisplayable(true);
  }

  @Override
  public void removeNotify() {
    presenter.setDisplayable(false);
    super.removeNotify();
  }

  @Override
  public void setBounds(int x, int y, int width, int height) {
    super.setBounds(x, y, width, height);
    updateSize();
  }

  /** The application's components may overlap the controls and each other. */
  @Override
  public boolean isOptimizedDrawingEnabled() {
    return false;
  }

  @Override
  protected void paintComponent(Graphics graphics) {
    // A new border, or a move to a screen with another scale, is noticed by its repaint.
    updateSize();
    Picture<ImageSurface> picture = presenter.takePicture();
    if (isOpaque() && !isCoveredBy(picture)) {
      graphics.setColor(getBackground());
      graphics.fillRect(0, 0, getWidth(), getHeight());
    }
    Graphics2D device = inDevicePixels(graphics);
    try {
      if (picture != null) {
        Rectangle place = presenter.placeOf(picture);
        device.drawImage(
            picture.surface().image(), place.x, place.y, place.width, place.height, null);
      }
      presenter.paintOverlay(device);
    } finally {
      device.dispose();
    }
  }

  private boolean isCoveredBy(@Nullable Picture<ImageSurface> picture) {
    return picture != null
        && getBorder() == null
        && screenScale() == 1
        && presenter.placeOf(picture).contains(0, 0, getWidth(), getHeight());
  }

  /** Returns graphics for the area inside the border whose unit is a pixel of the screen. */
  private Graphics2D inDevicePixels(Graphics graphics) {
    Rectangle inner = SwingUtilities.calculateInnerArea(this, null);
    Graphics2D device = (Graphics2D) graphics.create(inner.x, inner.y, inner.width, inner.height);
    double scale = screenScale();
    AffineTransform now = device.getTransform();
    if (now.getScaleX() == scale && now.getScaleY() == scale) {
      // At a scale such as 150% the origin can lie between pixels, which would resample the image.
      now.setToTranslation(
          Math.ceil(now.getTranslateX() - 0.5), Math.ceil(now.getTranslateY() - 0.5));
      device.setTransform(now);
    } else {
      device.scale(1 / scale, 1 / scale);
    }
    return device;
  }

  private double screenScale() {
    GraphicsConfiguration screen = getGraphicsConfiguration();
    return screen == null ? 1 : screen.getDefaultTransform().getScaleY();
  }

  private void updateSize() {
    Rectangle inner = SwingUtilities.calculateInnerArea(this, null);
    standIns.setBounds(inner);
    presenter.setSize(inner.width, inner.height, screenScale());
  }

  private void bind(Shortcut shortcut, String key) {
    String name = shortcut == Shortcut.JUMP ? shortcut + "_" + key : shortcut.name();
    Keys.strokesOf(key)
        .forEach(stroke -> getInputMap(WHEN_ANCESTOR_OF_FOCUSED_COMPONENT).put(stroke, name));
    getActionMap()
        .put(
            name,
            new AbstractAction() {
              @Override
              public boolean isEnabled() {
                return getUseController();
              }

              @Override
              public void actionPerformed(@Nullable ActionEvent event) {
                if (event == null || !Keys.isAccelerator(event)) {
                  presenter.input(controls -> controls.shortcut(key));
                }
              }
            });
  }

  private final class SwingHost implements Host<ImageSurface> {
    /** The time between the frames of slow video. */
    private static final int FRAME_MS = 45;

    private final javax.swing.Timer overlayTimer =
        new javax.swing.Timer(FRAME_MS, event -> repaint());
    private long pictureNs = System.nanoTime() - TimeUnit.MILLISECONDS.toNanos(FRAME_MS);
    private Pointer pointer = Pointer.ARROW;

    SwingHost() {
      overlayTimer.setRepeats(false);
    }

    @Override
    public ImageSurface create(int width, int height) {
      return new ImageSurface(width, height);
    }

    @Override
    public void runLater(Runnable task) {
      EventQueue.invokeLater(task);
    }

    /** A repaint could be merged with the next frame's, and X11 would hold it back in a buffer. */
    @Override
    public void paintPicture() {
      if (isShowing()) {
        overlayTimer.stop();
        pictureNs = System.nanoTime();
        RepaintManager.currentManager(PlayerView.this).markCompletelyClean(PlayerView.this);
        paintImmediately(0, 0, getWidth(), getHeight());
        getToolkit().sync();
      }
    }

    @Override
    public void repaintOverlay() {
      repaint();
    }

    /** Painting the overlay means painting the picture under it, which would hold up the next. */
    @Override
    public void repaintOverlaySoon() {
      if (System.nanoTime() - pictureNs < TimeUnit.MILLISECONDS.toNanos(FRAME_MS)) {
        overlayTimer.start();
      } else {
        repaint();
      }
    }

    @Override
    public void showWidgets(List<Widget> widgets, @Nullable String focusId) {
      standIns.show(widgets, focusId);
    }

    @Override
    public void setPointer(Pointer next) {
      if (next != pointer && isDisplayable() && !GraphicsEnvironment.isHeadless()) {
        pointer = next;
        setCursor(
            switch (next) {
              case ARROW -> null;
              case HAND -> Cursor.getPredefinedCursor(Cursor.HAND_CURSOR);
              case HIDDEN ->
                  getToolkit()
                      .createCustomCursor(
                          new BufferedImage(1, 1, BufferedImage.TYPE_INT_ARGB),
                          new Point(),
                          "none");
            });
      }
    }
  }
}
