package dev.kinora.swing.internal;

import dev.kinora.Size;
import dev.kinora.VideoFrame;
import dev.kinora.VideoOutput;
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
public final class PictureOutput implements VideoOutput, AutoCloseable {
  /**
   * Enough to ride out a hiccup, such as the first paint or a garbage collection. With more, the
   * picture is too far behind the sound, and skips to the newest frame.
   */
  private static final int MAX_WAITING_FRAMES = 5;

  private final Executor converter;
  private final Executor ui;
  private final LongSupplier frameNumbers;
  private final Companion companion;
  private final Runnable onChange;
  private final Deque<Shown> waiting = new ArrayDeque<>();

  private volatile Size area = new Size(0, 0);
  private volatile @Nullable Consumer<Size> sizeListener;

  /** The frame last converted, kept to be converted again after a resize. */
  private @Nullable Shown held;

  private Size heldArea = area;
  private long newestNumber;
  private @Nullable Picture shown;
  private @Nullable Picture spare;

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
  public PictureOutput(
      Executor converter,
      Executor ui,
      LongSupplier frameNumbers,
      Companion companion,
      Runnable onChange) {
    this.companion = companion;
    this.converter = converter;
    this.ui = ui;
    this.frameNumbers = frameNumbers;
    this.onChange = onChange;
  }

  /** Returns what to draw. It stays as it is until the UI thread's current task ends. */
  public synchronized @Nullable Picture picture() {
    return shown;
  }

  /** Sets the size, in device pixels, of the area that pictures are fitted into. */
  public void setArea(Size size) {
    synchronized (this) {
      if (size.equals(area)) {
        return;
      }
      area = size;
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
    while (listener != null && !area.equals(reported)) {
      reported = area;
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
    if (busy || area.width() <= 0 || area.height() <= 0) {
      return;
    }
    Shown frame = waiting.poll();
    if (frame != null) {
      releaseHeld();
    } else if (held != null && !heldArea.equals(area)) {
      frame = held;
      held = null;
    } else {
      return;
    }
    Picture target = spare != null ? spare : new Picture();
    Conversion conversion = new Conversion(frame, newestNumber - waiting.size(), area, target);
    spare = null;
    busy = true;
    cancelled = false;
    converter.execute(() -> convert(conversion));
  }

  private void convert(Conversion job) {
    boolean loaded = false;
    try {
      companion.beginFrame(job.shown.positionUs);
      job.target.load(job.shown.frame, job.number, job.area);
      loaded = true;
    } catch (RuntimeException e) {
      warnOnce(e);
    } finally {
      companion.endFrame();
      finish(job, loaded);
    }
  }

  private synchronized void finish(Conversion job, boolean loaded) {
    if (loaded && !cancelled) {
      held = job.shown;
      heldArea = job.area;
      ui.execute(() -> present(job.target));
    } else {
      job.shown.frame.release();
      busy = false;
      startIfDue();
    }
  }

  private void present(Picture picture) {
    synchronized (this) {
      if (!cancelled) {
        spare = shown;
        shown = picture;
      }
      busy = false;
      startIfDue();
    }
    onChange.run();
  }

  private void warnOnce(RuntimeException cause) {
    if (!warned) {
      warned = true;
      System.getLogger("dev.kinora.swing").log(Level.WARNING, "A picture was not shown: " + cause);
    }
  }

  /** Owns its frame until it is finished. */
  private record Conversion(Shown shown, long number, Size area, Picture target) {}

  private record Shown(VideoFrame frame, long positionUs) {}
}
