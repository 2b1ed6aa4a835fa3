package dev.kinora.view.internal.control;

import static org.assertj.core.api.Assertions.assertThat;

import dev.kinora.KinoraPlayer;
import dev.kinora.MediaItem;
import dev.kinora.Size;
import dev.kinora.TrackType;
import dev.kinora.player.Kinora;
import dev.kinora.testkit.LiveOrigin;
import dev.kinora.time.VirtualClock;
import java.time.Duration;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** The controls that only streams have. */
class StreamControlsTest {
  private final VirtualClock clock = VirtualClock.manual();
  private final LiveOrigin origin =
      LiveOrigin.builder(LiveOrigin.Kind.DASH_BY_NUMBER, clock).build();
  private final KinoraPlayer player =
      Kinora.builder().setClock(clock).setDataSource(origin.dataSource()).build();
  private final Controls controls =
      new Controls(player, new FullScreen(), () -> 0, task -> {}, () -> {});

  @BeforeEach
  void watch() {
    player.setMediaItem(MediaItem.fromUri(origin.uri()));
    player.prepare();
    player.play();
    pass(1);
  }

  @AfterEach
  void release() {
    player.release();
  }

  private void pass(int seconds) {
    clock.advance(Duration.ofSeconds(seconds));
    controls.update(new Size(800, 450), 1);
  }

  private Widget named(String name) {
    return controls.widgets().stream()
        .filter(widget -> widget.name().equals(name))
        .findFirst()
        .orElseThrow();
  }

  private void press(String... names) {
    for (String name : names) {
      named(name).press();
      pass(0);
    }
  }

  @Test
  void theLiveBadgeJumpsBackToTheEdge() {
    assertThat(named("Live").selected()).isTrue();
    named("Position").slideTo(0.25);
    pass(1);
    assertThat(player.getCurrentLiveOffset()).isGreaterThan(20_000);

    press("Go to live");
    pass(1);
    assertThat(player.getCurrentLiveOffset()).isLessThan(7_000);
    assertThat(named("Position").value()).isEqualTo(1);
  }

  @Test
  void theQualityMenuFixesARenditionAndFreesItAgain() {
    press("Quality", "16p · 40 kbit/s");
    pass(10);
    assertThat(player.getVideoSize().width).isEqualTo(16);
    press("Quality", "Auto");
    pass(20);
    assertThat(player.getVideoSize().width).isEqualTo(32);
  }

  @Test
  void subtitlesAreChosenByNameAndToggledByKey() {
    press("Subtitles", "English");
    pass(1);
    assertThat(player.getCurrentTracks().isTypeSelected(TrackType.TEXT)).isTrue();
    Remote remote = new Remote(player);
    assertThat(remote.press("c")).isEqualTo("Subtitles: Off");
    pass(1);
    assertThat(player.getCurrentTracks().isTypeSelected(TrackType.TEXT)).isFalse();
    assertThat(remote.press("c")).isEqualTo("Subtitles: English");
  }
}
