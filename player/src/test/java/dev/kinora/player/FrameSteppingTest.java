package dev.kinora.player;

import static org.assertj.core.api.Assertions.assertThat;

import dev.kinora.KinoraPlayer;
import dev.kinora.testkit.FakeMedia;
import dev.kinora.testkit.FrameHash;
import dev.kinora.testkit.internal.Fixtures;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;

class FrameSteppingTest {
  @AutoClose final Rig rig = Rig.fake();
  final KinoraPlayer player = rig.player;

  private long step(int frames) {
    player.stepFrames(frames);
    rig.settle();
    List<Long> shown = rig.screen.positionsUs();
    assertThat(shown.get(shown.size() - 1) / 1000).isEqualTo(player.getCurrentPosition());
    return player.getCurrentPosition();
  }

  @Test
  void stepsPauseAndMoveBothWaysAcrossKeyframes() {
    rig.play(FakeMedia.lasting(9_000).item("a"));
    rig.advance(2_970);
    assertThat(List.of(step(1), step(1), step(-1), step(-1), step(-30), step(3)))
        .containsExactly(3_000L, 3_040L, 3_000L, 2_960L, 1_760L, 1_880L);
    assertThat(player.getPlayWhenReady()).isFalse();

    player.play();
    rig.advance(100);
    assertThat(rig.speaker.heard()).isEqualTo(Rig.sound(0, 2_970, 1_880, 1_980));
  }

  @Test
  void stepsForwardDecodeEachFrameOnce() {
    rig.prepare(FakeMedia.lasting(2_000).withFramesPerKeyframe(1_000).item("a"));
    assertThat(step(1_000)).isEqualTo(1_960);
    assertThat(rig.screen.positionsUs()).isEqualTo(Rig.framesUs(0, 2_000));
    assertThat(player.getCounters().video().queuedInputBufferCount).isEqualTo(50);
  }

  @Test
  void stepsStopAtTheStartAndWorkFromTheEnd() {
    rig.prepare(FakeMedia.lasting(1_000).item("a"));
    assertThat(step(-2)).isZero();
    player.play();
    rig.runToEnd();
    assertThat(step(-1)).isEqualTo(920);
  }

  @Test
  void stepsFollowAVariableFrameRate() {
    try (Rig real = Rig.real()) {
      real.prepare(Rig.fixture("playback/variable-rate.mkv"));
      real.player.stepFrames(25);
      real.settle();
      List<FrameHash> forward = real.screen.frames();
      real.screen.forget();
      real.player.stepFrames(-25);
      real.settle();
      List<FrameHash> back = new ArrayList<>(real.screen.frames());
      Collections.reverse(back);
      assertThat(forward)
          .extracting(FrameHash::md5)
          .isEqualTo(
              Fixtures.frames("playback/variable-rate.mkv").stream()
                  .limit(26)
                  .map(FrameHash::md5)
                  .toList());
      assertThat(back).isEqualTo(forward.subList(0, 25));
    }
  }

  @Test
  void stepsBeyondEitherEndAreGivenUpAtOnce() {
    try (Rig rig = Rig.fake()) {
      rig.prepare(FakeMedia.lasting(400).item("a"));
      rig.player.stepFrames(Integer.MAX_VALUE);
      rig.settle();
      assertThat(rig.player.getCurrentPosition()).isEqualTo(360);

      rig.player.stepFrames(Integer.MIN_VALUE);
      rig.settle();
      assertThat(rig.player.getCurrentPosition()).isZero();
    }
  }
}
