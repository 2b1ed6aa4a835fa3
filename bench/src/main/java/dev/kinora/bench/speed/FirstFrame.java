package dev.kinora.bench.speed;

import dev.kinora.MediaItem;
import dev.kinora.Player;
import dev.kinora.player.Kinora;
import java.util.concurrent.CountDownLatch;

/** Says so as soon as it has a file's first frame, and ends. */
final class FirstFrame {
  private FirstFrame() {}

  public static void main(String[] args) throws InterruptedException {
    CountDownLatch shown = new CountDownLatch(1);
    try (Player player = Kinora.builder().build()) {
      player.setVideoOutput(
          (frame, positionUs) -> {
            System.out.println(frame.width());
            frame.release();
            shown.countDown();
          });
      player.setMediaItem(MediaItem.fromUri(args[0]));
      player.prepare();
      shown.await();
    }
  }
}
