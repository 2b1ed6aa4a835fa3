package dev.kinora.view.internal;

import static java.util.Objects.requireNonNull;

import dev.kinora.Player;
import dev.kinora.Size;
import dev.kinora.paint.CaptionStyle;
import dev.kinora.time.Clock;
import dev.kinora.view.ResizeMode;
import dev.kinora.view.internal.control.Controls;
import dev.kinora.view.internal.control.FullScreen;
import java.awt.Graphics2D;
import java.awt.Rectangle;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.ScheduledThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * All of a player view but its toolkit: it converts frames, rasterises subtitles, runs the
 * controls, and says what to paint and when. It is used on the toolkit's thread.
 */
public final class Presenter<S extends Surface> {
  private final Host<S> host;
  private final AtomicLong receivedFrames = new AtomicLong();
  private final AtomicLong paintedFrames = new AtomicLong();
  private final AtomicBoolean updatePosted = new AtomicBoolean();
  private final ScheduledExecutorService timer = newWorker("kinora-controls");
  private final FullScreen fullScreen = new FullScreen();
  private final CueLayer cues;
  private final Cover cover;
  private final Overlays overlays;
  private final Player.Listener listener =
      new Player.Listener() {
        @Override
        public void onEvents(Player source, Player.Events events) {
          if (!events.asSet().equals(Set.of(Player.Event.CUES))) {
            updateLater();
          }
        }
      };

  private long lastPaintedNumber;
  private @Nullable Player player;
  private @Nullable Attachment<S> attachment;
  private boolean displayable = true;
  private boolean usesControls = true;

  private Placement placement = new Placement(new Size(0, 0), ResizeMode.FIT);
  private Size size = new Size(0, 0);
  private double screenScale = 1;
  private boolean overlaid;
  private @Nullable Future<?> tick;

  /** Each attachment has its own output, so a late frame of an earlier player is never shown. */
  private record Attachment<S extends Surface>(
      Player player, PictureOutput<S> output, ExecutorService converter, Controls controls) {}

  public Presenter(Host<S> host) {
    this.host = host;
    Runnable repaint = () -> host.runLater(host::repaintOverlay);
    ScheduledExecutorService worker = newWorker("kinora-cues");
    cues = new CueLayer(worker, repaint);
    cover = new Cover(worker, repaint);
    overlays = new Overlays(cues, cover);
  }

  public @Nullable Player player() {
    return player;
  }

  public void setPlayer(@Nullable Player player) {
    if (player != this.player) {
      detach();
      this.player = player;
      attach();
    }
  }

  /** While the view is out of any window, it lets go of the player and of all that it holds. */
  public void setDisplayable(boolean displayable) {
    this.displayable = displayable;
    if (displayable) {
      attach();
    } else {
      detach();
    }
  }

  /** Sets the size in logical pixels, and how many device pixels make one of them. */
  public void setSize(int width, int height, double scale) {
    Size next = new Size(Math.max(0, width), Math.max(0, height));
    if (!next.equals(size) || scale != screenScale) {
      size = next;
      screenScale = scale;
      place(
          new Placement(
              new Size(
                  (int) Math.ceil(size.width() * scale), (int) Math.ceil(size.height() * scale)),
              placement.mode()));
    }
  }

  /** Returns the size in device pixels. */
  public Size area() {
    return placement.area();
  }

  public ResizeMode resizeMode() {
    return placement.mode();
  }

  public void setResizeMode(ResizeMode mode) {
    place(new Placement(area(), requireNonNull(mode)));
  }

  public CaptionStyle captionStyle() {
    return cues.style();
  }

  public void setCaptionStyle(CaptionStyle style) {
    cues.setStyle(requireNonNull(style));
  }

  public void addFonts(Path directory) throws IOException {
    cues.addFonts(directory);
  }

  public boolean usesControls() {
    return usesControls;
  }

  public void setUsesControls(boolean use) {
    if (!use) {
      tell(
          controls -> {
            controls.letGo();
            controls.setFocus(null);
          });
    }
    usesControls = use;
    update();
  }

  public boolean isFullScreen() {
    return fullScreen.isOn();
  }

  public void setFullScreen(boolean on) {
    fullScreen.setOn(on);
    update();
  }

  public void setFullScreenHandler(@Nullable Consumer<Boolean> handler) {
    fullScreen.setHandler(handler);
    update();
  }

  public long receivedFrameCount() {
    return receivedFrames.get();
  }

  public long paintedFrameCount() {
    return paintedFrames.get();
  }

  /** Passes input to the controls, if there are any, and returns whether they took it. */
  public boolean input(Predicate<Controls> event) {
    Controls controls = controls();
    if (controls == null) {
      return false;
    }
    boolean taken = event.test(controls);
    update();
    return taken;
  }

  /** Like {@link #input}, for what is always taken. */
  public void tell(Consumer<Controls> event) {
    input(
        controls -> {
          event.accept(controls);
          return true;
        });
  }

  /**
   * Returns the picture to paint now, and counts it as painted. It stays as it is until the
   * toolkit's current task ends.
   */
  public @Nullable Picture<S> takePicture() {
    Picture<S> picture = attachment == null ? null : attachment.output.picture();
    if (picture != null && picture.frameNumber() > lastPaintedNumber) {
      lastPaintedNumber = picture.frameNumber();
      paintedFrames.incrementAndGet();
    }
    return picture;
  }

  /**
   * Returns where a picture goes, in device pixels. Just after a resize that is not its own size.
   */
  public Rectangle placeOf(Picture<S> picture) {
    return placement.of(picture.videoSize());
  }

  /** Returns the device pixels that {@link #paintOverlay} may touch now, which is often none. */
  public Rectangle overlayBounds() {
    return overlays.bounds(ground());
  }

  /**
   * Returns whether subtitles have changed or moved since they were painted, as they may with any
   * picture.
   */
  public boolean hasNewCues() {
    return overlays.hasNewCues(ground());
  }

  /** Paints all that lies over the picture, on graphics whose unit is a device pixel. */
  public void paintOverlay(Graphics2D device) {
    overlays.paint(device, ground());
  }

  private Overlays.Ground ground() {
    return new Overlays.Ground(size, screenScale, area(), viewport(), controls());
  }

  /** Returns the part of the picture that is in sight, or the whole area if there is none. */
  private Rectangle viewport() {
    Rectangle whole = new Rectangle(area().width(), area().height());
    Picture<S> picture = attachment == null ? null : attachment.output.picture();
    return picture == null ? whole : placeOf(picture).intersection(whole);
  }

  private @Nullable Controls controls() {
    return usesControls && attachment != null ? attachment.controls : null;
  }

  private void place(Placement next) {
    placement = next;
    if (attachment != null) {
      attachment.output.setPlacement(next);
    }
    update();
    host.repaintOverlay();
  }

  private void attach() {
    if (player == null || !displayable || attachment != null) {
      return;
    }
    ExecutorService converter = newWorker("kinora-view");
    PictureOutput<S> output =
        new PictureOutput<>(
            converter,
            host::runLater,
            host,
            receivedFrames::incrementAndGet,
            cues,
            () -> {
              overlays.keepCuesClear(ground());
              host.paintPicture();
            });
    attachment =
        new Attachment<>(
            player,
            output,
            converter,
            new Controls(player, fullScreen, Presenter::nowMs, host::runLater, this::update));
    output.setPlacement(placement);
    player.setVideoOutput(output);
    player.addListener(listener);
    cues.follow(player);
    update();
  }

  private void detach() {
    Attachment<S> old = attachment;
    if (old != null) {
      attachment = null;
      old.controls.letGo();
      old.player.removeListener(listener);
      cues.follow(null);
      old.output.close();
      old.converter.shutdown();
      old.player.clearVideoOutput(old.output);
      update();
    }
  }

  private void updateLater() {
    if (!updatePosted.getAndSet(true)) {
      host.runLater(
          () -> {
            updatePosted.set(false);
            update();
          });
    }
  }

  private void update() {
    Controls controls = controls();
    cover.update(attachment == null ? null : attachment.player.getState());
    long dueMs = controls == null ? Controls.NEVER : controls.update(size, screenScale);
    if (tick != null) {
      tick.cancel(false);
    }
    tick =
        dueMs == Controls.NEVER
            ? null
            : timer.schedule(this::updateLater, dueMs - nowMs(), TimeUnit.MILLISECONDS);
    overlays.keepCuesClear(ground());
    host.setPointer(
        controls == null
            ? Host.Pointer.ARROW
            : controls.isBlank()
                ? Host.Pointer.HIDDEN
                : controls.isPointerOnWidget() ? Host.Pointer.HAND : Host.Pointer.ARROW);
    host.showWidgets(
        controls == null ? List.of() : controls.widgets(),
        controls == null ? null : controls.takeWantedFocus());
    boolean wasOverlaid = overlaid;
    overlaid = cover.isShown() || (controls != null && !controls.isBlank());
    if (overlaid || wasOverlaid) {
      host.repaintOverlaySoon();
    }
  }

  private static long nowMs() {
    return Clock.system().nowUs() / 1000;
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
    worker.setKeepAliveTime(2, TimeUnit.SECONDS);
    worker.allowCoreThreadTimeOut(true);
    worker.setRemoveOnCancelPolicy(true);
    return worker;
  }
}
