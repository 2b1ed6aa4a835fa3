package dev.kinora.player;

import static org.assertj.core.api.Assertions.assertThat;

import dev.kinora.testkit.LiveOrigin;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class EveryLiveKindTest {
  @ParameterizedTest
  @EnumSource(names = "RADIO", mode = EnumSource.Mode.EXCLUDE)
  void playsEveryPictureWithoutAStall(LiveOrigin.Kind kind) {
    try (Viewer viewer = new Viewer(kind)) {
      viewer.watch(60_000);
      assertThat(viewer.player.getPlayerError()).isNull();
      assertThat(viewer.rig.warnings()).isEmpty();
      assertThat(viewer.stalls()).isZero();
      viewer.assertNoPictureWasMissedOrRepeated();
      assertThat(viewer.latencyMs()).isBetween(1_500L, 9_000L);
    }
  }
}
