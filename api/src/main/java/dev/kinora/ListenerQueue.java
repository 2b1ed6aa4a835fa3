package dev.kinora;

import java.lang.System.Logger.Level;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.concurrent.Executor;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Delivers listener calls in the order of their posting, one at a time, on any executor: a pool
 * never runs two at once, and a direct one never nests them.
 */
final class ListenerQueue {
  /** Asked for only when it is needed, since the first logger takes long to set up. */
  private static final String LOG = "dev.kinora";

  private final Executor executor;
  private final Deque<Runnable> pending = new ArrayDeque<>();
  private List<Registration> registrations = List.of();
  private boolean draining;

  ListenerQueue(Executor executor) {
    this.executor = executor;
  }

  synchronized void add(Player.Listener listener) {
    if (registrations.stream().noneMatch(known -> known.listener.equals(listener))) {
      registrations =
          Stream.concat(registrations.stream(), Stream.of(new Registration(listener))).toList();
    }
  }

  synchronized void remove(Player.Listener listener) {
    registrations.forEach(known -> known.removed = known.listener.equals(listener));
    registrations = registrations.stream().filter(known -> !known.removed).toList();
  }

  /** Queues calls for the listeners that are there now. */
  synchronized void post(List<Consumer<Player.Listener>> calls) {
    List<Registration> audience = registrations;
    if (!calls.isEmpty() && !audience.isEmpty()) {
      pending.add(() -> calls.forEach(call -> audience.forEach(member -> member.deliver(call))));
    }
  }

  /** Has what was posted delivered. The caller holds no lock, as a direct executor runs it here. */
  void flush() {
    synchronized (this) {
      if (draining || pending.isEmpty()) {
        return;
      }
      draining = true;
    }
    try {
      executor.execute(this::drain);
    } catch (RuntimeException e) {
      System.getLogger(LOG)
          .log(Level.WARNING, "The listeners' executor refused the player's events", e);
      synchronized (this) {
        pending.clear();
        draining = false;
      }
    }
  }

  private void drain() {
    for (Runnable delivery = next(); delivery != null; delivery = next()) {
      delivery.run();
    }
  }

  private synchronized @Nullable Runnable next() {
    draining = !pending.isEmpty();
    return pending.poll();
  }

  private static final class Registration {
    final Player.Listener listener;
    volatile boolean removed;

    Registration(Player.Listener listener) {
      this.listener = listener;
    }

    void deliver(Consumer<Player.Listener> call) {
      if (removed) {
        return;
      }
      try {
        call.accept(listener);
      } catch (RuntimeException | Error e) {
        System.getLogger(LOG).log(Level.WARNING, "A player listener threw", e);
      }
    }
  }
}
