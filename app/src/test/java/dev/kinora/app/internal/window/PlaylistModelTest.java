package dev.kinora.app.internal.window;

import static org.assertj.core.api.Assertions.assertThat;

import dev.kinora.KinoraPlayer;
import dev.kinora.MediaItem;
import dev.kinora.app.internal.FakePlayers;
import dev.kinora.testkit.FakeMedia;
import dev.kinora.time.VirtualClock;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Test;

class PlaylistModelTest {
  @Test
  void removingTheItemThatHasFailedGoesOnWithTheNext() {
    VirtualClock clock = VirtualClock.manual();
    try (KinoraPlayer player = FakePlayers.on(clock)) {
      FakeMedia broken = FakeMedia.lasting(100_000).failAt(0);
      MediaItem good = FakeMedia.lasting(100_000).item("good");
      player.setMediaItems(List.of(broken.item("broken"), good, good));
      PlaylistModel model = new PlaylistModel(player);
      model.play(0);
      clock.advance(Duration.ofMinutes(1));

      model.remove(2, 3);
      assertThat(player.getPlayerError()).isNotNull();
      model.remove(0, 1);
      clock.advance(Duration.ofSeconds(1));
      assertThat(player.getPlayerError()).isNull();
      assertThat(player.isPlaying()).isTrue();
    }
  }
}
