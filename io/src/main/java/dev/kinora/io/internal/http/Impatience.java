package dev.kinora.io.internal.http;

import dev.kinora.data.Cancellation;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;

/** Acts on behalf of a request that a server keeps waiting. */
final class Impatience {
  private static final long REPEAT_MS = 250;
  private static final long PATIENCE_MS = 1_000;

  private Impatience() {}

  /**
   * Runs an action that does not block after a second, and then often, until the result is closed.
   */
  static Cancellation.Registration whileWaiting(Runnable action) {
    AtomicBoolean waiting = new AtomicBoolean(true);
    runLater(action, waiting, PATIENCE_MS);
    return () -> waiting.set(false);
  }

  /** On real time whatever the player's clock, to which the request is blocked on I/O. */
  private static void runLater(Runnable action, AtomicBoolean waiting, long delayMs) {
    CompletableFuture.delayedExecutor(delayMs, TimeUnit.MILLISECONDS, Runnable::run)
        .execute(
            () -> {
              if (waiting.get()) {
                action.run();
                runLater(action, waiting, REPEAT_MS);
              }
            });
  }
}
