package dev.kinora;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import dev.kinora.time.VirtualClock;
import java.time.Duration;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;

/** The base class as its users meet it: here, under a player of some other device. */
class SimpleBasePlayerTest {
  private static final MediaItem A = MediaItem.fromUri("data:,a");
  private static final MediaItem B = MediaItem.fromUri("data:,b");
  private static final ItemTimeline TEN_SECONDS =
      new ItemTimeline.Builder().setSinglePeriod(10_000_000).setIsSeekable(true).build();

  private final VirtualClock clock = VirtualClock.manual();
  private final List<String> orders = new ArrayList<>();
  private final List<String> heard = new ArrayList<>();

  private final class Remote extends SimpleBasePlayer {
    long generation;

    Remote(Set<Command> commands) {
      super(new PlayerState.Builder().setSupportedCommands(commands).build(), Runnable::run, clock);
    }

    @Override
    protected void handleStart(PlayerState state, long positionUs) {
      generation = state.generation;
      String place = positionUs == TIME_UNSET ? "default" : Long.toString(positionUs / 1000);
      orders.add("start " + state.position.mediaItemIndex() + " at " + place);
    }

    @Override
    protected void handleStop(PlayerState state) {
      orders.add("stop");
    }

    @Override
    protected void handleChange(PlayerState previous, PlayerState state) {
      if (previous.playWhenReady != state.playWhenReady) {
        orders.add(state.playWhenReady ? "play" : "pause");
      }
    }

    @Override
    protected void handleRelease() {
      orders.add("release");
    }

    boolean reportReady(long ofGeneration, long positionMs) {
      return updateState(
          ofGeneration,
          state -> {
            int index = state.position.mediaItemIndex();
            return state
                .buildUpon()
                .setTimeline(state.timeline.withItemTimeline(index, TEN_SECONDS))
                .setPosition(PlaybackPosition.of(index, positionMs * 1000))
                .setPlaybackState(PlaybackState.READY)
                .build();
          });
    }
  }

  private Remote playing() {
    Remote player = new Remote(EnumSet.allOf(Command.class));
    player.setMediaItems(List.of(A, B));
    player.prepare();
    player.play();
    player.reportReady(player.generation, 0);
    player.addListener(
        new Player.Listener() {
          @Override
          public void onTimelineChanged(Timeline timeline, TimelineChangeReason reason) {
            heard.add("timeline " + reason);
          }

          @Override
          public void onMediaItemTransition(MediaItem item, MediaItemTransitionReason reason) {
            heard.add("item " + reason);
          }

          @Override
          public void onEvents(Player source, Player.Events events) {
            heard.add("events");
          }
        });
    return player;
  }

  @Test
  void callsReachTheHandlers() {
    Remote player = playing();
    player.seekTo(1, 2_000);
    player.pause();
    player.stop();
    player.release();
    player.release();
    player.prepare();

    assertThat(orders)
        .containsExactly(
            "start 0 at default", "play", "start 1 at 2000", "pause", "stop", "release");
  }

  @Test
  void aReportThatASeekHasOvertakenIsRefused() {
    Remote player = playing();
    long stale = player.generation;
    player.seekTo(7_000);
    heard.clear();

    assertThat(player.reportReady(stale, 100)).isFalse();
    assertThat(player.getCurrentPosition()).isEqualTo(7_000);
    assertThat(player.getPlaybackState()).isEqualTo(PlaybackState.BUFFERING);
    assertThat(heard).isEmpty();
    assertThat(player.reportReady(player.generation, 7_000)).isTrue();
    assertThat(player.isPlaying()).isTrue();
  }

  @Test
  void aReportAfterStopOrReleaseIsRefused() {
    Remote stopped = playing();
    Remote released = playing();
    stopped.stop();
    released.release();

    assertThat(stopped.reportReady(stopped.generation, 0)).isFalse();
    assertThat(released.reportReady(released.getState().generation, 0)).isFalse();
    assertThat(stopped.getPlaybackState()).isEqualTo(PlaybackState.IDLE);
    assertThat(released.getPlaybackState()).isEqualTo(PlaybackState.IDLE);
  }

  @Test
  void aReportIsLaidOverNewerSettingsAndEdits() {
    Remote player = playing();
    player.pause();
    player.addMediaItem(0, B);

    assertThat(player.reportReady(player.generation, 500)).isTrue();
    assertThat(player.getPlayWhenReady()).isFalse();
    assertThat(player.getCurrentMediaItemIndex()).isEqualTo(1);
  }

  @Test
  void thePositionMovesOnBetweenReportsAtTheSpeedAndUpToTheEnd() {
    Remote player = playing();
    clock.advance(Duration.ofSeconds(1));
    player.setPlaybackSpeed(2);
    clock.advance(Duration.ofSeconds(1));
    assertThat(player.getCurrentPosition()).isEqualTo(3_000);

    clock.advance(Duration.ofMinutes(1));
    assertThat(player.getCurrentPosition()).isEqualTo(10_000);
  }

  @Test
  void aReportSlightlyBehindNeverTakesThePositionBack() {
    Remote player = playing();
    clock.advance(Duration.ofSeconds(1));
    player.reportReady(player.generation, 900);
    assertThat(player.getCurrentPosition()).isEqualTo(1_000);

    clock.advance(Duration.ofMillis(300));
    assertThat(player.getCurrentPosition()).isEqualTo(1_200);
  }

  @Test
  void aReportedJumpToTheNextItemIsAnAutomaticTransition() {
    Remote player = playing();
    player.updateState(
        player.generation,
        DiscontinuityReason.AUTO_TRANSITION,
        true,
        state -> state.buildUpon().setPosition(PlaybackPosition.of(1, 0)).build());

    assertThat(heard).containsExactly("item AUTO", "events");
  }

  @Test
  void aReportedPlaylistOfTheSameLengthIsStillAPlaylistChange() {
    Remote player = playing();
    player.updateState(state -> state.buildUpon().setTimeline(Timeline.of(List.of(B, A))).build());
    player.reportReady(player.generation, 0);

    assertThat(heard)
        .containsExactly(
            "timeline PLAYLIST_CHANGED",
            "item PLAYLIST_CHANGED",
            "events",
            "timeline SOURCE_UPDATE",
            "events");
  }

  @Test
  void anUnsupportedCallIsIgnored() {
    Remote player = new Remote(EnumSet.of(Command.PLAY_PAUSE));
    player.setMediaItem(A);
    player.prepare();
    player.play();

    assertThat(player.getMediaItemCount()).isZero();
    assertThat(orders).containsExactly("play");
  }

  @Test
  void aNegativeIndexThrowsAndChangesNothing() {
    Remote player = playing();
    List<Runnable> calls =
        List.of(
            () -> player.addMediaItem(-1, A),
            () -> player.removeMediaItem(-1),
            () -> player.replaceMediaItem(-1, A),
            () -> player.moveMediaItem(-1, 0),
            () -> player.moveMediaItem(0, -1),
            () -> player.seekTo(-1, 0),
            () -> player.setMediaItems(List.of(A), -2, 0));

    calls.forEach(call -> assertThatIllegalArgumentException().isThrownBy(call::run));
    assertThat(heard).isEmpty();
  }
}
