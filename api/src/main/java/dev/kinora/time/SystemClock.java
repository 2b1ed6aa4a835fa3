package dev.kinora.time;

import java.util.concurrent.TimeUnit;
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
    Thread thread = new Thread(body, name);
    thread.setDaemon(true);
    return thread;
  }

  @Override
  public void parkUntil(long deadlineUs) {
    if (deadlineUs == NEVER) {
      LockSupport.park(this);
    } else {
      LockSupport.parkNanos(this, TimeUnit.MICROSECONDS.toNanos(deadlineUs - nowUs()));
    }
  }

  @Override
  public void unpark(Thread thread) {
    LockSupport.unpark(thread);
  }
}
