package dev.kinora.engine.render;

import static dev.kinora.engine.render.Sounds.MONO;
import static dev.kinora.engine.render.Sounds.RATE;
import static dev.kinora.engine.render.Sounds.hertz;
import static dev.kinora.engine.render.Sounds.join;
import static dev.kinora.engine.render.Sounds.largestStep;
import static dev.kinora.engine.render.Sounds.last;
import static dev.kinora.engine.render.Sounds.lowestPeak;
import static dev.kinora.engine.render.Sounds.noise;
import static dev.kinora.engine.render.Sounds.take;
import static dev.kinora.engine.render.Sounds.through;
import static dev.kinora.engine.render.Sounds.tone;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.kinora.engine.audio.PcmFormat;
import java.nio.FloatBuffer;
import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TimeStretcherTest {
  private final Random random = new Random(1);
  private final TimeStretcher stretcher = new TimeStretcher(MONO);

  @Test
  void passesTheInputItselfAtTempoOne() {
    FloatBuffer input = FloatBuffer.wrap(noise(random, 100));

    assertThat(stretcher.process(input)).isSameAs(input);
    assertThat(input.remaining()).isEqualTo(100);
    assertThat(stretcher.heldUs()).isZero();
    assertThat(take(stretcher.drain())).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.0625, 0.25, 0.5, 0.97, 1.03, 1.5, 2, 4, 16})
  void keepsThePitchAndLevelOfATone(double tempo) {
    stretcher.setTempo(tempo);
    for (double hertz : new double[] {45, 110, 443, 3100, 6000}) {
      float[] input = tone(hertz, 0.5, (int) (RATE * tempo));

      float[] output = through(stretcher, input, () -> 1024);

      // The last splice lands on the end of the input, whether that is in phase or not.
      float[] steady = Arrays.copyOf(output, RATE - 1200);
      assertThat(output).hasSize(RATE);
      assertThat(hertz(steady)).isCloseTo(hertz, withinPercentage(0.2));
      assertThat(lowestPeak(steady, (int) (RATE / hertz) + 50))
          .as("%s Hz", hertz)
          .isGreaterThan(0.46);
      assertThat(largestStep(output)).isLessThan(1.1 * largestStep(input) + 0.001);
    }
  }

  @Test
  void changesTempoWithoutAClickOrADip() {
    double[] tempos = {0.25, 0.97, 1, 1, 1.03, 2, 4};
    float[] input = tone(233, 0.5, 10 * RATE);

    float[] output =
        through(
            stretcher,
            input,
            () -> {
              stretcher.setTempo(tempos[random.nextInt(tempos.length)]);
              return random.nextInt(3000);
            });

    assertThat(largestStep(output)).isLessThan(1.05 * largestStep(input));
    assertThat(lowestPeak(Arrays.copyOf(output, output.length - 1200), 210)).isGreaterThan(0.48);
  }

  @Test
  void accountsForEveryFrameAtAnyRateAndTempo() {
    int[] rates = {50, 8000, 11_025, 44_100};
    for (int run = 0; run < 200; run++) {
      PcmFormat format = new PcmFormat(rates[run % rates.length], 1 + run % 3);
      TimeStretcher stage = new TimeStretcher(format);
      long taken = 0;
      double nominal = 0;
      double tempo = 1;
      for (int call = random.nextInt(8); call >= 0; call--) {
        tempo = random.nextInt(4) == 0 ? 1 : Math.pow(16, random.nextDouble(-1, 1));
        stage.setTempo(tempo);
        int frames = random.nextInt(format.sampleRate() / 20);
        FloatBuffer input = FloatBuffer.wrap(noise(random, frames * format.channelCount()));
        taken += frames;
        nominal += tempo * stage.process(input).remaining() / format.channelCount();

        double reached = taken - stage.heldUs() * (format.sampleRate() / 1e6);
        assertThat(stage.heldUs()).isBetween(0L, 300_000L + format.durationUs(16));
        if (stage.heldUs() == 0) {
          assertThat(reached).isCloseTo(nominal, within(0.501));
          nominal = reached;
        }
        assertThat(reached).isCloseTo(nominal, within(0.03));
      }
      double drained = (double) stage.drain().remaining() / format.channelCount();
      assertThat(drained).isCloseTo((taken - nominal) / tempo, within(0.501));
      assertThat(stage.heldUs()).isZero();
    }
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.3, 1.01, 1.7, 16})
  void givesTheSameOutputForAnyChunking(double tempo) {
    float[] input = noise(random, RATE);
    stretcher.setTempo(tempo);

    float[] whole = through(stretcher, input, () -> RATE);

    assertThat(through(stretcher, input, () -> 1)).isEqualTo(whole);
    assertThat(through(stretcher, input, () -> random.nextInt(5000))).isEqualTo(whole);
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.5, 0.97, 1.03, 1.37, 3})
  void returnsToPassingThroughWithoutADip(double tempo) {
    float[] input = tone(233, 0.5, 3 * RATE);
    stretcher.setTempo(tempo);
    float[] before = take(stretcher.process(FloatBuffer.wrap(input, 0, RATE)));
    stretcher.setTempo(1);

    float[] after = take(stretcher.process(FloatBuffer.wrap(input, RATE, 2 * RATE)));

    FloatBuffer next = FloatBuffer.allocate(10);
    assertThat(stretcher.process(next)).isSameAs(next);
    assertThat(last(after, 1000)).isEqualTo(last(input, 1000));
    assertThat(before.length * tempo + after.length).isCloseTo(3 * RATE, within(0.501));
    assertThat(largestStep(join(before, after))).isLessThan(1.05 * largestStep(input));
    assertThat(lowestPeak(after, 210)).isGreaterThan(0.48);
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.25, 0.97, 1.5, 4})
  void staysNearTheNominalPositionFromFirstFrameToLast(double tempo) {
    float[] ramp = new float[RATE];
    for (int i = 0; i < RATE; i++) {
      ramp[i] = (float) i / RATE;
    }
    stretcher.setTempo(tempo);

    float[] output = through(stretcher, ramp, () -> 1024);

    double worstSeconds = 0;
    for (int i = 0; i < output.length; i++) {
      worstSeconds = Math.max(worstSeconds, Math.abs(output[i] - i * tempo / RATE));
    }
    assertThat(worstSeconds).isLessThan(0.05);
    assertThat(output[0]).isCloseTo(0, within(1e-4f));
    assertThat(output[output.length - 1]).isCloseTo(1, within(1e-4f));
  }

  @Test
  void cutsAllChannelsAlikeEvenWhereTheyCancel() {
    float[] tone = tone(170, 0.5, RATE);
    float[] input = new float[3 * RATE];
    for (int i = 0; i < RATE; i++) {
      input[3 * i + 1] = tone[i];
      input[3 * i + 2] = -tone[i];
    }
    TimeStretcher stage = new TimeStretcher(new PcmFormat(RATE, 3));
    stage.setTempo(1.5);

    float[] output = take(stage.process(FloatBuffer.wrap(input)));

    for (int i = 0; i < output.length; i += 3) {
      assertThat(Math.abs(output[i]) + Math.abs(output[i + 1] + output[i + 2])).isZero();
    }
    assertThat(lowestPeak(output, 3 * 150)).isBetween(0.49, 0.5);
  }

  @Test
  void recoversFromSamplesThatAreNotNumbers() {
    float[] input = tone(440, 0.5, RATE);
    Arrays.fill(input, 5000, 9000, Float.NaN);
    stretcher.setTempo(2);

    float[] output = through(stretcher, input, () -> 1024);

    assertThat(output).hasSize(RATE / 2);
    assertThat(hertz(Arrays.copyOfRange(output, 8000, 20_000))).isCloseTo(440, within(1.0));
  }

  @ParameterizedTest
  @ValueSource(doubles = {0, 0.06, 16.1, Double.NaN})
  void refusesATempoOutOfRange(double tempo) {
    assertThatIllegalArgumentException().isThrownBy(() -> stretcher.setTempo(tempo));
  }
}
