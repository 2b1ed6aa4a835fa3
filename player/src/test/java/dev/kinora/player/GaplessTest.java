package dev.kinora.player;

import static org.assertj.core.api.Assertions.assertThat;

import dev.kinora.MediaItem;
import dev.kinora.RepeatMode;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A tone that was cut in two, or that loops, comes out whole. */
class GaplessTest {
  private static float[] heard(String... names) {
    try (Rig rig = Rig.real()) {
      rig.play(
          Stream.of(names).map(name -> Rig.fixture("playback/" + name)).toArray(MediaItem[]::new));
      rig.runToEnd();
      return rig.speaker.heard();
    }
  }

  @Test
  void twoFlacFilesAreIdenticalToTheUncutOne() {
    assertThat(heard("tone-1.flac", "tone-2.flac")).hasSize(48_000).isEqualTo(heard("tone.flac"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"mp3", "m4a", "opus"})
  void lossyPairsHaveTheExactSampleCountAndStayInPhase(String extension) {
    float[] whole = heard("tone.flac");
    float[] joined = heard("tone-1." + extension, "tone-2." + extension);
    assertThat(joined).hasSize(48_000);

    assertThat(errorAtShift(joined, whole, 0))
        .isLessThan(Math.min(errorAtShift(joined, whole, -3), errorAtShift(joined, whole, 3)));
  }

  private static double errorAtShift(float[] heard, float[] original, int shift) {
    return IntStream.range(24_000, 44_000)
        .mapToDouble(i -> Math.pow(heard[i] - original[i + shift], 2))
        .sum();
  }

  @Test
  void aLoopRepeatsEverySample() {
    float[] once = heard("tone-1.mp3");
    try (Rig rig = Rig.real()) {
      rig.player.setRepeatMode(RepeatMode.ONE);
      rig.play(Rig.fixture("playback/tone-1.mp3"));
      rig.advance(10_000);
      float[] looped = rig.speaker.heard();
      assertThat(looped).hasSize(480_000);
      assertThat(
              IntStream.range(0, looped.length)
                  .filter(i -> looped[i] != once[i % once.length])
                  .findFirst())
          .isEmpty();
    }
  }

  @Test
  void anItemOfAnotherFormatIsConvertedToTheOpenSinks() {
    assertThat(heard("tone.flac", "centre-5.1.flac", "tone.flac"))
        .hasSize(48_000 + 24_000 + 48_000);
  }
}
