package dev.kinora.time;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.Duration;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.Test;

class VirtualClockTest {
  private final List<String> log = new CopyOnWriteArrayList<>();

  private Thread sleeper(Clock clock, String name, long... napsUs) {
    Thread thread =
        clock.newThread(
            name,
            () -> {
              try {
                for (long napUs : napsUs) {
                  clock.sleep(napUs);
                  log.add(name + "@" + clock.nowUs());
                }
              } catch (InterruptedException e) {
                log.add(name + " interrupted@" + clock.nowUs());
              }
            });
    thread.start();
    return thread;
  }

  @Test
  void threadsWakeInOrderOfDeadlineAndThenOfAsking() {
    VirtualClock clock = VirtualClock.manual();
    sleeper(clock, "a", 300, 300);
    sleeper(clock, "b", 200, 400, 1);
    clock.advance(Duration.ofNanos(600_000));
    assertThat(log).containsExactly("b@200", "a@300", "b@600", "a@600");
    clock.advance(Duration.ofSeconds(1));
    assertThat(clock.nowUs()).isEqualTo(1_000_600);
  }

  @Test
  void runUntilStopsAtTheInstantWhenTheConditionHolds() {
    VirtualClock clock = VirtualClock.manual();
    sleeper(clock, "a", 10, 10, 10);
    assertThat(clock.runUntil(() -> log.size() == 2, Duration.ofDays(1))).isTrue();
    assertThat(clock.nowUs()).isEqualTo(20);
    assertThat(clock.runUntil(() -> log.size() == 4, Duration.ofMillis(1))).isFalse();
    assertThat(clock.nowUs()).isEqualTo(1_020);
  }

  @Test
  void aConditionThatThrowsDoesSoOnTheDrivingThread() {
    VirtualClock clock = VirtualClock.manual();
    sleeper(clock, "a", 10);
    assertThatThrownBy(() -> clock.runUntil(() -> log.get(5).isEmpty(), Duration.ofDays(1)))
        .isInstanceOf(IndexOutOfBoundsException.class);
    clock.advance(Duration.ofDays(1));
    assertThat(log).containsExactly("a@10");
  }

  @Test
  void aFreeRunningClockNeedsNoDriver() throws InterruptedException {
    sleeper(VirtualClock.freeRunning(), "a", 86_400_000_000L).join();
    assertThat(log).containsExactly("a@86400000000");
  }

  @Test
  void anInterruptedThreadRunsWhileTimeStandsStill() throws InterruptedException {
    VirtualClock clock = VirtualClock.manual();
    Thread thread = sleeper(clock, "a", 1_000);
    clock.advance(Duration.ZERO);
    thread.interrupt();
    thread.join();
    assertThat(log).containsExactly("a interrupted@0");
  }

  @Test
  void anUnparkBeforeTheParkIsNotLost() {
    VirtualClock clock = VirtualClock.manual();
    clock
        .newThread(
            "a",
            () -> {
              clock.unpark(Thread.currentThread());
              clock.parkUntil(Clock.NEVER);
              log.add("woke@" + clock.nowUs());
            })
        .start();
    clock.advance(Duration.ofSeconds(1));
    assertThat(log).containsExactly("woke@0");
  }
}
