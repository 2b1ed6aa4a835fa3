package dev.kinora.view.internal;

import static org.assertj.core.api.Assertions.assertThat;

import dev.kinora.Size;
import dev.kinora.testkit.internal.FakePlayer;
import dev.kinora.text.Cue;
import dev.kinora.text.CueImage;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.concurrent.ScheduledThreadPoolExecutor;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;

class CueLayerTest {
  private final Deque<Runnable> work = new ArrayDeque<>();
  private final AtomicInteger repaints = new AtomicInteger();
  private final FakePlayer player = new FakePlayer();
  private final CueLayer layer =
      new CueLayer(
          new ScheduledThreadPoolExecutor(0) {
            @Override
            public void execute(Runnable task) {
              work.add(task);
            }
          },
          repaints::incrementAndGet);

  private static Cue panel(float position) {
    return new Cue.Builder()
        .setBitmap(new CueImage(1, 1, new int[] {-1}))
        .setPosition(position)
        .setSize(0.1f)
        .build();
  }

  private List<Integer> lefts() {
    return layer.overlay(new Size(100, 100), 1).rasters().stream()
        .map(raster -> raster.x())
        .toList();
  }

  @Test
  void framesGoOnWhileSubtitlesAreStuckAndOnlyTheNewestAreThenDrawn() {
    layer.follow(player);
    repaints.set(0);
    for (int frame = 0; frame < 5; frame++) {
      player.show(panel(frame / 10f));
      layer.beginFrame(frame * 40_000L);
      layer.endFrame();
      assertThat(lefts()).isEmpty();
    }

    work.remove().run();

    assertThat(work).isEmpty();
    assertThat(lefts()).containsExactly(40);
    assertThat(repaints).hasValue(1);
  }

  @Test
  void subtitlesThatAreReadyWithTheirFrameNeedNoPaintOfTheirOwn() {
    layer.follow(player);
    lefts();
    repaints.set(0);
    layer.beginFrame(0);
    player.show(panel(0.5f));
    work.remove().run();
    layer.endFrame();

    assertThat(lefts()).containsExactly(50);
    assertThat(repaints).hasValue(0);
  }

  @Test
  void dialogueRisesAboveTheControlsAndASignStays() {
    layer.follow(player);
    player.show(panel(0.5f), new Cue.Builder().setText("Words").build());
    layer.overlay(new Size(400, 400), 1);
    work.remove().run();
    List<Integer> before = bottoms();
    layer.setCoveredHeight(100);
    work.remove().run();
    assertThat(bottoms().get(0)).isEqualTo(before.get(0));
    assertThat(before.get(1)).isGreaterThan(330);
    assertThat(bottoms().get(1)).isBetween(280, 306);
  }

  private List<Integer> bottoms() {
    return layer.overlay(new Size(400, 400), 1).rasters().stream()
        .map(raster -> raster.y() + raster.image().getHeight())
        .toList();
  }
}
