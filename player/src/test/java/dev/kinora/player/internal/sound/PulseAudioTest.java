package dev.kinora.player.internal.sound;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.kinora.engine.audio.PcmFormat;
import dev.kinora.player.internal.sound.Recording.Stretch;
import dev.kinora.time.Clock;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The sink on the private server of {@code .ci/with-sound}, whose output paces each test. */
@Tag("sound")
class PulseAudioTest {
  private static final String SERVER_PID = System.getenv("KINORA_SOUND_PID");

  private final JavaSoundSink sink = new JavaSoundSink(Clock.system());
  private final List<String> losses = new CopyOnWriteArrayList<>();
  private final Recording recording = new Recording();
  private Process recorder;
  private InputStream monitor;
  private int written;

  @BeforeEach
  void startRecording() throws IOException {
    assumeTrue(SERVER_PID != null, "Run this under .ci/with-sound");
    recorder =
        new ProcessBuilder(
                "parec", "-d", "kinora.monitor", "--format=s16le", "--rate=48000", "--latency=3840")
            .start();
    monitor = recorder.getInputStream();
    // Lets the sound of an earlier test pass.
    monitor.skipNBytes(48_000);
    sink.open(new PcmFormat(48_000, 2), losses::add);
  }

  @AfterEach
  void stopRecording() {
    sink.close();
    if (recorder != null) {
      recorder.destroy();
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 4_800, 30_011})
  void aClipComesOutWholeThoughClosedAtItsEnd(int frames) throws IOException {
    sink.play();
    playUntil(frames, frames);
    sink.close();
    record(30);

    assertThat(recording.withoutSilence()).containsExactly(new Stretch(1, frames));
    assertThat(losses).isEmpty();
  }

  @Test
  void pausesLoseAndRepeatNothing() throws IOException {
    int frames = 96_000;
    for (int stop = 24_000; stop <= frames; stop += 24_000) {
      sink.play();
      playUntil(stop, frames);
      sink.pause();
      record(10);
    }

    assertThat(recording.withoutSilence()).containsExactly(new Stretch(1, frames));
    assertThat(losses).isEmpty();
  }

  @Test
  void aFrozenServerIsReportedAndTimeGoesOn() throws Exception {
    int frames = 48_000;
    sink.play();
    playUntil(10_000, frames);
    signalServer("-STOP");
    try {
      while (sink.playedFrames() < frames) {
        topUp(frames);
        Clock.system().sleep(20_000);
      }
    } finally {
      signalServer("-CONT");
    }

    assertThat(losses).containsExactly("the sound device stopped responding");
  }

  private void playUntil(int played, int frames) throws IOException {
    while (sink.playedFrames() < played) {
      topUp(frames);
      record(1);
    }
  }

  private void topUp(int frames) {
    written += NumberedSound.write(sink, 1 + written, Math.min(12_000, frames - written));
  }

  /** Waits for that many periods of 20 ms, and takes whatever else has come. */
  private void record(int periods) throws IOException {
    int length = Math.max(periods * 960, monitor.available() / 4) * 4;
    ByteBuffer bytes = ByteBuffer.wrap(monitor.readNBytes(length)).order(ByteOrder.LITTLE_ENDIAN);
    assertThat(bytes.remaining()).as("bytes from parec").isEqualTo(length);
    while (bytes.hasRemaining()) {
      recording.add(NumberedSound.read(bytes));
    }
  }

  private static void signalServer(String signal) throws Exception {
    Process kill = new ProcessBuilder("sh", "-c", "kill $0 $1", signal, SERVER_PID).start();
    assertThat(kill.waitFor()).isZero();
  }
}
