package dev.kinora.app.internal.cli;

import static java.util.Objects.requireNonNullElse;

import dev.kinora.PlaybackException;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;

/** Cuts a command short from outside: on Ctrl-C, or when one of its threads dies of a fault. */
public final class Abort {
  private final CompletableFuture<Void> signal = new CompletableFuture<>();
  private volatile CountDownLatch tidied = new CountDownLatch(0);

  public Abort() {}

  /** Asks the command to stop, and waits for at most the given time if it has files to finish. */
  public void stop(Duration grace) {
    signal.completeExceptionally(new Stopped());
    try {
      boolean unused = tidied.await(grace.toMillis(), TimeUnit.MILLISECONDS);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  /** Makes the command fail, unless it has been cut short already. */
  public void fail(Throwable fault) {
    signal.completeExceptionally(fault);
  }

  /** Makes {@link #stop} wait until the returned action has been run. */
  public Runnable holdExit() {
    CountDownLatch latch = new CountDownLatch(1);
    tidied = latch;
    return latch::countDown;
  }

  /** Runs an action when the command is cut short, on the thread that does so. */
  public void onSignal(Runnable action) {
    CompletableFuture<Void> unused = signal.whenComplete((nothing, cause) -> action.run());
  }

  public boolean isSignalled() {
    return signal.isDone();
  }

  /** Throws what {@link #await} would if the command has been cut short. */
  public void check() throws PlaybackException {
    if (isSignalled()) {
      await(signal);
    }
  }

  /**
   * Waits for a result.
   *
   * @throws PlaybackException if the result is a failure, or {@link #fail} comes first
   * @throws Stopped if {@link #stop} comes first
   */
  public <T> T await(CompletableFuture<T> result) throws PlaybackException {
    try {
      CompletableFuture.anyOf(result, signal).join();
      return result.join();
    } catch (CompletionException e) {
      if (e.getCause() instanceof Stopped stopped) {
        throw stopped;
      }
      throw Failures.of(requireNonNullElse(e.getCause(), e));
    }
  }

  /** Unwinds a command that was asked to stop. There is nothing to say about it. */
  public static final class Stopped extends RuntimeException {
    private Stopped() {}
  }
}
