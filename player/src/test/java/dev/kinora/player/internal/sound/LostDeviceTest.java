package dev.kinora.player.internal.sound;

import static dev.kinora.player.internal.sound.SinkRig.FRAMES_PER_MS;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.kinora.engine.audio.PcmFormat;
import dev.kinora.player.internal.sound.FakeDevice.Health;
import java.time.Duration;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class LostDeviceTest {
  private final SinkRig rig = new SinkRig();
  private final FakeDevice device = rig.device;

  @AfterEach
  void closeAndCheckThatNothingIsLeftOpen() {
    rig.close();
    assertThat(device.openLines).isZero();
  }

  @ParameterizedTest
  @CsvSource({
    "MISSING, 1, no sound device was found",
    "STILL, 3001, the sound device stopped responding",
    "HUNG, 3001, the sound device stopped responding"
  })
  void keepsTimeWithADeviceThatNeverWorks(Health health, int noticedMs, String reason) {
    device.become(health);
    rig.start();
    rig.run(noticedMs);
    assertKeepsTime();
    rig.seek();
    assertKeepsTime();
    rig.sink.pause();
    assertThat(rig.run(100)).isZero();
    rig.sink.play();
    assertKeepsTime();
    assertThat(rig.losses).containsExactly(reason);
  }

  @ParameterizedTest
  @CsvSource({
    "MISSING, 10, the sound device went away",
    "STILL, 1010, the sound device stopped responding",
    "HUNG, 1010, the sound device stopped responding"
  })
  void keepsTimeToTheEndWhenTheDeviceFailsInMidPlay(Health health, int noticedMs, String reason) {
    rig.length = 5 * 48_000;
    rig.start();
    rig.run(1000);
    device.become(health);
    rig.run(noticedMs);
    assertKeepsTime();
    rig.runToEnd();
    assertThat(rig.losses).containsExactly(reason);
  }

  @ParameterizedTest
  @EnumSource(names = {"MISSING", "STILL", "HUNG"})
  void soundComesBackAtAResume(Health health) {
    rig.start();
    rig.run(1000);
    device.become(health);
    rig.run(2000);
    device.become(Health.WELL);
    rig.sink.pause();
    rig.run(10);
    rig.sink.play();
    rig.run(1500);
    assertThat(rig.errorMs()).isBetween(-3.0, 3.0);
    assertThat(device.recording.stretches()).hasSize(2);
    assertThat(rig.losses).hasSize(1);
  }

  @Test
  void soundComesBackAtASeek() {
    device.become(Health.MISSING);
    rig.start();
    rig.run(500);
    device.become(Health.WELL);
    rig.seek();
    rig.run(500);
    assertThat(device.recording.stretches().get(0).first()).isEqualTo(rig.first);
  }

  @Test
  void aHungCallDoesNotCostAThreadAtEveryOpen() {
    device.become(Health.HUNG);
    for (int i = 0; i < 3; i++) {
      rig.start();
      rig.run(3001);
      assertKeepsTime();
      rig.sink.close();
    }
    assertThat(device.opens).isOne();
    assertThat(rig.losses).hasSize(3);
  }

  @ParameterizedTest
  @EnumSource(names = {"STILL", "HUNG"})
  void aShortHitchIsRiddenOut(Health health) {
    rig.start();
    rig.run(1000);
    device.become(health);
    rig.run(400);
    device.become(Health.WELL);
    rig.run(2000);
    assertThat(rig.errorMs()).isBetween(-3.0, 3.0);
    assertThat(device.recording.withoutSilence()).hasSize(1);
    assertThat(rig.losses).isEmpty();
  }

  @Test
  void anUncheckedFailureOfTheDriverIsALossToo() {
    JavaSoundSink sink =
        new JavaSoundSink(
            rig.clock,
            format -> {
              throw new IllegalStateException("broken driver");
            });
    sink.open(new PcmFormat(48_000, 2), rig.losses::add);
    rig.clock.runUntil(() -> !rig.losses.isEmpty(), Duration.ofSeconds(1));
    sink.close();
    assertThat(rig.losses).containsExactly("the sound device failed");
  }

  private void assertKeepsTime() {
    assertThat(rig.run(1000)).isCloseTo(1000L * FRAMES_PER_MS, within(1L));
  }
}
