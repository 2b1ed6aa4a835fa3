package dev.kinora.bench.speed;

import dev.kinora.MediaItem;
import dev.kinora.Player;
import dev.kinora.VideoFrame;
import dev.kinora.player.Kinora;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.IntBuffer;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;

/** Kinora's side of the {@link WarmRounds}: a new player for each start. */
final class WarmPlayer implements WarmRounds.Clip {
  private static final IntBuffer PIXELS =
      ByteBuffer.allocateDirect(1920 * 1080 * Integer.BYTES)
          .order(ByteOrder.nativeOrder())
          .asIntBuffer();

  private final Player player = Kinora.builder().build();
  private final BlockingQueue<VideoFrame> frames = new LinkedBlockingQueue<>();

  private WarmPlayer(String file) {
    player.setVideoOutput((frame, positionUs) -> frames.add(frame));
    player.setMediaItem(MediaItem.fromUri(file));
  }

  public static void main(String[] args) throws Exception {
    WarmRounds.measure(0, () -> new WarmPlayer(args[0])::open);
  }

  private WarmPlayer open() throws InterruptedException {
    player.prepare();
    takeFrame();
    return this;
  }

  @Override
  public long seek(long timeUs) throws InterruptedException {
    player.seekTo(timeUs / 1000);
    return takeFrame();
  }

  @Override
  public void close() {
    player.release();
  }

  private long takeFrame() throws InterruptedException {
    VideoFrame frame = frames.take();
    try {
      frame.readRgb(PIXELS, frame.width(), frame.height());
      return frame.timeUs();
    } finally {
      frame.release();
    }
  }
}
