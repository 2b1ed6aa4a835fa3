package dev.kinora.offline.internal.download;

import dev.kinora.data.Cancellation;
import dev.kinora.time.Clock;
import java.io.IOException;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;

/** Runs tasks on a few threads of a clock. The first failure cancels the rest. */
final class Crew {
  /** Work that blocks until it is done or cancelled. */
  interface Task {
    void run() throws IOException;
  }

  private Crew() {}

  /** Returns once every thread has ended. */
  static void run(List<Task> tasks, int size, Clock clock, Cancellation cancellation)
      throws IOException {
    Queue<Task> waiting = new ConcurrentLinkedQueue<>(tasks);
    AtomicReference<@Nullable Throwable> failure = new AtomicReference<>();
    AtomicInteger running = new AtomicInteger(Math.min(size, tasks.size()));
    Thread caller = Thread.currentThread();
    Runnable work =
        () -> {
          try {
            for (Task task = waiting.poll(); task != null; task = waiting.poll()) {
              cancellation.throwIfCancelled();
              task.run();
            }
          } catch (IOException | RuntimeException | Error e) {
            failure.compareAndSet(null, e);
            cancellation.cancel();
          } finally {
            running.decrementAndGet();
            clock.unpark(caller);
          }
        };
    for (int left = running.get(); left > 0; left--) {
      clock.newThread("kinora-download", work).start();
    }
    boolean interrupted = false;
    while (running.get() > 0) {
      if (Thread.interrupted()) {
        interrupted = true;
        cancellation.cancel();
      }
      clock.parkUntil(Clock.NEVER);
    }
    if (interrupted) {
      caller.interrupt();
    }
    Throwable first = failure.get();
    if (first instanceof IOException known) {
      throw known;
    } else if (first instanceof RuntimeException fault) {
      throw fault;
    } else if (first instanceof Error fault) {
      throw fault;
    }
  }
}
