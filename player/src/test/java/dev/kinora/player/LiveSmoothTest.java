package dev.kinora.player;

import static dev.kinora.testkit.LiveOrigin.Kind.SMOOTH_STREAMING;
import static org.assertj.core.api.Assertions.assertThat;

import dev.kinora.testkit.Fault;
import java.time.Duration;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class LiveSmoothTest {
  @ParameterizedTest
  @ValueSource(ints = {5, -5})
  void theEdgeIsWhereFragmentsTurnUpWhateverTheClockSays(int minutes) {
    try (Viewer viewer =
        new Viewer(
            SMOOTH_STREAMING,
            channel ->
                channel
                    .setAge(Duration.ofMillis(61_500))
                    .setClockAhead(Duration.ofMinutes(minutes)))) {
      viewer.watch(60_000);
      viewer.assertUndisturbed();
      assertThat(viewer.latencyMs()).isBetween(5_800L, 7_600L);
    }
  }

  @Test
  void aListedFragmentThatIsNotThereYetIsAskedForAgain() {
    try (Viewer viewer = new Viewer(SMOOTH_STREAMING)) {
      viewer.watch(5_000);
      viewer.origin.inject(
          Fault.status(412).times(3).when(request -> request.path().contains("video=")));
      viewer.rig.advance(10_000);
      viewer.assertUndisturbed();
      assertThat(viewer.last().width()).isEqualTo(32);
    }
  }

  @Test
  void aWindowWithoutALengthIsAllThatIsListed() {
    try (Viewer viewer =
        new Viewer(SMOOTH_STREAMING, channel -> channel.setWindow(Duration.ofHours(1)))) {
      viewer.origin.inject(
          Rewriting.manifests(
              text -> text.replaceFirst("DVRWindowLength='\\d+'", "DVRWindowLength='0'")));
      viewer.watch(5_000);
      viewer.player.pause();
      viewer.player.seekTo(0);
      viewer.rig.advance(500);
      assertThat(viewer.last().timeUs()).isZero();
      assertThat(viewer.caption()).isEqualTo("0");
    }
  }
}
