package dev.kinora.player;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;

import dev.kinora.engine.audio.AudioSink;
import dev.kinora.engine.audio.PcmFormat;
import dev.kinora.engine.audio.SilentAudioSink;
import dev.kinora.time.VirtualClock;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.FloatBuffer;
import java.nio.file.Path;
import java.time.Duration;
import javax.sound.sampled.AudioInputStream;
import javax.sound.sampled.AudioSystem;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class WavAudioSinkTest {
  private static final PcmFormat MONO = new PcmFormat(8_000, 1);

  private final VirtualClock clock = VirtualClock.manual();
  private final AudioSink silent = new SilentAudioSink(clock);
  private Path path;

  @BeforeEach
  void nameTheFile(@TempDir Path directory) {
    path = directory.resolve("out.wav");
  }

  @ParameterizedTest
  @CsvSource({"1, 44", "2, 44", "6, 68"})
  void writesAFileThatJavaSoundReads(int channels, int headerBytes) throws Exception {
    WavAudioSink sink = open(path, new PcmFormat(44_100, channels));
    sink.write(FloatBuffer.wrap(new float[] {0, 0.5f, -0.5f, 2, -2, 1 / 32_768f}));
    sink.finish();

    assertThat(path).hasSize(headerBytes + 12);
    assertThat(samples()).containsExactly(0, 16_384, -16_384, 32_767, -32_768, 1);
    assertThat(AudioSystem.getAudioFileFormat(path.toFile()).getFormat())
        .extracting("sampleRate", "channels")
        .containsExactly(44_100f, channels);
  }

  @Test
  void copiesOnlyWhatTheOtherSinkAccepts() throws Exception {
    WavAudioSink sink = open(path, MONO);
    FloatBuffer ramp = FloatBuffer.allocate(8_000);
    for (int i = 0; i < 8_000; i++) {
      ramp.put(i, i / 32_768f);
    }
    sink.write(ramp);
    sink.play();
    clock.advance(Duration.ofMillis(100));
    sink.write(ramp);
    sink.finish();

    assertThat(sink.playedFrames()).isEqualTo(800);
    assertThat(samples()).hasSize(2_800).isSorted().doesNotHaveDuplicates().endsWith(2_799);
  }

  @Test
  void aLaterOpenKeepsTheFormatAndAppends() throws Exception {
    WavAudioSink sink = open(path, MONO);
    sink.write(FloatBuffer.wrap(new float[] {0.5f}));
    sink.close();
    assertThat(sink.open(new PcmFormat(48_000, 2), reason -> {})).isEqualTo(MONO);
    sink.write(FloatBuffer.wrap(new float[] {0.25f}));
    sink.finish();

    assertThat(samples()).containsExactly(16_384, 8_192);
  }

  @Test
  void withNoSoundTheFileIsValidAndEmpty() throws Exception {
    new WavAudioSink(path, silent).finish();
    assertThat(path).hasSize(44);
    assertThat(samples()).isEmpty();
  }

  @Test
  void soundAfterTheFinishLeavesTheFileAlone() throws Exception {
    WavAudioSink sink = open(path, MONO);
    sink.finish();
    FloatBuffer late = FloatBuffer.allocate(10);
    sink.write(late);
    sink.finish();

    assertThat(late.remaining()).isZero();
    assertThat(path).hasSize(44);
  }

  @Test
  void anInterruptedThreadLosesNoSound() throws Exception {
    WavAudioSink sink = open(path, new PcmFormat(192_000, 2));
    Thread.currentThread().interrupt();
    try {
      sink.write(FloatBuffer.allocate(80_000));
      sink.finish();
    } finally {
      Thread.interrupted();
    }
    assertThat(samples()).hasSize(80_000);
  }

  @Test
  void aPathThatCannotBeCreatedFailsAtOnce() {
    assertThatIOException().isThrownBy(() -> new WavAudioSink(path.resolve("x.wav"), silent));
  }

  @Test
  @EnabledOnOs(OS.LINUX)
  void aFullDiskLetsPlaybackGoOnAndFailsTheFinish() throws IOException {
    WavAudioSink sink = open(Path.of("/dev/full"), new PcmFormat(192_000, 2));
    FloatBuffer samples = FloatBuffer.allocate(80_000);
    sink.write(samples);

    assertThat(samples.remaining()).isZero();
    assertThatIOException().isThrownBy(sink::finish);
  }

  private WavAudioSink open(Path file, PcmFormat format) throws IOException {
    WavAudioSink sink = new WavAudioSink(file, silent);
    assertThat(sink.open(format, reason -> {})).isEqualTo(format);
    return sink;
  }

  private short[] samples() throws Exception {
    try (AudioInputStream in = AudioSystem.getAudioInputStream(path.toFile())) {
      short[] samples = new short[(int) in.getFrameLength() * in.getFormat().getChannels()];
      ByteBuffer.wrap(in.readAllBytes())
          .order(ByteOrder.LITTLE_ENDIAN)
          .asShortBuffer()
          .get(samples);
      return samples;
    }
  }
}
