package dev.kinora.view.internal;

import dev.kinora.Player;
import dev.kinora.Size;
import dev.kinora.TrackType;
import dev.kinora.Tracks;
import dev.kinora.VideoSize;
import dev.kinora.paint.CaptionStyle;
import dev.kinora.paint.internal.CueRenderer;
import dev.kinora.paint.internal.Overlay;
import dev.kinora.paint.internal.Screen;
import dev.kinora.text.Cue;
import dev.kinora.text.CueGroup;
import dev.kinora.time.Times;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import org.jspecify.annotations.Nullable;

/**
 * A player's subtitles in a view. They are rasterised on a thread of their own, for the time of
 * each video frame while it is converted, and the view draws the newest that is ready. So subtitles
 * that are too heavy move less smoothly, and the video goes on. Any thread may call it.
 */
public final class CueLayer implements Player.Listener, PictureOutput.Companion {
  /** A frame that is further than this from the position no longer tells the time. */
  private static final long FRAME_LIFE_US = 100_000;

  /** How often an animation moves on when no frame of video moves it. */
  private static final long STEP_MS = 33;

  /** How long a frame waits for subtitles that are nearly ready, which saves painting it twice. */
  private static final long GRACE_NS = 4_000_000;

  private static final AtomicBoolean warmedUp = new AtomicBoolean();

  private final CueRenderer renderer = new CueRenderer();
  private final ScheduledExecutorService worker;
  private final Runnable repaint;
  private volatile Overlay overlay = Overlay.EMPTY;
  private @Nullable Player player;
  private Screen screen = Screen.of(0, 0, 1, CaptionStyle.DEFAULT);
  private long frameUs = Times.UNSET;
  private @Nullable Order latest;
  private boolean busy;
  private boolean stepDue;
  private int coveredHeight;

  /** Whether a frame is on its way to be painted, and the overlay with it. */
  private boolean frameComing;

  private boolean warned;

  private record Order(
      Player player, List<Cue> cues, Screen screen, int coveredHeight, long timeUs) {}

  /** Creates a layer that asks to be drawn again by running a task, on any thread. */
  public CueLayer(ScheduledExecutorService worker, Runnable repaint) {
    this.worker = worker;
    this.repaint = repaint;
  }

  public synchronized CaptionStyle style() {
    return screen.style();
  }

  public synchronized void setStyle(CaptionStyle style) {
    screen = new Screen(screen.width(), screen.height(), screen.pixelScale(), style);
    refresh();
  }

  /** Moves dialogue up, clear of so many device pixels at the viewport's bottom. */
  public synchronized void setCoveredHeight(int pixels) {
    if (pixels != coveredHeight) {
      coveredHeight = pixels;
      refresh();
    }
  }

  public void addFonts(Path directory) throws IOException {
    renderer.addFonts(directory);
    synchronized (this) {
      latest = null;
      refresh();
    }
  }

  /**
   * Shows this player's cues in place of the last one's; null shows none. One thread calls this.
   */
  public void follow(@Nullable Player next) {
    Player old;
    synchronized (this) {
      old = player;
      player = next;
      frameUs = Times.UNSET;
      latest = null;
      overlay = Overlay.EMPTY;
    }
    if (old != null) {
      old.removeListener(this);
    }
    if (next != null) {
      next.addListener(this);
      onTracksChanged(next.getCurrentTracks());
    }
    refresh();
    repaint.run();
  }

  /**
   * Returns what to draw now, which for a moment after a change of size has the old size.
   *
   * @param viewport in device pixels
   * @param pixelScale how many of them make one of the pixels that a cue speaks of
   */
  public synchronized Overlay overlay(Size viewport, double pixelScale) {
    Screen next = Screen.of(viewport.width(), viewport.height(), pixelScale, screen.style());
    if (!next.equals(screen)) {
      screen = next;
      refresh();
    }
    return overlay;
  }

  @Override
  public synchronized void beginFrame(long positionUs) {
    frameUs = positionUs;
    frameComing = true;
    refresh();
  }

  @Override
  public synchronized void endFrame() {
    long untilNs = System.nanoTime() + GRACE_NS;
    try {
      while (busy && untilNs - System.nanoTime() > 0) {
        TimeUnit.NANOSECONDS.timedWait(this, untilNs - System.nanoTime());
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
    frameComing = false;
  }

  @Override
  public void onEvents(Player source, Player.Events events) {
    if (events.containsAny(
        Player.Event.CUES,
        Player.Event.VIDEO_SIZE_CHANGED,
        Player.Event.IS_PLAYING_CHANGED,
        Player.Event.POSITION_DISCONTINUITY)) {
      refresh();
    }
  }

  @Override
  public void onTracksChanged(Tracks tracks) {
    if (tracks.containsType(TrackType.TEXT) && !warmedUp.getAndSet(true)) {
      // The first text in a process loads the fonts. The shipped one has no note, so the installed
      // ones are listed too.
      List<Cue> sample = List.of(new Cue.Builder().setText("♪ Kinora").build());
      worker.execute(
          () -> new CueRenderer().render(sample, Screen.of(320, 180, 1, CaptionStyle.DEFAULT), 0));
    }
  }

  private synchronized void refresh() {
    if (player == null) {
      return;
    }
    CueGroup group = player.getCurrentCues();
    long timeUs = Times.msToUs(player.getCurrentPosition());
    if (frameComing || (frameUs != Times.UNSET && Math.abs(timeUs - frameUs) < FRAME_LIFE_US)) {
      if (!frameComing && group.presentationTimeUs > frameUs && player.isPlaying()) {
        // The change belongs to the next frame, if one comes.
        stepLater();
        return;
      }
      timeUs = Math.max(frameUs, group.presentationTimeUs);
    }
    boolean animated = group.cues.stream().anyMatch(renderer::isAnimated);
    if (animated && player.isPlaying()) {
      stepLater();
    }
    VideoSize video = player.getVideoSize();
    Order order =
        new Order(
            player,
            group.cues,
            screen.withVideo(video.width, video.height),
            coveredHeight,
            animated ? timeUs : 0);
    if (!order.equals(latest)) {
      latest = order;
      if (!busy) {
        busy = true;
        worker.execute(this::work);
      }
    }
  }

  private void stepLater() {
    if (!stepDue) {
      stepDue = true;
      Future<?> unused = worker.schedule(this::step, STEP_MS, TimeUnit.MILLISECONDS);
    }
  }

  private synchronized void step() {
    stepDue = false;
    refresh();
  }

  private void work() {
    for (Order order = next(null); order != null; order = next(order)) {
      Overlay result = render(order);
      boolean unannounced;
      synchronized (this) {
        boolean changed = order.player == player && !result.equals(overlay);
        overlay = changed ? result : overlay;
        unannounced = changed && !frameComing;
      }
      if (unannounced) {
        repaint.run();
      }
    }
  }

  /** Returns the newest order unless it is the one just done. Those in between are skipped. */
  private synchronized @Nullable Order next(@Nullable Order done) {
    if (latest != null && !latest.equals(done)) {
      return latest;
    }
    busy = false;
    notifyAll();
    return null;
  }

  private Overlay render(Order order) {
    try {
      renderer.setCoveredHeight(order.coveredHeight);
      return renderer.render(order.cues, order.screen, order.timeUs);
    } catch (RuntimeException | OutOfMemoryError e) {
      if (!warned) {
        warned = true;
        System.getLogger("dev.kinora.view")
            .log(System.Logger.Level.WARNING, "Subtitles were not drawn: " + e);
      }
      return Overlay.EMPTY;
    }
  }
}
