package dev.kinora.testkit.internal.live;

import dev.kinora.data.Cancellation;
import dev.kinora.time.Clock;
import dev.kinora.time.VirtualClock;
import java.io.InterruptedIOException;
import org.jspecify.annotations.Nullable;

/** Lets the code that answers a request wait on a clock, for as long as the request stands. */
public final class Waiting {
  private static final ThreadLocal<@Nullable Cancellation> REQUEST = new ThreadLocal<>();
  private final Clock clock;

  public Waiting(Clock clock) {
    this.clock = clock;
  }

  /**
   * Says that the calling thread is a player's, and waits on behalf of a request until the result
   * is closed.
   */
  public Cancellation.Registration onBehalfOf(Cancellation cancellation) {
    REQUEST.set(cancellation);
    return REQUEST::remove;
  }

  public void until(long timeUs) throws InterruptedIOException {
    Cancellation cancellation = REQUEST.get();
    if (cancellation == null && clock instanceof VirtualClock) {
      throw new IllegalStateException(
          "A server's thread cannot wait for virtual time; use the origin's data source");
    }
    until(clock, timeUs, cancellation == null ? new Cancellation() : cancellation);
  }

  /** Waits until a time of a clock, unless cancelled or interrupted. */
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
      throw new InterruptedIOException();
    }
  }
}
