package dev.kinora.engine.internal;

import dev.kinora.time.Clock;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.Executor;

/** The default listener executor: one thread on the player's clock, started when first needed. */
final class ListenerThread implements Executor {
  private final Clock clock;
  private final Queue<Runnable> tasks = new ConcurrentLinkedQueue<>();
  private final Thread thread;
  private boolean started;
  private volatile boolean closing;

  ListenerThread(Clock clock, PlayerThreads threads) {
    this.clock = clock;
    thread = threads.create("events", this::work);
  }

  @Override
  public synchronized void execute(Runnable task) {
    if (closing) {
      return;
    }
    tasks.add(task);
    if (started) {
      clock.unpark(thread);
    } else {
      started = true;
      thread.start();
    }
  }

  /** Runs what has been submitted, and ends the thread. */
  void close(long deadlineNs) {
    synchronized (this) {
      closing = true;
    }
    clock.unparkOutOfTurn(thread);
    PlayerThreads.join(thread, deadlineNs);
  }

  private void work() {
    while (true) {
      boolean last = closing;
      for (Runnable task = tasks.poll(); task != null; task = tasks.poll()) {
        task.run();
      }
      if (last) {
        return;
      }
      // A listener may have left the flag set, and parking would then never wait.
      Thread.interrupted();
      if (!closing) {
        clock.parkUntil(Clock.NEVER);
      }
    }
  }
}
