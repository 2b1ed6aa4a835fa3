package dev.kinora.internal;

import dev.kinora.data.Cancellation;
import dev.kinora.time.Clock;
import java.io.InterruptedIOException;

/** Waits that can be cancelled. */
public final class Waits {
  private Waits() {}

  /**
   * Waits until a time of a clock. It throws if cancelled or interrupted, even if that time has
   * come.
   */
  public static void until(Clock clock, long timeUs, Cancellation cancellation)
      throws InterruptedIOException {
    Thread self = Thread.currentThread();
    try (Cancellation.Registration registration = cancellation.onCancel(() -> clock.unpark(self))) {
      while (clock.nowUs() < timeUs && !cancellation.isCancelled() && !self.isInterrupted()) {
        clock.parkUntil(timeUs);
      }
    }
    cancellation.throwIfCancelled();
    if (self.isInterrupted()) {
      throw new InterruptedIOException("interrupted");
    }
  }
}
