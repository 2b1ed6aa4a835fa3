package dev.kinora.player.internal.sound;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class StallWatchTest {
  private final StallWatch watch = new StallWatch();

  @Test
  void allowsThreeSecondsForAStart() {
    watch.expectStart(0);
    assertThat(firstStallUs()).isEqualTo(3_000_000);
  }

  @Test
  void allowsOneSecondOnceTheDeviceHasMoved() {
    watch.moved(0);
    assertThat(firstStallUs()).isEqualTo(1_000_000);
  }

  @Test
  void doesNotBlameTheDeviceForAStoppedProcess() {
    watch.moved(0);
    assertThat(watch.isStalled(60_000_000)).isFalse();
  }

  private long firstStallUs() {
    long nowUs = 0;
    while (nowUs < 10_000_000 && !watch.isStalled(nowUs)) {
      nowUs += 50_000;
    }
    return nowUs;
  }
}
