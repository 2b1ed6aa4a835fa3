package dev.kinora;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TimelineTest {
  private record Row(Object uid, MediaItem item, int periods) {}

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 4, 5})
  void agreesWithAPlainListUnderRandomEdits(int seed) {
    Random random = new Random(seed);
    SplittableRandom keys = new SplittableRandom(seed);
    Timeline timeline = Timeline.EMPTY;
    List<Row> rows = new ArrayList<>();
    for (int step = 0; step < 150; step++) {
      Timeline before = timeline;
      List<Row> rowsBefore = List.copyOf(rows);
      int from = random.nextInt(rows.size() + 1);
      int to = Math.min(rows.size(), from + random.nextInt(8));
      int edit = from == rows.size() ? 0 : random.nextInt(4);
      if (edit == 0) {
        Timeline added = Timeline.of(items(random.nextInt(9)), keys);
        timeline = timeline.splice(from, to, added);
        rows.subList(from, to).clear();
        rows.addAll(from, rowsOf(added));
      } else if (edit == 1) {
        int place = random.nextInt(rows.size() - (to - from) + 1);
        timeline =
            timeline.splice(from, to, Timeline.EMPTY).splice(place, place, before.slice(from, to));
        rows.subList(from, to).clear();
        rows.addAll(place, rowsBefore.subList(from, to));
      } else if (edit == 2) {
        int periods = 1 + random.nextInt(4);
        timeline = timeline.withItemTimeline(from, withPeriods(periods));
        rows.set(from, new Row(rows.get(from).uid(), rows.get(from).item(), periods));
      } else {
        timeline = timeline.shuffledFrom(from);
        assertThat(timeline.getFirstWindowIndex(true)).isEqualTo(from);
      }
      assertThat(rowsOf(timeline)).isEqualTo(rows);
      assertThat(rowsOf(before)).as("the older timeline").isEqualTo(rowsBefore);
      assertIndices(timeline, rows, random);
      assertShuffledOrder(timeline);
      List<Object> stayed = shuffledUids(timeline);
      stayed.retainAll(shuffledUids(before));
      if (edit != 3) {
        assertThat(shuffledUids(before).stream().filter(stayed::contains)).isEqualTo(stayed);
      }
    }
  }

  @Test
  void repeatModesDecideWhatLiesBeyondTheEnds() {
    Timeline timeline = Timeline.of(items(3));

    assertThat(timeline.getNextWindowIndex(2, RepeatMode.OFF, false)).isEqualTo(Player.INDEX_UNSET);
    assertThat(timeline.getNextWindowIndex(2, RepeatMode.ONE, false)).isEqualTo(2);
    assertThat(timeline.getNextWindowIndex(2, RepeatMode.ALL, false)).isZero();
    assertThat(timeline.getPreviousWindowIndex(0, RepeatMode.ALL, false)).isEqualTo(2);
  }

  @Test
  void anIndexOutsideItThrows() {
    Timeline timeline = Timeline.of(items(2));

    assertThatThrownBy(() -> timeline.getWindow(2)).isInstanceOf(IndexOutOfBoundsException.class);
    assertThatThrownBy(() -> timeline.getPeriod(-1)).isInstanceOf(IndexOutOfBoundsException.class);
  }

  private static void assertIndices(Timeline timeline, List<Row> rows, Random random) {
    List<Integer> windowOfPeriod = new ArrayList<>();
    for (int index = 0; index < rows.size(); index++) {
      assertThat(timeline.getWindow(index).firstPeriodIndex).isEqualTo(windowOfPeriod.size());
      windowOfPeriod.addAll(Collections.nCopies(rows.get(index).periods(), index));
      assertThat(timeline.getIndexOfWindow(rows.get(index).uid(), random.nextInt(9) - 1))
          .isEqualTo(index);
    }
    assertThat(IntStream.range(0, timeline.getPeriodCount()).mapToObj(timeline::getPeriod))
        .map(period -> period.windowIndex)
        .isEqualTo(windowOfPeriod);
    assertThat(timeline.getIndexOfWindow(new Object(), 0)).isEqualTo(Player.INDEX_UNSET);
  }

  private static void assertShuffledOrder(Timeline timeline) {
    List<Integer> order = shuffledOrder(timeline);
    assertThat(order).hasSize(timeline.getWindowCount()).doesNotHaveDuplicates();
    for (int place = 0; place < order.size(); place++) {
      int index = order.get(place);
      assertThat(timeline.isFirst(index, true)).isEqualTo(place == 0);
      assertThat(timeline.isLast(index, true)).isEqualTo(place == order.size() - 1);
      assertThat(timeline.getPreviousWindowIndex(index, RepeatMode.ALL, true))
          .isEqualTo(order.get(Math.floorMod(place - 1, order.size())));
    }
  }

  private static List<Integer> shuffledOrder(Timeline timeline) {
    return IntStream.iterate(
            timeline.getFirstWindowIndex(true),
            index -> index != Player.INDEX_UNSET,
            index -> timeline.getNextWindowIndex(index, RepeatMode.OFF, true))
        .boxed()
        .toList();
  }

  private static List<Object> shuffledUids(Timeline timeline) {
    return new ArrayList<>(
        shuffledOrder(timeline).stream().map(index -> timeline.getWindow(index).uid).toList());
  }

  private static List<Row> rowsOf(Timeline timeline) {
    return IntStream.range(0, timeline.getWindowCount())
        .mapToObj(timeline::getWindow)
        .map(
            window ->
                new Row(
                    window.uid,
                    window.mediaItem,
                    window.lastPeriodIndex - window.firstPeriodIndex + 1))
        .toList();
  }

  private static ItemTimeline withPeriods(int count) {
    return new ItemTimeline.Builder()
        .setPeriods(
            IntStream.range(0, count).mapToObj(i -> new ItemTimeline.Period(i, i, 1)).toList())
        .build();
  }

  private static List<MediaItem> items(int count) {
    return IntStream.range(0, count).mapToObj(i -> MediaItem.fromUri("data:," + i)).toList();
  }
}
