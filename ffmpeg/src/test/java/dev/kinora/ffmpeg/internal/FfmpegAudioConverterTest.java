package dev.kinora.ffmpeg.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.within;

import dev.kinora.engine.audio.PcmFormat;
import java.nio.FloatBuffer;
import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FfmpegAudioConverterTest {
  private static final PcmFormat MONO = new PcmFormat(48_000, 1);
  private static final PcmFormat STEREO = new PcmFormat(48_000, 2);

  private static float[] tone(int hertz, int sampleRate, int frames) {
    float[] samples = new float[frames];
    for (int i = 0; i < frames; i++) {
      samples[i] = (float) (0.8 * Math.sin(2 * Math.PI * hertz * i / sampleRate));
    }
    return samples;
  }

  /** Feeds the samples in pieces of that many, and drains. */
  private static float[] run(FfmpegAudioConverter converter, float[] samples, int piece) {
    FloatBuffer all = FloatBuffer.allocate(100_000);
    for (int i = 0; i < samples.length; i += piece) {
      FloatBuffer input = FloatBuffer.wrap(samples, i, Math.min(piece, samples.length - i));
      all.put(converter.process(input));
      assertThat(input.hasRemaining()).isFalse();
    }
    all.put(converter.drain());
    return Arrays.copyOf(all.array(), all.position());
  }

  private static float[] convert(PcmFormat from, PcmFormat to, float... samples) {
    try (FfmpegAudioConverter converter = new FfmpegAudioConverter(from, to)) {
      return run(converter, samples, samples.length);
    }
  }

  @ParameterizedTest
  @CsvSource({"44100, 48000", "48000, 44100", "8000, 48000", "192000, 48000", "44101, 48000"})
  void aToneKeepsItsPitchLevelAndPhase(int from, int to) {
    float[] actual = convert(new PcmFormat(from, 1), new PcmFormat(to, 1), tone(997, from, from));
    assertThat(actual).hasSize(to);
    assertThat(Arrays.copyOfRange(actual, 200, to - 200))
        .containsExactly(Arrays.copyOfRange(tone(997, to, to), 200, to - 200), within(0.001f));
  }

  @Test
  void aToneTooHighForTheOutputIsRemovedAndNotFoldedDown() {
    float[] actual = convert(MONO, new PcmFormat(16_000, 1), tone(12_000, 48_000, 4800));
    assertThat(Arrays.copyOfRange(actual, 100, 1500))
        .containsExactly(new float[1400], within(0.001f));
  }

  @Test
  void anyAmountInAnyPiecesComesOutAtItsExactLength() {
    Random random = new Random(3);
    int[] rates = {8000, 11_025, 22_050, 44_100, 48_000, 96_000, 384_000};
    for (int round = 0; round < 200; round++) {
      int from = rates[random.nextInt(rates.length)];
      int to = rates[random.nextInt(rates.length - 1)];
      int frames = random.nextInt(round % 2 == 0 ? 40 : 6000);
      try (var converter = new FfmpegAudioConverter(new PcmFormat(from, 1), new PcmFormat(to, 1))) {
        assertThat(run(converter, tone(440, from, frames), 1 + random.nextInt(1500)))
            .as("%s frames from %s to %s Hz", frames, from, to)
            .hasSize((int) Math.round((double) frames * to / from));
      }
    }
  }

  @Test
  void whatIsHeldIsWhatADrainGives() {
    try (var converter = new FfmpegAudioConverter(new PcmFormat(8000, 1), MONO)) {
      converter.process(FloatBuffer.wrap(tone(440, 8000, 800)));
      long heldUs = converter.heldUs();
      assertThat(heldUs).isBetween(1000L, 4000L);
      assertThat(MONO.durationUs(converter.drain().remaining())).isCloseTo(heldUs, within(21L));
      assertThat(converter.heldUs()).isZero();
    }
  }

  @Test
  void afterADrainItIsAsNew() {
    try (var converter = new FfmpegAudioConverter(new PcmFormat(44_100, 1), STEREO)) {
      float[] tone = tone(440, 44_100, 5001);
      float[] first = run(converter, tone, 1024);
      assertThat(converter.drain().hasRemaining()).isFalse();
      assertThat(run(converter, tone, 7)).containsExactly(first, within(1e-6f));
    }
  }

  @Test
  void monoIsAtFullLevelInBothEarsWhateverItsMask() {
    for (long mask : new long[] {0, 0x1, 0x4, 0x8}) {
      assertThat(convert(new PcmFormat(48_000, 1, mask), STEREO, 0.75f))
          .containsExactly(0.75f, 0.75f);
    }
  }

  @Test
  void stereoBecomesItsMeanInMonoAndStaysInFrontInSurround() {
    assertThat(convert(STEREO, MONO, 0.5f, 0.25f)).containsExactly(0.375f);
    assertThat(convert(STEREO, new PcmFormat(48_000, 6), 0.5f, 0.25f))
        .containsExactly(0.5f, 0.25f, 0, 0, 0, 0);
  }

  @ParameterizedTest
  @CsvSource({"0, 1, 0", "1, 0, 1", "2, 0.7071, 0.7071", "3, 0, 0", "4, 0.7071, 0", "5, 0, 0.7071"})
  void surroundFoldsToStereoInTheProportionsOfBs775(int channel, float left, float right) {
    float[] frame = new float[6];
    frame[channel] = 1 + 2 * 0.7071f;
    for (long mask : new long[] {0, 0x3F, 0x60F}) {
      assertThat(convert(new PcmFormat(48_000, 6, mask), STEREO, frame))
          .containsExactly(new float[] {left, right}, within(0.001f));
    }
  }

  @Test
  void sideSurroundsMoveToTheBackWhereThereAreNoSides() {
    float[] frame = {0.1f, 0.2f, 0.3f, 0.4f, 0.5f, 0.6f};
    assertThat(convert(new PcmFormat(48_000, 6, 0x60F), new PcmFormat(48_000, 6, 0x3F), frame))
        .containsExactly(frame);
  }

  @Test
  void anyLayoutIsHeardAtFullScaleWithoutClipping() {
    Random random = new Random(5);
    for (int channels = 1; channels <= 64; channels++) {
      for (long mask : new long[] {0, 0x3, randomMask(random, channels)}) {
        int outputs = 1 + random.nextInt(64);
        for (PcmFormat to :
            new PcmFormat[] {
              MONO,
              STEREO,
              new PcmFormat(48_000, channels),
              new PcmFormat(48_000, outputs, randomMask(random, outputs))
            }) {
          PcmFormat from = new PcmFormat(48_000, channels, mask);
          float[] loud = new float[channels];
          Arrays.fill(loud, 1);
          float[] mixed = convert(from, to, loud);
          assertThat(mixed).hasSize(to.channelCount());
          Arrays.sort(mixed);
          assertThat(mixed[mixed.length - 1]).as("%s to %s", from, to).isCloseTo(1, within(1e-5f));
        }
      }
    }
  }

  private static long randomMask(Random random, int channels) {
    long mask = 0;
    while (Long.bitCount(mask) < channels) {
      mask |= 1L << random.nextInt(Math.min(64, channels + 18));
    }
    return mask;
  }

  @Test
  void misuseIsRefused() {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> new FfmpegAudioConverter(new PcmFormat(48_000, 65), STEREO));
    assertThatIllegalArgumentException()
        .isThrownBy(() -> new FfmpegAudioConverter(new PcmFormat(7, 1), STEREO))
        .withMessageContaining("7 Hz");
    FfmpegAudioConverter converter = new FfmpegAudioConverter(STEREO, MONO);
    assertThatIllegalArgumentException()
        .isThrownBy(() -> converter.process(FloatBuffer.allocate(3)));
    converter.close();
    converter.close();
    assertThat(converter.heldUs()).isZero();
    assertThatIllegalStateException().isThrownBy(() -> converter.process(FloatBuffer.allocate(2)));
    assertThatIllegalStateException().isThrownBy(converter::drain);
  }
}
