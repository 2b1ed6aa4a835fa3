package dev.kinora.time;

import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.locks.LockSupport;

final class SystemClock implements Clock {
  static final SystemClock INSTANCE = new SystemClock();

  private final long originNs = System.nanoTime();

  private SystemClock() {}

  @Override
  public long nowUs() {
    return (System.nanoTime() - originNs) / 1000;
  }

  @Override
  public long currentTimeMillis() {
    return System.currentTimeMillis();
  }

  @Override
  public Thread newThread(String name, Runnable body) {
    return new ClockThread(name, body);
  }

  @Override
  public void parkUntil(long deadlineUs) {
    ClockThread self = Thread.currentThread() instanceof ClockThread own ? own : null;
    if (self != null && self.permit.getAndSet(false)) {
      return;
    }
    if (deadlineUs == NEVER) {
      LockSupport.park(this);
    } else {
      LockSupport.parkNanos(this, TimeUnit.MICROSECONDS.toNanos(deadlineUs - nowUs()));
    }
    if (self != null) {
      self.permit.getAndSet(false);
    }
  }

  @Override
  public void unpark(Thread thread) {
    if (thread instanceof ClockThread own) {
      own.permit.set(true);
    }
    LockSupport.unpark(thread);
  }

  private static final class ClockThread extends Thread {
    /** The permit of {@link LockSupport} is not enough: waiting for any lock can use it up. */
    final AtomicBoolean permit = new AtomicBoolean();

    ClockThread(String name, Runnable body) {
      super(body, name);
      setDaemon(true);
    }
  }
}
