package dev.kinora.testkit.internal.live;

import dev.kinora.data.Cancellation;
import dev.kinora.internal.Waits;
import dev.kinora.time.Clock;
import dev.kinora.time.VirtualClock;
import java.io.InterruptedIOException;
import org.jspecify.annotations.Nullable;

/** Lets the code that answers a request wait on a clock, for as long as the request stands. */
public final class Waiting {
  private static final ThreadLocal<@Nullable Cancellation> REQUEST = new ThreadLocal<>();
  private static final ThreadLocal<@Nullable Proxy> PROXY = new ThreadLocal<>();

  /** Waits for virtual time in place of a server's thread, which cannot. */
  @FunctionalInterface
  public interface Proxy {
    void waitUntil(long timeUs) throws InterruptedIOException;
  }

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

  /** Has all waits of the calling thread, which is a server's, go through a proxy. */
  public static void delegate(Proxy proxy) {
    PROXY.set(proxy);
  }

  public void until(long timeUs) throws InterruptedIOException {
    Proxy proxy = PROXY.get();
    if (proxy != null) {
      proxy.waitUntil(timeUs);
      return;
    }
    Cancellation cancellation = REQUEST.get();
    if (cancellation == null && clock instanceof VirtualClock) {
      throw new IllegalStateException(
          "A server's thread cannot wait for virtual time; use the origin's data source");
    }
    Waits.until(clock, timeUs, cancellation == null ? new Cancellation() : cancellation);
  }
}
