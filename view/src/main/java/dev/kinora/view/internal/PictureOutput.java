package dev.kinora.view.internal;

import dev.kinora.Size;
import dev.kinora.VideoFrame;
import dev.kinora.VideoOutput;
import dev.kinora.view.ResizeMode;
import java.awt.Rectangle;
import java.lang.System.Logger.Level;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.concurrent.Executor;
import java.util.function.Consumer;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;

/**
 * Turns one player's frames into pictures for a view.
 *
 * <p>There are two pictures. The converting thread fills one while the UI thread draws the other,
 * and they change places only on the UI thread, so a picture is never drawn half filled. The lock
 * is never held while converting or drawing, so the playback thread does not wait for either.
 */
final class PictureOutput<S extends Surface> implements VideoOutput, AutoCloseable {
  /**
   * Enough to ride out a hiccup, such as the first paint or a garbage collection. With more, the
   * picture is too far behind the sound, and skips to the newest frame.
   */
  private static final int MAX_WAITING_FRAMES = 5;

  private final Executor converter;
  private final Executor ui;
  private final Surface.Factory<S> surfaces;
  private final LongSupplier frameNumbers;
  private final Companion companion;
  private final Runnable onChange;
  private final PaintDelay delay = new PaintDelay();
  private final Deque<Shown> waiting = new ArrayDeque<>();

  private volatile Placement placement = new Placement(new Size(0, 0), ResizeMode.FIT);
  private volatile @Nullable Consumer<Size> sizeListener;

  /** The frame last converted, kept to be converted again after a resize. */
  private @Nullable Shown held;

  private Placement heldPlacement = placement;
  private long newestNumber;
  private @Nullable Picture<S> shown;
  private @Nullable Picture<S> spare;

  /** Whether a frame is on its way through the converter to the UI thread. */
  private boolean busy;

  /** Whether that frame has been overtaken by {@link #clear}. */
  private boolean cancelled;

  private boolean closed;
  private boolean warned;

  /** Prepares what is painted along with a frame. The converting thread calls it. */
  public interface Companion {
    /** Says that the frame for a position is about to be converted. */
    void beginFrame(long positionUs);

    /** Says that it is about to be painted, and may hold that up for a moment. */
    void endFrame();
  }

  /**
   * Creates an output. Neither executor may run a task on the calling thread.
   *
   * @param frameNumbers gives the next number each time that a frame arrives
   * @param onChange runs on the UI thread when {@link #picture} has changed
   */
  PictureOutput(
      Executor converter,
      Executor ui,
      Surface.Factory<S> surfaces,
      LongSupplier frameNumbers,
      Companion companion,
      Runnable onChange) {
    this.companion = companion;
    this.converter = converter;
    this.ui = ui;
    this.surfaces = surfaces;
    this.frameNumbers = frameNumbers;
    this.onChange = onChange;
  }

  /** Returns what to draw. It stays as it is until the UI thread's current task ends. */
  synchronized @Nullable Picture<S> picture() {
    return shown;
  }

  void setPlacement(Placement next) {
    synchronized (this) {
      if (next.equals(placement)) {
        return;
      }
      placement = next;
      startIfDue();
    }
    reportSize();
  }

  @Override
  public void setSizeListener(@Nullable Consumer<Size> listener) {
    sizeListener = listener;
    reportSize();
  }

  /** Calls out without the lock, and so repeats until the last size reported is the current one. */
  private void reportSize() {
    Consumer<Size> listener = sizeListener;
    Size reported = null;
    while (listener != null && !placement.area().equals(reported)) {
      reported = placement.area();
      listener.accept(reported);
    }
  }

  @Override
  public synchronized void showFrame(VideoFrame frame, long positionUs) {
    if (closed) {
      frame.release();
      return;
    }
    if (waiting.size() == MAX_WAITING_FRAMES) {
      releaseWaiting();
    }
    waiting.add(new Shown(frame, positionUs));
    newestNumber = frameNumbers.getAsLong();
    startIfDue();
  }

  @Override
  public long getLatencyUs() {
    return delay.estimateUs();
  }

  @Override
  public synchronized void clear() {
    releaseWaiting();
    releaseHeld();
    cancelled = true;
    spare = null;
    if (shown != null) {
      shown = null;
      ui.execute(onChange);
    }
  }

  /** Releases all frames, and those that still arrive. The converter gets no further task. */
  @Override
  public synchronized void close() {
    closed = true;
    clear();
  }

  private void releaseWaiting() {
    while (!waiting.isEmpty()) {
      waiting.remove().frame.release();
    }
  }

  private void releaseHeld() {
    if (held != null) {
      held.frame.release();
      held = null;
    }
  }

  private void startIfDue() {
    if (busy || placement.area().width() <= 0 || placement.area().height() <= 0) {
      return;
    }
    Shown frame = waiting.poll();
    if (frame != null) {
      releaseHeld();
    } else if (held != null && !heldPlacement.equals(placement)) {
      frame = held;
      held = null;
    } else {
      return;
    }
    Conversion<S> conversion =
        new Conversion<>(frame, newestNumber - waiting.size(), placement, spare, System.nanoTime());
    spare = null;
    busy = true;
    cancelled = false;
    converter.execute(() -> convert(conversion));
  }

  private void convert(Conversion<S> job) {
    Picture<S> picture = null;
    try {
      companion.beginFrame(job.shown.positionUs);
      VideoFrame frame = job.shown.frame;
      Rectangle place = job.placement.of(frame.videoSize());
      Size size = new Size(place.width, place.height);
      S surface =
          job.spare != null && job.spare.size().equals(size)
              ? surfaces.exchange(job.spare.surface())
              : surfaces.create(place.width, place.height);
      frame.readRgb(surface.pixels(), place.width, place.height);
      picture = new Picture<>(surface, size, frame.videoSize(), job.number);
    } catch (RuntimeException e) {
      warnOnce(e);
    } finally {
      companion.endFrame();
      finish(job, picture);
    }
  }

  private synchronized void finish(Conversion<S> job, @Nullable Picture<S> picture) {
    if (picture != null && !cancelled) {
      held = job.shown;
      heldPlacement = job.placement;
      ui.execute(() -> present(picture, job.startNs));
    } else {
      job.shown.frame.release();
      busy = false;
      startIfDue();
    }
  }

  private void present(Picture<S> picture, long startNs) {
    synchronized (this) {
      if (!cancelled) {
        spare = shown;
        shown = picture;
      }
      busy = false;
      startIfDue();
    }
    onChange.run();
    delay.note((System.nanoTime() - startNs) / 1000);
  }

  private void warnOnce(RuntimeException cause) {
    if (!warned) {
      warned = true;
      System.getLogger("dev.kinora.view").log(Level.WARNING, "A picture was not shown: " + cause);
    }
  }

  /** Owns its frame until it is finished. */
  private record Conversion<S extends Surface>(
      Shown shown, long number, Placement placement, @Nullable Picture<S> spare, long startNs) {}

  private record Shown(VideoFrame frame, long positionUs) {}
}
