package dev.kinora.engine.internal;

import dev.kinora.time.Clock;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;

/** The threads of one player, so that its release can wait for them. */
final class PlayerThreads {
  private static final AtomicInteger PLAYERS = new AtomicInteger();

  private final String prefix = "kinora-" + PLAYERS.incrementAndGet() + "-";
  private final Clock clock;
  private final Queue<Thread> started = new ConcurrentLinkedQueue<>();

  PlayerThreads(Clock clock) {
    this.clock = clock;
  }

  /** Makes a thread that the caller starts, and waits for, itself. */
  Thread create(String role, Runnable body) {
    return clock.newThread(prefix + role, body);
  }

  Thread start(String role, Runnable body) {
    started.removeIf(thread -> !thread.isAlive());
    Thread thread = create(role, body);
    thread.start();
    started.add(thread);
    return thread;
  }

  /** Waits for the threads from {@link #start} to end. */
  void joinAll(long deadlineNs) {
    // One may start another while it is waited for.
    for (Thread thread = started.poll(); thread != null; thread = started.poll()) {
      join(thread, deadlineNs);
    }
  }

  /** Waits for a thread other than the caller's to end, until a time of {@link System#nanoTime}. */
  static void join(Thread thread, long deadlineNs) {
    try {
      if (!thread.equals(Thread.currentThread())) {
        TimeUnit.NANOSECONDS.timedJoin(thread, deadlineNs - System.nanoTime());
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }
}
