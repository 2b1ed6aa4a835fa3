package dev.kinora.streaming.internal.model;

import dev.kinora.data.Cancellation;
import dev.kinora.time.Clock;
import java.io.InterruptedIOException;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArraySet;
import java.util.function.BooleanSupplier;

/** Lets threads wait, on a clock, for a condition that other threads bring about. */
public final class Signal {
  private final Clock clock;
  private final Set<Thread> waiting = new CopyOnWriteArraySet<>();

  public Signal(Clock clock) {
    this.clock = clock;
  }

  /** Has those who wait test their conditions again. */
  public void raise() {
    waiting.forEach(clock::unpark);
  }

  /**
   * Waits until a condition holds, or until a time of the clock.
   *
   * @return whether it holds
   */
  public boolean await(BooleanSupplier condition, long untilUs, Cancellation cancellation)
      throws InterruptedIOException {
    Thread self = Thread.currentThread();
    waiting.add(self);
    try (Cancellation.Registration registration = cancellation.onCancel(() -> clock.unpark(self))) {
      while (true) {
        cancellation.throwIfCancelled();
        if (self.isInterrupted()) {
          throw new InterruptedIOException("interrupted");
        }
        boolean holds = condition.getAsBoolean();
        if (holds || clock.nowUs() >= untilUs) {
          return holds;
        }
        clock.parkUntil(untilUs);
      }
    } finally {
      waiting.remove(self);
    }
  }
}
