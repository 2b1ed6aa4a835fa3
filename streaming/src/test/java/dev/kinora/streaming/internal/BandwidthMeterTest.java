package dev.kinora.streaming.internal;

import static org.assertj.core.api.Assertions.assertThat;

import dev.kinora.streaming.internal.BandwidthMeter.Transfer;
import dev.kinora.time.VirtualClock;
import java.time.Duration;
import org.junit.jupiter.api.Test;

class BandwidthMeterTest {
  private final VirtualClock clock = VirtualClock.manual();
  private final BandwidthMeter meter = new BandwidthMeter(clock);

  @Test
  void startsAtOneMegabit() {
    assertThat(meter.estimate()).isEqualTo(1_000_000);
    assertThat(meter.latencyUs()).isZero();
  }

  @Test
  void theWaitForAnAnswerIsLatencyAndNotSlowness() {
    load(300, 250_000, 500);
    assertThat(meter.estimate()).isEqualTo(4_000_000);
    assertThat(meter.latencyUs()).isEqualTo(300_000);
  }

  @Test
  void transfersThatShareTheLinkAddUp() {
    Transfer video = connected();
    Transfer audio = connected();
    pass(500);
    video.received(150_000);
    audio.received(100_000);
    audio.end();
    pass(500);
    video.received(250_000);
    video.end();
    assertThat(meter.estimate()).isEqualTo(4_000_000);
  }

  @Test
  void pausesAndIdleTimeDoNotCount() {
    Transfer transfer = connected();
    pass(250);
    transfer.received(125_000);
    transfer.pause();
    pass(30_000);
    transfer.resume();
    pass(250);
    transfer.received(125_000);
    transfer.end();
    pass(30_000);
    load(0, 250_000, 500);
    assertThat(meter.estimate()).isEqualTo(4_000_000);
  }

  @Test
  void tinyTransfersDoNotLowerTheEstimate() {
    load(50, 1_000_000, 1_000);
    for (int i = 0; i < 100; i++) {
      load(50, 700, 40);
    }
    assertThat(meter.estimate()).isEqualTo(8_000_000);
  }

  @Test
  void aTinyBodyThatComesWithItsHeadersDoesNotRaiseTheEstimate() {
    load(100, 700, 0);
    assertThat(meter.estimate()).isEqualTo(1_000_000);
  }

  @Test
  void transfersThatTakeNoTimeAreVeryFastHoweverSmall() {
    load(0, 700, 0);
    assertThat(meter.estimate()).isGreaterThan(100_000_000);
  }

  @Test
  void oneInstantAnswerIsSoonForgotten() {
    load(0, 1_000_000, 0);
    for (int i = 0; i < 10; i++) {
      load(0, 250_000, 1_000);
    }
    assertThat(meter.estimate()).isBetween(2_000_000L, 4_000_000L);
  }

  @Test
  void followsAFallAndARecovery() {
    load(0, 10_000_000, 10_000);
    for (int i = 0; i < 20; i++) {
      load(0, 50_000, 1_000);
    }
    assertThat(meter.estimate()).isBetween(400_000L, 600_000L);
    for (int i = 0; i < 5; i++) {
      load(0, 50_000, 50);
    }
    assertThat(meter.estimate()).isGreaterThan(2_000_000);
  }

  @Test
  void anAnswerThatBringsNothingLowersTheEstimate() {
    load(0, 1_000_000, 1_000);
    load(0, 0, 10_000);
    assertThat(meter.estimate()).isLessThan(1_000_000);
  }

  @Test
  void callsOutOfTurnChangeNothing() {
    meter.begin().end();
    Transfer ended = connected();
    ended.end();
    ended.end();
    ended.resume();
    ended.connected(true);
    ended.received(1_000_000);
    pass(5_000);
    load(0, 250_000, 500);
    assertThat(meter.estimate()).isEqualTo(4_000_000);
  }

  private void load(long latencyMs, int bytes, long durationMs) {
    Transfer transfer = meter.begin();
    pass(latencyMs);
    transfer.connected(true);
    pass(durationMs);
    transfer.received(bytes);
    transfer.end();
  }

  private Transfer connected() {
    Transfer transfer = meter.begin();
    transfer.connected(true);
    return transfer;
  }

  private void pass(long ms) {
    clock.advance(Duration.ofMillis(ms));
  }
}
