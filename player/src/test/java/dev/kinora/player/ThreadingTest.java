package dev.kinora.player;

import static org.assertj.core.api.Assertions.assertThat;

import dev.kinora.MediaItem;
import dev.kinora.PlaybackState;
import dev.kinora.Player;
import dev.kinora.engine.audio.SilentAudioSink;
import dev.kinora.testkit.Fault;
import dev.kinora.testkit.LoopbackOrigin;
import dev.kinora.testkit.internal.Fixtures;
import dev.kinora.time.Clock;
import dev.kinora.time.VirtualClock;
import java.net.URI;
import java.util.Set;
import java.util.concurrent.CountDownLatch;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What must hold with real threads. These wait for events, and never for time. */
class ThreadingTest {
  static Set<String> playerThreads() {
    return Thread.getAllStackTraces().keySet().stream()
        .map(Thread::getName)
        .filter(name -> name.matches("kinora-\\d+-.*"))
        .collect(Collectors.toSet());
  }

  private static CountDownLatch awaiting(Player player, PlaybackState wanted) {
    CountDownLatch reached = new CountDownLatch(1);
    player.addListener(
        new Player.Listener() {
          @Override
          public void onPlaybackStateChanged(PlaybackState state) {
            if (state == wanted) {
              reached.countDown();
            }
          }
        });
    return reached;
  }

  @Test
  void twoHundredPlayersLeaveNoThreadBehind() throws InterruptedException {
    Set<String> before = playerThreads();
    for (int round = 0; round < 200; round++) {
      try (Player player =
          Kinora.builder().setAudioSink(new SilentAudioSink(Clock.system())).build()) {
        CountDownLatch reached =
            awaiting(player, round % 2 == 0 ? PlaybackState.READY : PlaybackState.BUFFERING);
        player.setVideoOutput((frame, positionUs) -> frame.release());
        player.setMediaItem(Rig.fixture("playback/clip.mp4"));
        player.prepare();
        player.play();
        reached.await();
        assertThat(playerThreads()).isNotEqualTo(before);
      }
      assertThat(playerThreads()).isEqualTo(before);
    }
  }

  @Test
  void releaseEndsALoadThatTheServerHasStalled() throws InterruptedException {
    Set<String> before = playerThreads();
    try (LoopbackOrigin origin = LoopbackOrigin.start()) {
      URI uri = origin.serve("/film", Fixtures.path("playback/clip.mp4"));
      CountDownLatch asked = new CountDownLatch(1);
      origin.inject(
          "/film",
          Fault.stallAfter(100)
              .when(
                  request -> {
                    asked.countDown();
                    return true;
                  }));
      try (Player player = Kinora.builder().setClock(VirtualClock.freeRunning()).build()) {
        player.setMediaItem(MediaItem.fromUri(uri));
        player.prepare();
        asked.await();
      }
      assertThat(playerThreads()).isEqualTo(before);
    }
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void aListenerMayReleaseThePlayer(boolean onThePlaybackThread) throws InterruptedException {
    Kinora.Builder builder = Kinora.builder().setClock(VirtualClock.freeRunning());
    Player player =
        (onThePlaybackThread ? builder.setListenerExecutor(Runnable::run) : builder).build();
    CountDownLatch released = new CountDownLatch(1);
    player.addListener(
        new Player.Listener() {
          @Override
          public void onIsPlayingChanged(boolean isPlaying) {
            player.release();
            released.countDown();
          }
        });
    player.setMediaItem(Rig.fixture("playback/clip.mp4"));
    player.play();
    player.prepare();
    released.await();

    for (Thread thread : Thread.getAllStackTraces().keySet()) {
      if (thread.getName().matches("kinora-\\d+-.*")) {
        thread.join();
      }
    }
    assertThat(player.getPlaybackState()).isEqualTo(PlaybackState.IDLE);
    assertThat(player.getPlayerError()).isNull();
  }
}
