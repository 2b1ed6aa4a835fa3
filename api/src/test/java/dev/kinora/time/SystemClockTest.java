package dev.kinora.time;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.locks.LockSupport;
import org.junit.jupiter.api.Test;

class SystemClockTest {
  @Test
  void anUnparkSurvivesAWaitForALock() throws InterruptedException {
    Clock clock = Clock.system();
    AtomicBoolean woke = new AtomicBoolean();
    Thread thread =
        clock.newThread(
            "waiter",
            () -> {
              clock.unpark(Thread.currentThread());
              // What a contended lock does.
              LockSupport.park();
              clock.parkUntil(Clock.NEVER);
              woke.set(true);
            });
    thread.start();
    thread.join();
    assertThat(woke).isTrue();
  }
}
