package dev.kinora.engine.internal;

import dev.kinora.ErrorCode;
import dev.kinora.PlaybackException;
import dev.kinora.engine.EngineContext;
import dev.kinora.engine.audio.DeviceVolumeControl;
import dev.kinora.time.Clock;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;

/** Keeps a player and a {@link DeviceVolumeControl}, which may block, in step on its own thread. */
public final class DeviceVolumeLink implements AutoCloseable {
  private static final long POLL_US = 1_000_000;

  /** Is called on the link's thread, with no lock held. */
  @FunctionalInterface
  public interface Listener {
    /**
     * Tells of the first reading, of each change that someone else made, and of what the device is
     * left at after a failure.
     */
    void changedOutside(int volume, boolean muted);
  }

  private record Level(int volume, boolean muted) {}

  private final DeviceVolumeControl control;
  private final EngineContext context;
  private final Clock clock;
  private final Listener listener;
  private final AtomicReference<@Nullable Level> wish = new AtomicReference<>();
  private final Thread thread;
  private volatile boolean closed;

  /** The reading that the player's idea of the volume stands for; null if there is none. */
  private @Nullable Level known;

  private boolean warned;

  public DeviceVolumeLink(DeviceVolumeControl control, EngineContext context, Listener listener) {
    this.control = control;
    this.context = context;
    this.listener = listener;
    clock = context.clock();
    thread = context.startThread("volume", this::work);
  }

  /** Asks for a level, in place of any that has not been applied yet. Does not block. */
  public void set(int volume, boolean muted) {
    if (!closed) {
      wish.set(new Level(volume, muted));
      clock.unpark(thread);
    }
  }

  /**
   * Returns whether a {@link #set} is waiting. Readings that one overtakes are dropped, but it can
   * still come while the listener waits for a lock. A listener that takes the lock under which
   * {@code set} is called asks this once it has the lock, and ignores the reading if so.
   */
  public boolean hasPendingWish() {
    return wish.get() != null;
  }

  /** Ends the thread, once it has applied the last wish. Does not block. */
  @Override
  public void close() {
    closed = true;
    clock.unparkOutOfTurn(thread);
  }

  private void work() {
    long pollAtUs = clock.nowUs();
    while (true) {
      boolean last = closed;
      Level wanted = wish.getAndSet(null);
      if (wanted != null) {
        apply(wanted);
      }
      if (last) {
        return;
      }
      if (clock.nowUs() >= pollAtUs) {
        poll();
        pollAtUs = clock.nowUs() + POLL_US;
      }
      // A control may have left the flag set, and parking would then never wait.
      Thread.interrupted();
      if (!closed && !hasPendingWish()) {
        clock.parkUntil(pollAtUs);
      }
    }
  }

  private void apply(Level wanted) {
    known = null;
    try {
      // In this order, a volume that is not meant to be heard never is.
      if (wanted.muted) {
        control.setMuted(true);
        control.setVolume(wanted.volume);
      } else {
        control.setVolume(wanted.volume);
        control.setMuted(false);
      }
      known = read();
    } catch (RuntimeException e) {
      warnOnce(e);
    }
  }

  private void poll() {
    Level level;
    try {
      level = read();
    } catch (RuntimeException e) {
      warnOnce(e);
      return;
    }
    if (!level.equals(known) && !hasPendingWish() && !closed) {
      known = level;
      listener.changedOutside(level.volume, level.muted);
    }
  }

  private Level read() {
    int volume = Math.max(0, Math.min(DeviceVolumeControl.MAX_VOLUME, control.volume()));
    return new Level(volume, control.isMuted());
  }

  private void warnOnce(RuntimeException cause) {
    if (!warned) {
      warned = true;
      String reason = Objects.toString(cause.getMessage(), cause.getClass().getSimpleName());
      context.warn(
          new PlaybackException(
              ErrorCode.OUTPUT, "Cannot control the device volume: " + reason, cause));
    }
  }
}
