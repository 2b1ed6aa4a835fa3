package dev.kinora.streaming.internal.source;

import static org.assertj.core.api.Assertions.assertThat;

import dev.kinora.engine.internal.text.CueUpdate;
import dev.kinora.streaming.internal.model.Segment;
import dev.kinora.streaming.internal.model.SegmentIndex;
import dev.kinora.text.Cue;
import dev.kinora.text.TimedCue;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalLong;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;

class FetchedTextTest {
  private static final long SEGMENT_US = 10_000_000;

  private final FetchedText text = new FetchedText();
  private final SegmentIndex index =
      SegmentIndex.of(
          0,
          LongStream.range(0, 100)
              .mapToObj(
                  n ->
                      new Segment(
                          n * SEGMENT_US, SEGMENT_US, null, null, null, new Segment.Offset(0)))
              .toList());

  @Test
  void walksFromThePositionToWhatIsMissingWithinTheLookAhead() {
    assertThat(fetchAround(50)).containsExactly(50L, 49L, 51L);
    assertThat(fetchAround(51)).containsExactly(52L);
    assertThat(fetchAround(50)).isEmpty();
  }

  @Test
  void cuesAndSegmentsThatHaveLeftTheWindowAreForgotten() {
    LongStream.rangeClosed(1, 50).forEach(this::fetchAround);
    text.trimTo(20 * SEGMENT_US);

    assertThat(text.at(10 * SEGMENT_US).cues()).isEmpty();
    assertThat(text.at(20 * SEGMENT_US).cues()).hasSize(1);
    assertThat(fetchAround(20)).isEmpty();
    assertThat(fetchAround(10)).containsExactly(10L, 9L, 11L);
  }

  private List<Long> fetchAround(long segment) {
    text.moveTo(segment * SEGMENT_US, Long.MIN_VALUE);
    List<Long> fetched = new ArrayList<>();
    for (OptionalLong next = text.next(index, 0); next.isPresent(); next = text.next(index, 0)) {
      long number = next.getAsLong();
      long startUs = number * SEGMENT_US;
      text.add(
          CueUpdate.adding(
              new TimedCue(
                  startUs, startUs + 1_000_000, new Cue.Builder().setText("words").build())));
      text.complete(number, startUs + SEGMENT_US);
      fetched.add(number);
    }
    return fetched;
  }
}
