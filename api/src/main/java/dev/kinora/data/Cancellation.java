package dev.kinora.data;

import java.io.InterruptedIOException;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** Lets one thread end the blocking I/O of another. Once cancelled, it stays so. */
public final class Cancellation {
  private final Set<Runnable> actions = new LinkedHashSet<>();
  private volatile boolean cancelled;

  /** Creates one that is not cancelled. */
  public Cancellation() {}

  /** Cancels, and runs the registered actions on the calling thread. */
  public void cancel() {
    List<Runnable> due;
    synchronized (actions) {
      cancelled = true;
      due = List.copyOf(actions);
      actions.clear();
    }
    due.forEach(Runnable::run);
  }

  /** Returns whether {@link #cancel} has been called. */
  public boolean isCancelled() {
    return cancelled;
  }

  /** Ends the caller's work with the usual exception, if this is cancelled. */
  public void throwIfCancelled() throws InterruptedIOException {
    if (cancelled) {
      throw new InterruptedIOException("cancelled");
    }
  }

  /** Registers an action that must not block. It runs at once if this is already cancelled. */
  public Registration onCancel(Runnable action) {
    synchronized (actions) {
      if (!cancelled) {
        actions.add(action);
        return () -> {
          synchronized (actions) {
            actions.remove(action);
          }
        };
      }
    }
    action.run();
    return () -> {};
  }

  /** Withdraws an action when closed. */
  public interface Registration extends AutoCloseable {
    @Override
    void close();
  }
}
