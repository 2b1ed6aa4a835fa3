package dev.kinora.player;

import static org.assertj.core.api.Assertions.assertThat;

import dev.kinora.KinoraPlayer;
import dev.kinora.MediaItem;
import dev.kinora.Player;
import dev.kinora.PositionListener;
import dev.kinora.TrackType;
import dev.kinora.analytics.PlaybackStats;
import dev.kinora.analytics.PlaybackStatsListener;
import dev.kinora.testkit.FakeMedia;
import dev.kinora.testkit.RecordingListener;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;

class ListenerTest {
  @AutoClose final Rig rig = Rig.fake();
  final KinoraPlayer player = rig.player;

  @Test
  void changesThatHappenTogetherEndWithOneOnEvents() {
    rig.play(FakeMedia.lasting(9_000).item("a"));
    rig.events.forget();
    player.seekTo(2_000);
    player.release();

    assertThat(rig.events.calls().stream().map(RecordingListener.Call::method))
        .startsWith(
            "onPositionDiscontinuity", "onPlaybackStateChanged", "onIsPlayingChanged", "onEvents");
    Player.Events events = rig.events.values("onEvents", Player.Events.class).get(0);
    assertThat(events.size()).isEqualTo(3);
    assertThat(events.getState().getCurrentPosition()).isEqualTo(2_000);
  }

  @Test
  void listenersAreNeverNestedEvenOnADirectExecutor() {
    List<String> log = new ArrayList<>();
    try (Rig direct = Rig.fake(builder -> builder.setListenerExecutor(Runnable::run))) {
      for (String name : List.of("a", "b")) {
        direct.player.addListener(
            new Player.Listener() {
              @Override
              public void onVolumeChanged(float volume) {
                log.add(name + "<" + volume);
                direct.player.setVolume(0.25f);
                log.add(name + ">");
              }
            });
      }
      direct.player.setVolume(0.5f);
    }
    assertThat(log).containsExactly("a<0.5", "a>", "b<0.5", "b>", "a<0.25", "a>", "b<0.25", "b>");
  }

  @Test
  void aListenerThatThrowsHarmsNoOtherAndARemovedOneHearsNoMore() {
    AtomicInteger calls = new AtomicInteger();
    Player.Listener thrower =
        new Player.Listener() {
          @Override
          public void onVolumeChanged(float volume) {
            calls.incrementAndGet();
            player.removeListener(this);
            throw new IllegalStateException("thrown on purpose by a test");
          }
        };
    player.addListener(thrower);
    RecordingListener later = new RecordingListener(player);
    player.setVolume(0.5f);
    player.setVolume(0.25f);
    rig.settle();
    assertThat(later.values("onVolumeChanged", Float.class)).containsExactly(0.5f, 0.25f);
    assertThat(calls).hasValue(1);
  }

  @Test
  void aPositionListenerRunsAtItsIntervalOnlyWhilePlaying() {
    rig.prepare(FakeMedia.lasting(9_000).item("a"));
    List<Long> positions = new ArrayList<>();
    PositionListener listener = state -> positions.add(state.getCurrentPosition());
    player.addPositionListener(250, listener);
    player.play();
    rig.advance(600);
    player.pause();
    rig.advance(5_000);
    player.seekTo(4_000);
    rig.settle();
    player.removePositionListener(listener);
    player.play();
    rig.advance(1_000);
    assertThat(positions).containsExactly(0L, 250L, 500L, 600L, 4_000L);
  }

  @Test
  void statsSumUpAPlayback() {
    PlaybackStatsListener listener = new PlaybackStatsListener();
    player.addAnalyticsListener(listener);
    MediaItem louder =
        FakeMedia.lasting(1_000)
            .without(TrackType.AUDIO)
            .withTrack(TrackType.AUDIO, format -> format.setBitrate(128_000))
            .item("b");
    rig.play(FakeMedia.lasting(4_000).openingTakes(350).item("a"), louder);
    rig.advance(1_350);
    player.seekTo(2_000);
    rig.runToEnd();

    PlaybackStats stats = listener.getPlaybackStats();
    assertThat(List.of(stats.joinTimeMs(), stats.playTimeMs(), stats.rebufferTimeMs()))
        .containsExactly(350L, 4_000L, 0L);
    assertThat(List.of(stats.seekCount(), stats.rebufferCount(), stats.videoFormatSwitchCount()))
        .containsExactly(1, 0, 0);
    assertThat(stats.meanVideoBitrate()).isEqualTo(1_000_000);
    // The decoder meets the second format up to a second before it is heard.
    assertThat(stats.meanAudioBitrate()).isBetween(80_000, 96_000);
    assertThat(stats.counters().playedUs()).isEqualTo(4_000_000);
  }
}
