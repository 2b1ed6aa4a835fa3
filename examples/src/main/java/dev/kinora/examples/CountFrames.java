package dev.kinora.examples;

import dev.kinora.MediaItem;
import dev.kinora.PlaybackException;
import dev.kinora.PlaybackState;
import dev.kinora.Player;
import dev.kinora.player.Kinora;
import dev.kinora.time.VirtualClock;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicInteger;

/** Plays without a window or sound, as fast as it decodes, and prints the number of frames. */
public final class CountFrames {
  private CountFrames() {}

  public static void main(String[] args) {
    AtomicInteger frames = new AtomicInteger();
    CompletableFuture<Integer> total = new CompletableFuture<>();
    try (Player player = Kinora.builder().setClock(VirtualClock.freeRunning()).build()) {
      player.setVideoOutput(
          (frame, positionUs) -> {
            frames.incrementAndGet();
            frame.release();
          });
      player.addListener(
          new Player.Listener() {
            @Override
            public void onPlaybackStateChanged(PlaybackState state) {
              if (state == PlaybackState.ENDED) {
                total.complete(frames.get());
              }
            }

            @Override
            public void onPlayerError(PlaybackException error) {
              total.completeExceptionally(error);
            }
          });
      player.setMediaItem(MediaItem.fromUri(args[0]));
      player.play();
      player.prepare();
      System.out.println(total.join() + " frames");
    }
  }
}
