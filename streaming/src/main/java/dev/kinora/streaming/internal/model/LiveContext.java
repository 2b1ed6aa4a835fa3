package dev.kinora.streaming.internal.model;

import dev.kinora.data.Cancellation;
import dev.kinora.engine.EngineContext;
import dev.kinora.time.Clock;
import java.io.InterruptedIOException;
import java.util.function.BooleanSupplier;

/**
 * What a live stream needs beside requests: time, threads, and a way to wait for news. Any thread
 * may use it.
 */
public final class LiveContext {
  /** How long trouble may last before playback gives up. It outlasts an outage of half a minute. */
  public static final long PATIENCE_US = 35_000_000;

  public final Clock clock;
  public final ServerClock serverClock;

  /** For work in the background. It is cancelled when the source is released. */
  public final Fetcher fetcher;

  private final EngineContext engine;
  private final Signal news;

  public LiveContext(EngineContext engine, ServerClock serverClock, Fetcher fetcher) {
    this.engine = engine;
    this.serverClock = serverClock;
    this.fetcher = fetcher;
    clock = engine.clock();
    news = new Signal(clock);
  }

  /** Starts a thread, which is interrupted when the source is released. */
  public void startThread(Runnable body) {
    engine.startThread(
        "manifest",
        () -> {
          try (Cancellation.Registration registration =
              fetcher.cancellation().onCancel(Thread.currentThread()::interrupt)) {
            body.run();
          }
        });
  }

  /** Says that something has changed, to those who {@link #await} and to the playback thread. */
  public void announce() {
    news.raise();
    engine.wake();
  }

  /**
   * Waits until a condition holds, testing it after each {@link #announce}, or until a time of the
   * clock.
   *
   * @return whether it holds
   */
  public boolean await(BooleanSupplier condition, long untilUs, Cancellation cancellation)
      throws InterruptedIOException {
    return news.await(condition, untilUs, cancellation);
  }

  /** Waits until a time of the clock. */
  public void sleepUntil(long untilUs, Cancellation cancellation) throws InterruptedIOException {
    await(() -> false, untilUs, cancellation);
  }
}
