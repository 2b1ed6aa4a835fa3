package dev.kinora.view.internal.control;

import dev.kinora.PlaybackState;
import dev.kinora.Player;

/**
 * Follows a drag of the seek bar. Playback is held meanwhile. A seek is made only once the one
 * before has shown its frame, and goes to wherever the pointer is by then; seeking at every move
 * would cancel each seek before it shows anything.
 */
final class Scrubber {
  private final Player player;
  private final Remote remote;
  private final boolean resumes;
  private long wantedMs;
  private long soughtMs;

  Scrubber(Player player, Remote remote, long positionMs) {
    this.player = player;
    this.remote = remote;
    resumes = player.getPlayWhenReady();
    player.pause();
    wantedMs = positionMs;
    seek();
  }

  long positionMs() {
    return wantedMs;
  }

  void moveTo(long positionMs) {
    wantedMs = positionMs;
    catchUp();
  }

  /** Makes the seek that has been waiting, if the player is ready for it. */
  void catchUp() {
    if (wantedMs != soughtMs && player.getPlaybackState() != PlaybackState.BUFFERING) {
      seek();
    }
  }

  void finish() {
    if (wantedMs != soughtMs) {
      seek();
    }
    player.setPlayWhenReady(resumes);
  }

  private void seek() {
    soughtMs = wantedMs;
    remote.seekTo(wantedMs);
  }
}
