package dev.kinora.player.internal.sound;

import static dev.kinora.player.internal.sound.SinkRig.FRAMES_PER_MS;
import static org.assertj.core.api.Assertions.assertThat;

import dev.kinora.engine.audio.PcmFormat;
import dev.kinora.player.internal.sound.FakeDevice.Kind;
import dev.kinora.player.internal.sound.Recording.Stretch;
import java.time.Duration;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The sink on devices that work. */
class JavaSoundSinkTest {
  private final SinkRig rig = new SinkRig();
  private final JavaSoundSink sink = rig.sink;
  private final FakeDevice device = rig.device;

  @AfterEach
  void closeAndCheckThatNothingWasLostOrLeftOpen() {
    rig.close();
    assertThat(rig.losses).isEmpty();
    assertThat(device.openLines).isZero();
  }

  @ParameterizedTest
  @CsvSource({"44100,44100", "48000,48000", "22050,44100", "88200,44100", "8000,48000"})
  void opensAsStereoAtACommonRateWithoutTouchingTheDevice(int source, int expected) {
    assertThat(sink.open(new PcmFormat(source, 6, 0x3F), rig.losses::add))
        .isEqualTo(new PcmFormat(expected, 2));
    assertThat(device.calls).isZero();
  }

  @Test
  void holdsAQuarterOfASecond() {
    rig.start();
    rig.topUp();
    assertThat(rig.written).isEqualTo(250 * FRAMES_PER_MS);
  }

  @ParameterizedTest
  @CsvSource({
    "PLAIN, 960, 48000, 0",
    "PLAIN, 48, 48000, 0",
    "PLAIN, 512, 48050, 2000",
    "PLAIN, 2048, 47950, 2000",
    "LEAPS_AT_START, 960, 48010, 3000"
  })
  void countFollowsTheSpeakerSmoothly(Kind kind, int periodFrames, int rate, int jitterUs) {
    device.kind = kind;
    device.periodFrames = periodFrames;
    device.rate = rate;
    device.jitterUs = jitterUs;
    rig.start();
    rig.run(1500);
    for (int i = 0; i < 500; i++) {
      assertThat(rig.run(20)).isBetween(940L, 980L);
      assertThat(rig.errorMs()).isBetween(-5.0, 5.0);
    }
    assertThat(device.recording.stretches()).hasSize(1);
  }

  @ParameterizedTest
  @EnumSource(Kind.class)
  void countWaitsForADeviceThatIsSlowToStart(Kind kind) {
    device.kind = kind;
    device.startLatencyUs = 700_000;
    rig.start();
    assertThat(rig.run(700)).isZero();
    rig.run(50);
    assertThat(rig.errorMs()).isBetween(-8.0, 0.0);
  }

  @ParameterizedTest
  @EnumSource(Kind.class)
  void pausesLoseAndRepeatNothing(Kind kind) {
    device.kind = kind;
    Random random = new Random(1);
    rig.start();
    for (int i = 0; i < 20; i++) {
      rig.run(300 + random.nextInt(900));
      sink.pause();
      assertThat(rig.run(random.nextInt(400))).isZero();
      sink.play();
    }
    rig.run(2000);
    assertThat(rig.errorMs()).isBetween(-3.0, 3.0);
    assertThat(device.recording.withoutSilence()).hasSize(1);
  }

  @ParameterizedTest
  @EnumSource(Kind.class)
  void recoversFromAHeldPauseKey(Kind kind) {
    device.kind = kind;
    rig.start();
    for (int i = 0; i < 50; i++) {
      rig.run(33);
      sink.pause();
      rig.run(33);
      sink.play();
    }
    rig.run(2000);
    assertThat(rig.errorMs()).isBetween(-3.0, 3.0);
  }

  @Test
  void aResumeSoonAfterTheStartDoesNotWaitForThePosition() {
    device.kind = Kind.LEAPS_AT_START;
    rig.start();
    rig.run(30);
    sink.pause();
    rig.run(30);
    sink.play();
    assertThat(rig.run(20)).isPositive();
  }

  @Test
  void leavesTheDeviceAloneWhilePausedOrOutOfSound() {
    rig.length = 48_000;
    rig.start();
    rig.run(500);
    sink.pause();
    rig.run(1);
    long calls = device.calls;
    rig.run(5000);
    assertThat(device.calls).isEqualTo(calls);

    sink.play();
    rig.runToEnd();
    rig.run(100);
    calls = device.calls;
    rig.run(5000);
    assertThat(device.calls).isEqualTo(calls);
  }

  @ParameterizedTest
  @EnumSource(Kind.class)
  void afterManySeeksPlaysFromTheLast(Kind kind) {
    device.kind = kind;
    Random random = new Random(2);
    rig.start();
    for (int i = 0; i < 100; i++) {
      rig.run(random.nextInt(40));
      rig.seek();
      assertThat(sink.playedFrames()).isZero();
    }
    rig.run(100);
    assertThat(rig.errorMs()).isBetween(-8.0, 3.0);
    List<Stretch> stretches = device.recording.stretches();
    assertThat(stretches.get(stretches.size() - 1).first()).isEqualTo(rig.first);
    assertThat(device.opens).isOne();
  }

  @Test
  void aSeekWhilePausedStaysPaused() {
    rig.start();
    rig.run(500);
    sink.pause();
    rig.seek();
    assertThat(rig.run(500)).isZero();
    assertThat(device.recording.last()).isLessThan(rig.first);
  }

  @Test
  void soundThatArrivesInPiecesAfterASeekHasNoGap() {
    rig.length = 0;
    rig.start();
    for (int i = 0; i < 12; i++) {
      rig.length += 1024;
      rig.topUp();
      rig.run(30);
    }
    rig.runToEnd();
    assertThat(device.recording.stretches()).containsExactly(new Stretch(1, rig.length));
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 500, 4800, 7680, 9000, 50_001})
  void aClipIsHeardToItsLastFrameThoughClosedAtOnce(int frames) {
    device.kind = Kind.LEAPS_AT_START;
    rig.length = frames;
    rig.start();
    rig.runToEnd();
    sink.pause();
    rig.close();
    assertThat(device.recording.stretches()).containsExactly(new Stretch(1, frames));
  }

  @Test
  void theLineRunsOnAfterTheLastFrameInCaseTheCountIsEarly() {
    rig.length = 20_000;
    rig.start();
    rig.runToEnd();
    sink.close();
    rig.clock.advance(Duration.ofMillis(50));
    assertThat(device.openLines).isOne();
  }

  @ParameterizedTest
  @ValueSource(ints = {100, 200, 240, 300, 5000})
  void anUnderrunLosesNothingAndIsNotCounted(int starvedMs) {
    device.kind = Kind.LEAPS_AT_START;
    rig.start();
    rig.run(1000);
    rig.length = rig.written;
    rig.run(starvedMs);
    rig.length = Integer.MAX_VALUE;
    rig.run(1500);
    assertThat(rig.errorMs()).isBetween(-3.0, 3.0);
    assertThat(device.recording.withoutSilence()).hasSize(1);
  }

  @Test
  void reopeningAtOnceUsesOneLineAtATime() {
    for (int i = 0; i < 5; i++) {
      rig.start();
      assertThat(rig.run(100)).isPositive();
      assertThat(device.openLines).isOne();
      sink.close();
    }
  }

  @Test
  void closingEndsTheThread() throws InterruptedException {
    rig.start();
    rig.run(100);
    Thread thread = device.caller;
    rig.close();
    thread.join();
    assertThat(thread).isNotSameAs(Thread.currentThread());
  }
}
