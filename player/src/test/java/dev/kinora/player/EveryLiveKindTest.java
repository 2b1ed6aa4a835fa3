package dev.kinora.player;

import static org.assertj.core.api.Assertions.assertThat;

import dev.kinora.ErrorCode;
import dev.kinora.PlaybackState;
import dev.kinora.testkit.LiveOrigin;
import java.time.Duration;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class EveryLiveKindTest {
  @ParameterizedTest
  @EnumSource(names = "RADIO", mode = EnumSource.Mode.EXCLUDE)
  void playsEveryPictureWithoutAStall(LiveOrigin.Kind kind) {
    try (Viewer viewer = new Viewer(kind)) {
      viewer.watch(15_000);

      viewer.assertUndisturbed();
      assertThat(viewer.latencyMs()).isBetween(1_500L, 9_000L);
    }
  }

  @ParameterizedTest
  @EnumSource
  void anOutageOfThirtySecondsIsOutlasted(LiveOrigin.Kind kind) {
    try (Viewer viewer = new Viewer(kind)) {
      viewer.watch(10_000);
      viewer.origin.goDown(Duration.ofSeconds(30));
      viewer.rig.advance(29_000);
      assertThat(viewer.player.getPlaybackState()).isEqualTo(PlaybackState.BUFFERING);
      viewer.rig.advance(11_000);
      assertThat(viewer.player.isPlaying()).isTrue();
      long stalls = viewer.stalls();
      viewer.rig.advance(30_000);
      assertThat(viewer.player.isPlaying()).isTrue();
      assertThat(viewer.stalls()).isEqualTo(stalls);
    }
  }

  @ParameterizedTest
  @EnumSource
  void aChannelThatStaysAwayEndsInAnError(LiveOrigin.Kind kind) {
    try (Viewer viewer = new Viewer(kind)) {
      viewer.watch(5_000);
      viewer.origin.goDown(Duration.ofDays(1));
      assertThat(viewer.rig.runToError())
          .hasMessageContaining("live.invalid")
          .hasFieldOrPropertyWithValue("errorCode", ErrorCode.IO);
      assertThat(viewer.rig.nowMs()).isBetween(35_000L, 70_000L);
    }
  }

  @ParameterizedTest
  @EnumSource(names = {"RADIO", "TRANSPORT_STREAM"})
  void anEndlessBodyThatRestartsIsFollowed(LiveOrigin.Kind kind) {
    try (Viewer viewer = new Viewer(kind)) {
      viewer.watch(10_000);
      viewer.origin.restart();
      viewer.rig.advance(60_000);
      assertThat(viewer.player.isPlaying()).isTrue();
      assertThat(viewer.seen.isEmpty() ? 0 : viewer.last().timeUs()).isLessThan(60_000_000);
    }
  }

  @ParameterizedTest
  @EnumSource
  void anEncoderThatFreezesForThirtySecondsIsWaitedFor(LiveOrigin.Kind kind) {
    try (Viewer viewer = new Viewer(kind)) {
      viewer.watch(10_000);
      viewer.origin.holdBack(Duration.ofSeconds(30));
      viewer.rig.advance(45_000);
      assertThat(viewer.player.getPlayerError()).isNull();
      assertThat(viewer.player.isPlaying()).isTrue();
    }
  }
}
