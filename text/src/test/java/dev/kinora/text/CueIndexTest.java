package dev.kinora.text;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class CueIndexTest {
  private static TimedCue cue(long startUs, long endUs, String text) {
    return new TimedCue(startUs, endUs, new Cue.Builder().setText(text).build());
  }

  private static List<String> at(CueIndex index, long timeUs) {
    return index.at(timeUs).stream().map(Cue::toString).toList();
  }

  @Test
  void agreesWithASearchThroughEveryCue() {
    Random random = new Random(1);
    List<TimedCue> cues = new ArrayList<>();
    for (int i = 0; i < 500; i++) {
      long startUs = random.nextInt(1_000);
      cues.add(cue(startUs, startUs + random.nextInt(1 << random.nextInt(9)), "c" + i));
    }
    CueIndex index = CueIndex.of(cues);
    cues.sort(Comparator.comparingLong(TimedCue::startUs));
    for (long timeUs = 0; timeUs < 1_300; timeUs++) {
      long now = timeUs;
      index.removeEndedBefore(now - 50);
      assertThat(index.at(now))
          .isEqualTo(
              cues.stream()
                  .filter(cue -> cue.startUs() <= now && now < cue.endUs())
                  .map(TimedCue::cue)
                  .toList());
      assertThat(index.at(Math.min(index.nextChangeUs(now) - 1, 9_999))).isEqualTo(index.at(now));
    }
  }

  @Test
  void aCueRepeatedInAdjacentSegmentsShowsOnceAndAClearEndsIt() {
    CueIndex index = new CueIndex();
    List.of(cue(0, 10, "a"), cue(0, 10, "a"), cue(10, TimedCue.OPEN, "a")).forEach(index::add);
    index.clearAt(30);
    assertThat(Stream.of(5, 10, 29, 30).map(timeUs -> at(index, timeUs)))
        .containsExactly(List.of("a"), List.of("a"), List.of("a"), List.of());
  }

  @Test
  void aLookUpCanBeHeldToTheCuesThatBeganFirst() {
    CueIndex index =
        CueIndex.of(
            IntStream.range(0, 50)
                .mapToObj(i -> new TimedCue(i, 99, new Cue.Builder().setText("c" + i).build()))
                .toList());

    assertThat(index.at(60, 2)).map(Cue::toString).containsExactly("c0", "c1");
  }

  @Test
  void anOpenCueIsRemovedAtTheEndThoughItsStartIsLongPast() {
    TimedCue open = new TimedCue(0, TimedCue.OPEN, new Cue.Builder().build());
    CueIndex index = CueIndex.of(List.of(open));
    index.removeEndedBefore(10);

    assertThat(index.removeEndedBefore(TimedCue.OPEN)).containsExactly(open);
  }
}
