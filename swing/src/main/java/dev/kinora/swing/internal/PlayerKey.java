package dev.kinora.swing.internal;

import dev.kinora.PlaybackState;
import dev.kinora.Player;

/** What a key does to a player. It knows nothing of any toolkit. */
public enum PlayerKey {
  PLAY_PAUSE,
  SEEK_BACK,
  SEEK_FORWARD;

  public void press(Player player) {
    switch (this) {
      case PLAY_PAUSE -> playOrPause(player);
      case SEEK_BACK -> player.seekBack();
      case SEEK_FORWARD -> player.seekForward();
    }
  }

  /** A player that has ended, stopped or failed stands still even if it is not paused. */
  private static void playOrPause(Player player) {
    PlaybackState state = player.getPlaybackState();
    if (state == PlaybackState.ENDED) {
      player.seekToDefaultPosition();
    } else if (state == PlaybackState.IDLE) {
      player.prepare();
    } else if (player.getPlayWhenReady()) {
      player.pause();
      return;
    }
    player.play();
  }
}
