package dev.kinora.engine.internal;

import static org.assertj.core.api.Assertions.assertThat;

import dev.kinora.ErrorCode;
import dev.kinora.PlaybackException;
import dev.kinora.engine.EngineContext;
import dev.kinora.engine.audio.DeviceVolumeControl;
import dev.kinora.time.VirtualClock;
import java.lang.reflect.Proxy;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class DeviceVolumeLinkTest {
  private final VirtualClock clock = VirtualClock.manual();
  private final Device device = new Device();
  private final List<String> reports = new ArrayList<>();
  private final List<PlaybackException> warnings = new ArrayList<>();
  private Thread thread;
  private DeviceVolumeLink link;

  @BeforeEach
  void start() {
    link =
        new DeviceVolumeLink(
            device, context(), (volume, muted) -> reports.add(volume + (muted ? " muted" : "")));
    advanceMs(0);
  }

  @AfterEach
  void end() throws InterruptedException {
    link.close();
    thread.join();
  }

  @Test
  void reportsTheFirstReadingAndThenEachOutsideChangeOnce() {
    device.volume = 70;
    advanceMs(1000);
    device.muted = true;
    advanceMs(5000);

    assertThat(reports).containsExactly("50", "70", "70 muted");
  }

  @Test
  void appliesOnlyTheNewestWishAndAtOnce() {
    link.set(10, false);
    link.set(20, false);
    assertThat(link.hasPendingWish()).isTrue();

    advanceMs(0);

    assertThat(device.calls).containsExactly("20", "unmute");
    assertThat(link.hasPendingWish()).isFalse();
  }

  @Test
  void mutesBeforeChangingTheVolume() {
    link.set(90, true);
    advanceMs(0);

    assertThat(device.calls).containsExactly("mute", "90");
  }

  @Test
  void doesNotReportTheRoundingOfItsOwnValue() {
    link.set(37, false);
    advanceMs(5000);

    assertThat(device.volume).isEqualTo(30);
    assertThat(reports).containsExactly("50");
  }

  @Test
  void dropsAReadingThatAWishOvertook() {
    device.volume = 70;
    device.readingTakesUs = 300_000;
    advanceMs(1100);

    link.set(20, false);
    advanceMs(4000);
    device.readingTakesUs = 0;
    advanceMs(1000);

    assertThat(device.volume).isEqualTo(20);
    assertThat(reports).containsExactly("50");
  }

  @Test
  void warnsOnceOfAFailingControlAndReportsTheTruthWhenItRecovers() {
    device.broken = true;
    link.set(20, false);
    advanceMs(5000);
    device.broken = false;
    advanceMs(1000);

    assertThat(warnings).hasSize(1);
    assertThat(warnings.get(0).errorCode).isEqualTo(ErrorCode.OUTPUT);
    assertThat(warnings.get(0)).hasMessage("Cannot control the device volume: unplugged");
    assertThat(reports).containsExactly("50", "50");
  }

  @Test
  void bringsAReadingIntoRange() {
    device.volume = 150;
    advanceMs(1000);

    assertThat(reports).containsExactly("50", "100");
  }

  @Test
  void closingAppliesTheLastWishAndNoLaterOne() throws InterruptedException {
    link.set(20, false);
    link.close();
    link.set(90, false);
    thread.join();

    assertThat(device.volume).isEqualTo(20);
  }

  private void advanceMs(long durationMs) {
    clock.advance(Duration.ofMillis(durationMs));
  }

  /** Returns a context that fails on anything the link has no business with. */
  private EngineContext context() {
    return (EngineContext)
        Proxy.newProxyInstance(
            EngineContext.class.getClassLoader(),
            new Class<?>[] {EngineContext.class},
            (proxy, method, arguments) ->
                switch (method.getName()) {
                  case "clock" -> clock;
                  case "warn" -> warnings.add((PlaybackException) arguments[0]);
                  case "startThread" -> {
                    thread = clock.newThread("volume", (Runnable) arguments[1]);
                    thread.start();
                    yield thread;
                  }
                  default -> throw new AssertionError(method);
                });
  }

  /** A device with ten steps of volume. */
  private final class Device implements DeviceVolumeControl {
    final List<String> calls = new ArrayList<>();
    int volume = 50;
    boolean muted;
    boolean broken;
    long readingTakesUs;

    @Override
    public int volume() {
      failIfBroken();
      int reading = volume;
      long doneUs = clock.nowUs() + readingTakesUs;
      while (clock.nowUs() < doneUs) {
        clock.parkUntil(doneUs);
      }
      return reading;
    }

    @Override
    public void setVolume(int volume) {
      failIfBroken();
      calls.add(Integer.toString(volume));
      this.volume = volume - volume % 10;
    }

    @Override
    public boolean isMuted() {
      return muted;
    }

    @Override
    public void setMuted(boolean muted) {
      calls.add(muted ? "mute" : "unmute");
      this.muted = muted;
    }

    private void failIfBroken() {
      if (broken) {
        throw new IllegalStateException("unplugged");
      }
    }
  }
}
