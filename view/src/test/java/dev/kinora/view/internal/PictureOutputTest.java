package dev.kinora.view.internal;

import static org.assertj.core.api.Assertions.assertThat;

import dev.kinora.Size;
import dev.kinora.VideoSize;
import dev.kinora.testkit.internal.SolidFrame;
import dev.kinora.view.ResizeMode;
import java.nio.IntBuffer;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import java.util.Queue;
import java.util.Random;
import org.junit.jupiter.api.Test;

/** The test takes the turns of the converting thread and the UI thread itself. */
class PictureOutputTest {
  private static final int NOTHING = 0;

  private final Queue<Runnable> converter = new ArrayDeque<>();
  private final Queue<Runnable> ui = new ArrayDeque<>();
  private final List<SolidFrame> frames = new ArrayList<>();
  private final List<Integer> painted = new ArrayList<>();
  private final PictureOutput<Pixels> output =
      new PictureOutput<>(
          converter::add,
          ui::add,
          (width, height) -> new Pixels(IntBuffer.allocate(width * height)),
          frames::size,
          new CueLayer(null, () -> {}),
          () -> painted.add(shown()));

  private record Pixels(IntBuffer pixels) implements Surface {}

  private void setArea(Size area) {
    output.setPlacement(new Placement(area, ResizeMode.FIT));
  }

  PictureOutputTest() {
    setArea(new Size(32, 18));
  }

  /** Gives a frame whose colour is its number. */
  private SolidFrame give() {
    SolidFrame frame = new SolidFrame(frames.size() + 1);
    frames.add(frame);
    output.showFrame(frame, 0);
    return frame;
  }

  private int shown() {
    Picture<Pixels> picture = output.picture();
    if (picture == null) {
      return NOTHING;
    }
    int color = picture.surface().pixels.get(0) & 0xFFFFFF;
    assertThat(picture.frameNumber()).isEqualTo(color);
    return color;
  }

  private static void step(Queue<Runnable> thread) {
    if (!thread.isEmpty()) {
      thread.remove().run();
    }
  }

  private void settle() {
    while (!converter.isEmpty() || !ui.isEmpty()) {
      step(converter);
      step(ui);
    }
  }

  @Test
  void aShortHiccupLosesNoFrame() {
    for (int i = 0; i < 6; i++) {
      give();
    }
    settle();
    assertThat(painted).containsExactly(1, 2, 3, 4, 5, 6);
  }

  @Test
  void aLongStallSkipsToTheNewestFrames() {
    for (int i = 0; i < 8; i++) {
      give();
    }
    assertThat(frames.subList(1, 6)).allMatch(f -> f.releases.get() == 1 && f.reads.isEmpty());
    settle();
    assertThat(painted).containsExactly(1, 7, 8);
  }

  @Test
  void twoPicturesTakeTurns() {
    List<Pixels> pictures = new ArrayList<>();
    for (int i = 0; i < 6; i++) {
      give();
      settle();
      pictures.add(output.picture().surface());
    }
    assertThat(pictures.stream().distinct()).hasSize(2);
  }

  @Test
  void aFrameThatComesBeforeTheLayoutWaitsForIt() {
    setArea(new Size(0, 0));
    SolidFrame frame = give();
    settle();
    setArea(new Size(64, 64));
    settle();
    assertThat(frame.reads).containsExactly(new Size(64, 36));
  }

  @Test
  void anOddWidthIsRoundedUpUnlessItIsTheVideosOwn() {
    setArea(new Size(63, 64));
    SolidFrame frame = give();
    SolidFrame odd = new SolidFrame(2, new VideoSize(63, 35, 1));
    frames.add(odd);
    output.showFrame(odd, 0);
    settle();
    assertThat(frame.reads).containsExactly(new Size(64, 35));
    assertThat(odd.reads).containsExactly(new Size(63, 35));
  }

  @Test
  void aClearDuringAConversionWins() {
    give();
    settle();
    SolidFrame frame = give();
    frame.duringRead = output::clear;
    settle();
    assertThat(painted).containsExactly(1, NOTHING);
    assertThat(frame.releases).hasValue(1);
  }

  @Test
  void aFrameThatCannotBeConvertedIsPassedOver() {
    SolidFrame bad = give();
    bad.duringRead =
        () -> {
          throw new UnsupportedOperationException("Cannot convert");
        };
    give();
    settle();
    assertThat(painted).containsExactly(2);
    assertThat(bad.releases).hasValue(1);
  }

  @Test
  void inAnyOrderOfEventsNothingTearsOrLeaksAndTheNewestFrameEndsUpShown() {
    Random random = new Random(11);
    int newest = NOTHING;
    for (int i = 0; i < 20_000; i++) {
      int event = random.nextInt(20);
      if (event < 5) {
        give();
        newest = frames.size();
      } else if (event < 11) {
        int before = shown();
        step(converter);
        assertThat(shown()).isEqualTo(before);
      } else if (event < 16) {
        step(ui);
      } else if (event < 18) {
        setArea(new Size(2 + random.nextInt(3), 2));
      } else if (event < 19) {
        output.clear();
        newest = NOTHING;
      } else {
        settle();
        assertThat(shown()).isEqualTo(newest);
      }
    }
    output.close();
    give();
    settle();
    assertThat(frames).allMatch(frame -> frame.releases.get() == 1);
    assertThat(painted.stream().filter(color -> color != NOTHING).toList()).isSorted();
  }
}
