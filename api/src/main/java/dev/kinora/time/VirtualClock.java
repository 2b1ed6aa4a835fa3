package dev.kinora.time;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.Condition;
import java.util.concurrent.locks.LockSupport;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.BooleanSupplier;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;

/**
 * A clock on which work takes no time and waiting costs none.
 *
 * <p>Its threads take turns, one at a time and in a fixed order. When all of them wait, time jumps
 * to the earliest deadline. A player on this clock therefore runs as fast as it can decode, never
 * falls behind, and does the same thing on every run. Only a thread that is interrupted or
 * {@linkplain #unparkOutOfTurn told to end} runs out of turn, so that a player can be released
 * whatever the clock is doing.
 *
 * <p>A {@linkplain #manual manual} clock runs its threads only inside {@link #advance} and {@link
 * #runUntil}. A {@linkplain #freeRunning free-running} one needs no driver.
 */
public final class VirtualClock implements Clock {
  /** 2026-01-01T00:00:00Z: any fixed date keeps runs repeatable. */
  private static final long EPOCH_MS = 1_767_225_600_000L;

  private final ReentrantLock lock = new ReentrantLock();
  private final Condition halted = lock.newCondition();
  private final List<Participant> waiting = new ArrayList<>();
  private final boolean freeRunning;

  private volatile long nowUs;
  private volatile LongSupplier wallClock = () -> EPOCH_MS + nowUs / 1000;
  private int running;
  private long nextTicket;
  private @Nullable Run run;

  private VirtualClock(boolean freeRunning) {
    this.freeRunning = freeRunning;
  }

  /** Returns a clock that stands still until it is driven. */
  public static VirtualClock manual() {
    return new VirtualClock(false);
  }

  /** Returns a clock that moves on whenever all its threads wait. */
  public static VirtualClock freeRunning() {
    return new VirtualClock(true);
  }

  @Override
  public long nowUs() {
    return nowUs;
  }

  @Override
  public long currentTimeMillis() {
    return wallClock.getAsLong();
  }

  /**
   * Sets what tells the date, for a player that deals with real servers. By default that is a fixed
   * day, moved on by virtual time.
   */
  public void setWallClock(LongSupplier currentTimeMillis) {
    wallClock = currentTimeMillis;
  }

  @Override
  public Thread newThread(String name, Runnable body) {
    return new Participant(name, body);
  }

  /** On a thread that is not this clock's own, waiting means driving the clock to the deadline. */
  @Override
  public void parkUntil(long deadlineUs) {
    if (!(Thread.currentThread() instanceof Participant self) || self.clock() != this) {
      drive(() -> false, deadlineUs);
      return;
    }
    lock.lock();
    try {
      if (self.isInterrupted() || self.keepsTurn) {
        self.keepsTurn = false;
        return;
      }
      enqueue(self, self.permit ? nowUs : deadlineUs);
      self.permit = false;
      running--;
      dispatch();
    } finally {
      lock.unlock();
    }
    self.awaitTurn();
  }

  @Override
  public void unpark(Thread thread) {
    if (!(thread instanceof Participant participant)) {
      return;
    }
    lock.lock();
    try {
      if (participant.hasTurn) {
        participant.permit = true;
      } else if (participant.deadlineUs > nowUs) {
        participant.deadlineUs = nowUs;
        participant.ticket = nextTicket++;
        dispatch();
      }
    } finally {
      lock.unlock();
    }
  }

  @Override
  public void unparkOutOfTurn(Thread thread) {
    if (!(thread instanceof Participant participant)) {
      return;
    }
    lock.lock();
    try {
      participant.keepsTurn = true;
      if (waiting.contains(participant)) {
        grantTurn(participant);
      }
    } finally {
      lock.unlock();
    }
  }

  /** Runs everything that is due within the duration; zero runs what is due now. */
  public void advance(Duration duration) {
    drive(() -> false, nowUs + TimeUnit.MICROSECONDS.convert(duration));
  }

  /**
   * Runs until the condition holds, or for the given virtual time at most.
   *
   * <p>The condition is tested whenever all work of an instant is done. It may be tested on any of
   * the clock's threads, and must not block.
   *
   * @return whether the condition holds
   */
  public boolean runUntil(BooleanSupplier condition, Duration limit) {
    long limitUs = TimeUnit.MICROSECONDS.convert(limit);
    drive(condition, limitUs > NEVER - nowUs ? NEVER : nowUs + limitUs);
    return condition.getAsBoolean();
  }

  private void drive(BooleanSupplier condition, long untilUs) {
    lock.lock();
    try {
      if (run != null) {
        throw new IllegalStateException("Another thread is driving this clock");
      }
      Run mine = new Run(condition, untilUs);
      run = mine;
      dispatch();
      while (!mine.done) {
        halted.await();
      }
      if (mine.failure instanceof Error error) {
        throw error;
      } else if (mine.failure instanceof RuntimeException exception) {
        throw exception;
      }
    } catch (InterruptedException e) {
      run = null;
      Thread.currentThread().interrupt();
    } finally {
      lock.unlock();
    }
  }

  private void enqueue(Participant participant, long deadlineUs) {
    participant.hasTurn = false;
    participant.deadlineUs = Math.max(deadlineUs, nowUs);
    participant.ticket = nextTicket++;
    waiting.add(participant);
  }

  /** Gives the turn to the next thread if none has it, moving time on where that is needed. */
  private void dispatch() {
    if (running > 0) {
      return;
    }
    Participant next = earliest();
    long dueUs = next == null ? NEVER : next.deadlineUs;
    Run current = run;
    if (current != null && dueUs > nowUs && endsBefore(current, dueUs)) {
      current.done = true;
      run = null;
      halted.signalAll();
    }
    if (next != null && dueUs != NEVER && (freeRunning || run != null)) {
      nowUs = dueUs;
      grantTurn(next);
    }
  }

  private boolean endsBefore(Run current, long dueUs) {
    try {
      if (current.condition.getAsBoolean()) {
        return true;
      }
    } catch (RuntimeException | Error e) {
      current.failure = e;
      return true;
    }
    if (dueUs <= current.untilUs) {
      return false;
    }
    nowUs = Math.max(nowUs, current.untilUs);
    return true;
  }

  private @Nullable Participant earliest() {
    Participant best = null;
    for (Participant candidate : waiting) {
      if (best == null
          || candidate.deadlineUs < best.deadlineUs
          || (candidate.deadlineUs == best.deadlineUs && candidate.ticket < best.ticket)) {
        best = candidate;
      }
    }
    return best;
  }

  private void grantTurn(Participant participant) {
    waiting.remove(participant);
    running++;
    participant.hasTurn = true;
    LockSupport.unpark(participant);
  }

  /** One call of {@link #advance} or {@link #runUntil}. */
  private static final class Run {
    final BooleanSupplier condition;
    final long untilUs;
    boolean done;
    @Nullable Throwable failure;

    Run(BooleanSupplier condition, long untilUs) {
      this.condition = condition;
      this.untilUs = untilUs;
    }
  }

  private final class Participant extends Thread {
    private final Runnable body;
    volatile boolean hasTurn;
    boolean permit;
    boolean keepsTurn;
    long deadlineUs;
    long ticket;

    Participant(String name, Runnable body) {
      super(name);
      this.body = body;
      setDaemon(true);
    }

    VirtualClock clock() {
      return VirtualClock.this;
    }

    @Override
    public synchronized void start() {
      lock.lock();
      try {
        super.start();
        enqueue(this, nowUs);
        if (isInterrupted()) {
          grantTurn(this);
        }
        dispatch();
      } finally {
        lock.unlock();
      }
    }

    /** Takes the turn here and now, so that time cannot move before the thread has reacted. */
    @Override
    public void interrupt() {
      lock.lock();
      try {
        super.interrupt();
        if (waiting.contains(this)) {
          grantTurn(this);
        }
      } finally {
        lock.unlock();
      }
    }

    @Override
    public void run() {
      try {
        awaitTurn();
        body.run();
      } finally {
        lock.lock();
        try {
          running--;
          dispatch();
        } finally {
          lock.unlock();
        }
      }
    }

    void awaitTurn() {
      while (!hasTurn) {
        LockSupport.park(VirtualClock.this);
      }
    }
  }
}
