package dev.kinora.streaming.internal.manifestless;

import static org.assertj.core.api.Assertions.assertThat;

import dev.kinora.TrackType;
import java.io.IOException;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import java.util.function.LongPredicate;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;

class SegmentSearchTest {
  private static final long TARGET_US = 2_000_000;
  private static final long HOUR_US = 3_600_000_000L;

  /** A stream of which the last few segments have been seen. */
  private static final class Recording implements SegmentSearch.Track {
    final long[] startsUs;
    final int head;
    SegmentTimes times = new SegmentTimes(TARGET_US);
    LongPredicate absent = number -> false;
    int probes;

    Recording(int count, long originUs, IntToDoubleFunction share) {
      head = count - 1;
      startsUs = new long[count + 1];
      startsUs[0] = originUs;
      for (int n = 0; n < count; n++) {
        startsUs[n + 1] = startsUs[n] + (long) (TARGET_US * share.applyAsDouble(n));
      }
      IntStream.range(count - 3, count).forEach(this::probe);
      probes = 0;
    }

    @Override
    public SegmentTimes times() {
      return times;
    }

    @Override
    public boolean probe(long number) {
      probes++;
      if (!absent.test(number)) {
        times = times.with(number, new Span(startsUs[(int) number], startsUs[(int) number + 1]));
      }
      return !absent.test(number);
    }

    long find(long timeUs) throws IOException {
      return new SegmentSearch(this, timeUs, 0, head).find();
    }

    void assertFindsAnHourBack(int maxProbes) throws IOException {
      long timeUs = startsUs[head] - HOUR_US;
      int found = (int) find(timeUs);
      assertThat(timeUs).isBetween(startsUs[found], startsUs[found + 1] - 1);
      assertThat(probes).isLessThanOrEqualTo(maxProbes);
    }
  }

  @Test
  void findsAnHourBackAmongRandomLengthsWhateverTheirMeanAndOrigin() throws IOException {
    for (int seed = 0; seed < 2000; seed++) {
      Random random = new Random(seed);
      double least = seed % 3 == 1 ? 1 : 0.7;
      double most = seed % 3 == 2 ? 1 : 1.3;
      long originUs = seed % 2 * random.nextLong(3 * HOUR_US);
      new Recording(2300 + random.nextInt(8000), originUs, n -> random.nextDouble(least, most))
          .assertFindsAnHourBack(6);
    }
  }

  @Test
  void findsAnHourBackAmongLengthsThatDrift() throws IOException {
    for (int seed = 0; seed < 500; seed++) {
      Random random = new Random(seed);
      double period = random.nextDouble(5, 2000);
      new Recording(2700 + random.nextInt(8000), 0, n -> 1 + 0.3 * Math.sin(n / period))
          .assertFindsAnHourBack(6);
    }
  }

  @Test
  void aJumpInTheTimesDoesNotMakeItCreep() throws IOException {
    new Recording(5000, 0, n -> n == 1000 ? 1e6 : 1).assertFindsAnHourBack(30);
  }

  @Test
  void aLostSegmentGivesTheNext() throws IOException {
    Recording stream = new Recording(5000, 0, n -> 1);
    stream.absent = number -> number == 1000;
    assertThat(stream.find(1000 * TARGET_US + 1)).isEqualTo(1001);
  }

  @Test
  void aTimeBeforeTheWindowGivesItsFirstSegment() throws IOException {
    for (int first = 1003; first < 4990; first += 97) {
      Recording stream = new Recording(5000, 0, n -> 1);
      long kept = first;
      stream.absent = number -> number < kept;
      assertThat(stream.find(1000 * TARGET_US)).isEqualTo(first);
      assertThat(stream.probes).isLessThan(20);
    }
  }

  @Test
  void whatIsRememberedIsBoundedAndInOrder() {
    Recording stream = new Recording(5000, 0, n -> 0.7 + n % 7 / 10.0);
    IntStream.range(0, 5000).forEach(stream::probe);
    assertThat(stream.times.size()).isLessThanOrEqualTo(SegmentTimes.MAX_SEEN);
    assertThat(LongStream.range(0, 5100).map(stream.times::startUs).toArray()).isSorted();
  }

  @Test
  void tracksShareTheirTimesUntilTheyDisagree() {
    Timetable timetable = new Timetable(TARGET_US, TrackType.VIDEO);
    timetable.note(TrackType.VIDEO, 10, new Span(21_000_000, 23_000_000));
    timetable.note(TrackType.AUDIO, 10, new Span(21_020_000, 23_010_000));
    assertThat(timetable.of(TrackType.AUDIO).startUs(10)).isEqualTo(21_000_000);

    timetable.note(TrackType.VIDEO, 11, new Span(23_000_000, 25_000_000));
    timetable.note(TrackType.AUDIO, 11, new Span(55_000_000, 60_000_000));
    assertThat(timetable.of(TrackType.AUDIO).startUs(11)).isEqualTo(55_000_000);
    assertThat(timetable.of(TrackType.VIDEO).startUs(11)).isEqualTo(23_000_000);
  }

  @Test
  void captionsHaveTheTimesOfTheMediaUntilTheirCuesLieFarOff() {
    SegmentTimes media = new SegmentTimes(TARGET_US).with(10, new Span(21_000_000, 23_000_000));
    CaptionTimes captions = new CaptionTimes(TARGET_US, () -> media);
    captions.noteCues(10, new Span(5_000_000, 22_000_000));
    assertThat(captions.times().startUs(10)).isEqualTo(21_000_000);

    captions.noteCues(11, new Span(55_000_000, 60_000_000));
    assertThat(captions.times().startUs(11)).isEqualTo(55_000_000);
  }
}
