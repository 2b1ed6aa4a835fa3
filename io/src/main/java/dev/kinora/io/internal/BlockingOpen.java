package dev.kinora.io.internal;

import static java.util.Objects.requireNonNull;

import dev.kinora.data.Cancellation;
import dev.kinora.time.Clock;
import java.io.Closeable;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Executor;
import java.util.concurrent.SynchronousQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;

/**
 * Makes a call cancellable that nothing can interrupt, such as looking up a host or opening a pipe
 * that has no writer. The call runs on another thread, which the caller can walk away from.
 */
public final class BlockingOpen {
  private static final int IDLE_SECONDS = 10;

  /** On real time whatever the player's clock, to which the caller is blocked on I/O. */
  private static final Executor THREADS =
      new ThreadPoolExecutor(
          0,
          Integer.MAX_VALUE,
          IDLE_SECONDS,
          TimeUnit.SECONDS,
          new SynchronousQueue<>(),
          body -> Clock.system().newThread("kinora-open", body));

  /** A call that opens something. */
  public interface Opener<T> {
    T open() throws IOException;
  }

  private BlockingOpen() {}

  /** Returns what the opener returns. If that comes after the caller has left, it is closed. */
  public static <T extends Closeable> T await(Opener<T> opener, Cancellation cancellation)
      throws IOException {
    cancellation.throwIfCancelled();
    CompletableFuture<T> result = new CompletableFuture<>();
    THREADS.execute(() -> run(opener, result));
    try (Cancellation.Registration unused = cancellation.onCancel(() -> result.cancel(false))) {
      return result.get();
    } catch (CancellationException e) {
      throw new InterruptedIOException("cancelled");
    } catch (InterruptedException e) {
      if (!result.cancel(false) && !result.isCompletedExceptionally()) {
        Failures.closeQuietly(result.join());
      }
      Thread.currentThread().interrupt();
      throw new InterruptedIOException("interrupted");
    } catch (ExecutionException e) {
      Throwable cause = requireNonNull(e.getCause());
      if (cause instanceof Error error) {
        throw error;
      }
      throw cause instanceof IOException failure ? failure : new IOException(cause);
    }
  }

  private static <T extends Closeable> void run(Opener<T> opener, CompletableFuture<T> result) {
    try {
      T opened = opener.open();
      if (!result.complete(opened)) {
        Failures.closeQuietly(opened);
      }
    } catch (IOException | RuntimeException | Error e) {
      result.completeExceptionally(e);
    }
  }
}
