package dev.kinora.streaming.internal.source;

import dev.kinora.data.Cancellation;
import dev.kinora.engine.EngineContext;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.Executor;

/** Runs the requests that a loader makes beside its own, each on a thread that ends with it. */
final class SideThreads implements Executor {
  private final EngineContext context;
  private final Cancellation released;
  private final Queue<Thread> started = new ConcurrentLinkedQueue<>();

  SideThreads(EngineContext context, Cancellation released) {
    this.context = context;
    this.released = released;
    // Only an interrupt lets a thread end while a virtual clock stands still.
    released.onCancel(() -> started.forEach(Thread::interrupt));
  }

  @Override
  public void execute(Runnable request) {
    started.removeIf(thread -> !thread.isAlive());
    Thread thread = context.startThread("request", request);
    started.add(thread);
    if (released.isCancelled()) {
      thread.interrupt();
    }
  }
}
