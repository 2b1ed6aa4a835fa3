package dev.kinora.bench.speed;

import dev.kinora.MediaItem;
import dev.kinora.Player;
import dev.kinora.VideoFrame;
import dev.kinora.player.Kinora;
import java.nio.IntBuffer;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;

/** Converts a file's first frame to RGB in an array, again and again, at two sizes. */
final class RgbCost {
  private static final int ROUNDS = 100;

  private RgbCost() {}

  public static void main(String[] args) throws InterruptedException {
    BlockingQueue<VideoFrame> frames = new LinkedBlockingQueue<>();
    try (Player player = Kinora.builder().build()) {
      player.setVideoOutput((frame, positionUs) -> frames.add(frame));
      player.setMediaItem(MediaItem.fromUri(args[0]));
      player.prepare();
      try (VideoFrame frame = frames.take()) {
        player.stop();
        measure(frame, 1920, 1080);
        measure(frame, 1280, 720);
      }
    }
  }

  private static void measure(VideoFrame frame, int width, int height) {
    IntBuffer pixels = IntBuffer.allocate(width * height);
    for (int round = -ROUNDS; round < ROUNDS; round++) {
      long startNs = System.nanoTime();
      frame.readRgb(pixels, width, height);
      if (round >= 0) {
        Figures.report("rgb-" + height, (System.nanoTime() - startNs) / 1e6);
      }
    }
  }
}
