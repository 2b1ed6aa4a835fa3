package dev.kinora.engine.render;

import static dev.kinora.engine.render.Sounds.MONO;
import static dev.kinora.engine.render.Sounds.RATE;
import static dev.kinora.engine.render.Sounds.join;
import static dev.kinora.engine.render.Sounds.largestStep;
import static dev.kinora.engine.render.Sounds.last;
import static dev.kinora.engine.render.Sounds.take;
import static dev.kinora.engine.render.Sounds.through;
import static dev.kinora.engine.render.Sounds.tone;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.kinora.engine.audio.PcmFormat;
import java.nio.FloatBuffer;
import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SilenceSkipperTest {
  private static final int MS = RATE / 1000;
  private static final float[] WORD = tone(RATE / 2.0, 0.5, 50 * MS);

  private final Random random = new Random(1);
  private final SilenceSkipper skipper = new SilenceSkipper(MONO);

  @BeforeEach
  void enable() {
    skipper.setEnabled(true);
  }

  @ParameterizedTest
  @CsvSource({"50, 50", "100, 100", "150, 110", "1100, 300", "9600, 2000", "30000, 2000"})
  void keepsTheEndsOfASilenceAndAFifthOfItsMiddle(int silenceMs, int keptMs) {
    float[] input = join(WORD, hum(silenceMs), WORD, hum(silenceMs));

    float[] output = through(skipper, input, () -> 1024);

    assertThat(output.length).isEqualTo(2 * (WORD.length + keptMs * MS));
    assertThat(skipper.takeSkipped().durationUs()).isEqualTo(2000L * (silenceMs - keptMs));
    assertThat(skipper.takeSkipped().durationUs()).isZero();
  }

  @Test
  void leavesTheSoftEndsOfWordsUntouched() {
    float[] input = join(WORD, hum(1234), WORD);

    float[] output = through(skipper, input, () -> 1024);

    assertThat(Arrays.copyOf(output, 90 * MS)).isEqualTo(Arrays.copyOf(input, 90 * MS));
    assertThat(last(output, 100 * MS)).isEqualTo(last(input, 100 * MS));
  }

  @ParameterizedTest
  @ValueSource(ints = {101, 207, 777, 60_000})
  void cutsWithoutAClick(int silenceMs) {
    float[] input = hum(silenceMs);

    assertThat(largestStep(through(skipper, input, () -> 1024)))
        .isLessThan(1.5 * largestStep(input));
  }

  @Test
  void soundInOneChannelIsNotSilence() {
    SilenceSkipper stereo = new SilenceSkipper(new PcmFormat(RATE, 2));
    stereo.setEnabled(true);
    float[] input = new float[2 * RATE];
    for (int i = 1; i < input.length; i += 2) {
      input[i] = -1024f / 32_768;
    }

    assertThat(through(stereo, input, () -> 1024)).isEqualTo(input);
  }

  @Test
  void givesTheSameOutputForAnyChunking() {
    float[] input = join(hum(330), WORD, hum(90), WORD, hum(1010), WORD, hum(170));

    float[] whole = through(skipper, input, () -> input.length);

    assertThat(through(skipper, input, () -> 1)).isEqualTo(whole);
    assertThat(through(skipper, input, () -> random.nextInt(9000))).isEqualTo(whole);
  }

  @Test
  void givesUpWhatItHoldsWhenDisabledAndThenPassesTheInputItself() {
    float[] input = hum(300);
    float[] before = take(skipper.process(FloatBuffer.wrap(input, 0, 150 * MS)));
    assertThat(skipper.heldUs()).isEqualTo(110_000);

    skipper.setEnabled(false);
    float[] after = take(skipper.process(FloatBuffer.wrap(input, 150 * MS, 150 * MS)));

    assertThat(join(before, after)).isEqualTo(input);
    FloatBuffer next = FloatBuffer.allocate(10);
    assertThat(skipper.process(next)).isSameAs(next);
  }

  @Test
  void inputIsAlwaysOutputPlusSkippedPlusHeld() {
    PcmFormat format = new PcmFormat(11_025, 2);
    SilenceSkipper stage = new SilenceSkipper(format);
    long missingFrames = 0;
    long skippedUs = 0;
    for (int call = 0; call < 2000; call++) {
      stage.setEnabled(random.nextInt(10) > 0);
      float[] input = new float[2 * random.nextInt(1000)];
      Arrays.fill(input, random.nextInt(8) == 0 ? 0.5f : 0);
      missingFrames += (input.length - stage.process(FloatBuffer.wrap(input)).remaining()) / 2;
      if (random.nextInt(30) == 0) {
        missingFrames -= stage.drain().remaining() / 2;
        assertThat(stage.heldUs()).isZero();
      }
      skippedUs += stage.takeSkipped().durationUs();

      assertThat(stage.heldUs()).isBetween(0L, 160_100L);
      assertThat(skippedUs + stage.heldUs())
          .isCloseTo(format.durationUs(missingFrames), within(1L));
    }
    assertThat(skippedUs).isGreaterThan(10_000_000);
  }

  private static float[] hum(int durationMs) {
    return tone(57, 0.03, durationMs * MS);
  }
}
