package dev.kinora.swing;

import static java.util.Objects.requireNonNull;
import static java.util.concurrent.TimeUnit.SECONDS;

import dev.kinora.Player;
import dev.kinora.Size;
import dev.kinora.paint.CaptionStyle;
import dev.kinora.paint.CuePainter;
import dev.kinora.swing.internal.CueLayer;
import dev.kinora.swing.internal.Picture;
import dev.kinora.swing.internal.PictureOutput;
import dev.kinora.swing.internal.PlayerKey;
import java.awt.Color;
import java.awt.Dimension;
import java.awt.EventQueue;
import java.awt.Graphics;
import java.awt.Graphics2D;
import java.awt.GraphicsConfiguration;
import java.awt.Rectangle;
import java.awt.event.ActionEvent;
import java.awt.event.KeyEvent;
import java.awt.event.MouseAdapter;
import java.awt.event.MouseEvent;
import java.awt.geom.AffineTransform;
import java.io.IOException;
import java.nio.file.Path;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.ScheduledThreadPoolExecutor;
import java.util.concurrent.atomic.AtomicLong;
import javax.swing.AbstractAction;
import javax.swing.JComponent;
import javax.swing.KeyStroke;
import javax.swing.SwingUtilities;
import org.jspecify.annotations.Nullable;

/**
 * Shows a player's video, whole and centred on the background colour, which is black at first, and
 * its subtitles over that.
 *
 * <p>It is an ordinary lightweight component: use it on the event dispatch thread, put others over
 * it, and show as many as you like. A click gives it the focus. Then space plays and pauses, and
 * the left and right arrows seek; the keys are in its {@linkplain #getInputMap() input map}.
 *
 * <p>When the view is removed from its window, or the window is disposed of, it stops being the
 * player's video output and frees what it holds; it resumes when it is added again. It never
 * releases the player.
 */
@SuppressWarnings("this-escape") // A component sets itself up through overridable methods.
public class PlayerView extends JComponent {
  private final AtomicLong receivedFrames = new AtomicLong();
  private final AtomicLong paintedFrames = new AtomicLong();
  private final CueLayer cues = new CueLayer(newWorker("kinora-cues"), this::repaint);
  private long lastPaintedNumber;
  private @Nullable Player player;
  private volatile @Nullable Attachment attachment;
  private boolean removed;

  /** Creates a view without a player. */
  public PlayerView() {
    setOpaque(true);
    setBackground(Color.BLACK);
    setFocusable(true);
    bind(PlayerKey.PLAY_PAUSE, KeyEvent.VK_SPACE);
    bind(PlayerKey.SEEK_BACK, KeyEvent.VK_LEFT, KeyEvent.VK_KP_LEFT);
    bind(PlayerKey.SEEK_FORWARD, KeyEvent.VK_RIGHT, KeyEvent.VK_KP_RIGHT);
    addMouseListener(
        new MouseAdapter() {
          @Override
          public void mousePressed(MouseEvent event) {
            requestFocus();
          }
        });
  }

  public @Nullable Player getPlayer() {
    return player;
  }

  /** Becomes the video output of this player in place of the last one; null shows nothing. */
  public void setPlayer(@Nullable Player player) {
    Player old = this.player;
    if (player != old) {
      detach();
      this.player = player;
      attach();
      firePropertyChange("player", old, player);
    }
  }

  public CaptionStyle getCaptionStyle() {
    return cues.style();
  }

  /** Sets how subtitles look, at once. */
  public void setCaptionStyle(CaptionStyle style) {
    CaptionStyle old = getCaptionStyle();
    cues.setStyle(requireNonNull(style));
    firePropertyChange("captionStyle", old, style);
  }

  /** Adds the fonts in a directory for subtitles, as {@link CuePainter#addFonts} does. */
  public void addFonts(Path directory) throws IOException {
    cues.addFonts(directory);
  }

  /** Returns how many frames players have given to this view. Any thread may ask. */
  public long getReceivedFrameCount() {
    return receivedFrames.get();
  }

  /**
   * Returns how many of the received frames have been painted. The others are still on their way,
   * or were overtaken while the view was hidden or could not keep up. Any thread may ask.
   */
  public long getPaintedFrameCount() {
    return paintedFrames.get();
  }

  /** Returns 640 by 360 unless a size has been set; the layout does not jump with the video. */
  @Override
  public Dimension getPreferredSize() {
    return isPreferredSizeSet() ? super.getPreferredSize() : new Dimension(640, 360);
  }

  @Override
  public void addNotify() {
    super.addNotify();
    removed = false;
    attach();
  }

  @Override
  public void removeNotify() {
    removed = true;
    detach();
    super.removeNotify();
  }

  @Override
  public void setBounds(int x, int y, int width, int height) {
    super.setBounds(x, y, width, height);
    updateArea();
  }

  @Override
  protected void paintComponent(Graphics graphics) {
    if (isOpaque()) {
      graphics.setColor(getBackground());
      graphics.fillRect(0, 0, getWidth(), getHeight());
    }
    // A new border, or a move to a screen with another scale, is noticed by its repaint.
    Size area = updateArea();
    Attachment current = attachment;
    Picture picture = current == null ? null : current.output.picture();
    Graphics2D device = inDevicePixels(graphics);
    try {
      if (picture != null) {
        picture.draw(device, area);
      }
      Rectangle place =
          picture == null ? new Rectangle(area.width(), area.height()) : picture.place(area);
      cues.overlay(new Size(place.width, place.height), screenScale().getScaleY())
          .draw(device, place);
    } finally {
      device.dispose();
    }
    if (picture != null && picture.frameNumber() > lastPaintedNumber) {
      lastPaintedNumber = picture.frameNumber();
      paintedFrames.incrementAndGet();
    }
  }

  /** Returns graphics for the area inside the border whose unit is a pixel of the screen. */
  private Graphics2D inDevicePixels(Graphics graphics) {
    Rectangle inner = SwingUtilities.calculateInnerArea(this, null);
    Graphics2D device = (Graphics2D) graphics.create(inner.x, inner.y, inner.width, inner.height);
    AffineTransform screen = screenScale();
    AffineTransform now = device.getTransform();
    if (now.getScaleX() == screen.getScaleX() && now.getScaleY() == screen.getScaleY()) {
      // At a scale such as 150% the origin can lie between pixels, which would resample the image.
      now.setToTranslation(
          Math.ceil(now.getTranslateX() - 0.5), Math.ceil(now.getTranslateY() - 0.5));
      device.setTransform(now);
    } else {
      device.scale(1 / screen.getScaleX(), 1 / screen.getScaleY());
    }
    return device;
  }

  private AffineTransform screenScale() {
    GraphicsConfiguration screen = getGraphicsConfiguration();
    return screen == null ? new AffineTransform() : screen.getDefaultTransform();
  }

  /** Returns the size inside the border in device pixels, and tells the output. */
  private Size updateArea() {
    Rectangle inner = SwingUtilities.calculateInnerArea(this, null);
    AffineTransform screen = screenScale();
    Size area =
        new Size(
            (int) Math.ceil(Math.max(0, inner.width) * screen.getScaleX()),
            (int) Math.ceil(Math.max(0, inner.height) * screen.getScaleY()));
    Attachment current = attachment;
    if (current != null) {
      current.output.setArea(area);
    }
    return area;
  }

  private void attach() {
    if (player == null || removed || attachment != null) {
      return;
    }
    ExecutorService converter = newWorker("kinora-view");
    PictureOutput output =
        new PictureOutput(
            converter,
            EventQueue::invokeLater,
            receivedFrames::incrementAndGet,
            cues,
            this::paintNow);
    attachment = new Attachment(player, output, converter);
    updateArea();
    player.setVideoOutput(output);
    cues.follow(player);
  }

  private void detach() {
    Attachment old = attachment;
    if (old != null) {
      attachment = null;
      cues.follow(null);
      old.output.close();
      old.converter.shutdown();
      old.player.clearVideoOutput(old.output);
    }
  }

  /** Its thread ends by itself while playback is paused, and in a view that is just forgotten. */
  private static ScheduledExecutorService newWorker(String name) {
    ScheduledThreadPoolExecutor worker =
        new ScheduledThreadPoolExecutor(
            1,
            work -> {
              Thread thread = new Thread(work, name);
              thread.setDaemon(true);
              return thread;
            });
    worker.setKeepAliveTime(2, SECONDS);
    worker.allowCoreThreadTimeOut(true);
    return worker;
  }

  /** A repaint could be merged with the next frame's, and X11 would hold it back in a buffer. */
  private void paintNow() {
    if (isShowing()) {
      paintImmediately(0, 0, getWidth(), getHeight());
      getToolkit().sync();
    }
  }

  private void bind(PlayerKey key, int... keyCodes) {
    for (int keyCode : keyCodes) {
      getInputMap().put(KeyStroke.getKeyStroke(keyCode, 0), key.name());
    }
    getActionMap()
        .put(
            key.name(),
            new AbstractAction() {
              @Override
              public void actionPerformed(ActionEvent event) {
                if (player != null) {
                  key.press(player);
                }
              }
            });
  }

  /** Each attachment has its own output, so a late frame of an earlier player is never shown. */
  private record Attachment(Player player, PictureOutput output, ExecutorService converter) {}
}
