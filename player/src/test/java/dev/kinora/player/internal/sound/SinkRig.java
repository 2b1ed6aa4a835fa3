package dev.kinora.player.internal.sound;

import static org.assertj.core.api.Assertions.assertThat;

import dev.kinora.engine.audio.PcmFormat;
import dev.kinora.time.VirtualClock;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;

/** Drives a sink on a fake device as the engine does, and fails if the count falls or jumps. */
final class SinkRig {
  static final int FRAMES_PER_MS = 48;

  final VirtualClock clock = VirtualClock.manual();
  final FakeDevice device = new FakeDevice(clock);
  final JavaSoundSink sink = new JavaSoundSink(clock, device);
  final List<String> losses = new ArrayList<>();

  /** The number of the first frame since the last flush. */
  int first = 1;

  int written;

  /** How many frames there are to write. */
  int length = Integer.MAX_VALUE;

  private int sinceTopUpMs;

  void start() {
    sink.open(new PcmFormat(48_000, 2), losses::add);
    written = 0;
    topUp();
    sink.play();
  }

  void seek() {
    sink.flush();
    first += 1_000_000;
    written = 0;
    topUp();
  }

  void topUp() {
    written += NumberedSound.write(sink, first + written, Math.min(12_000, length - written));
    sinceTopUpMs = 0;
  }

  /** Returns by how many frames the count rose. */
  long run(int ms) {
    long before = sink.playedFrames();
    long last = before;
    for (int i = 0; i < ms; i++) {
      clock.advance(Duration.ofMillis(1));
      long now = sink.playedFrames();
      assertThat(now).isBetween(last, Math.min(written, last + FRAMES_PER_MS * 3 / 2 + 1));
      last = now;
      if (++sinceTopUpMs == 50) {
        topUp();
      }
    }
    return last - before;
  }

  void runToEnd() {
    for (int ms = 0; ms < 10_000 && sink.playedFrames() < length; ms++) {
      run(1);
    }
    assertThat(sink.playedFrames()).isEqualTo(length);
  }

  /** Returns by how much the count is ahead of the speaker. */
  double errorMs() {
    return (first + sink.playedFrames() - device.frameAtSpeaker()) / FRAMES_PER_MS;
  }

  void close() {
    device.become(FakeDevice.Health.WELL);
    sink.close();
    clock.advance(Duration.ofMillis(100));
  }
}
