package dev.kinora.bench.speed;

import dev.kinora.player.Kinora;
import dev.kinora.swing.PlayerView;
import dev.kinora.time.Clock;
import java.awt.Dimension;
import java.lang.management.ManagementFactory;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.LongStream;

/**
 * Plays a clip in a 1080p view, and then pauses. Each frame's time is compared with what the sound
 * device has played at the moment when the X server has the frame.
 */
final class SteadyPlayer {
  private static final int SETTLING_SECONDS = 10;
  private static final int PLAYING_SECONDS = 30;
  private static final int PAUSED_SECONDS = 20;
  private static final int MAX_FRAMES = 4000;

  private final WatchedSink sink = new WatchedSink(Kinora.newDeviceAudioSink(Clock.system()));
  private final long[] frameTimesUs = new long[MAX_FRAMES];
  private final long[] offsetsUs = new long[MAX_FRAMES];

  private final AtomicInteger received = new AtomicInteger();
  private final AtomicInteger painted = new AtomicInteger();

  private SteadyPlayer() {}

  public static void main(String[] args) throws Exception {
    new SteadyPlayer().measure(args[0]);
    System.exit(0);
  }

  private void measure(String file) throws Exception {
    Wall wall = Wall.open(file, 1, new Dimension(1920, 1080), this::newView, () -> sink);
    Thread.sleep(1000);
    wall.players.get(0).play();
    Thread.sleep(SETTLING_SECONDS * 1000L);
    long allocatedBefore = allocatedBytes();
    Thread.sleep(PLAYING_SECONDS * 1000L);
    Figures.report("allocation", (allocatedBytes() - allocatedBefore) / 1e6 / PLAYING_SECONDS);
    int frames = painted.get();
    Figures.report("lost", (double) wall.pauseAndCountLost());
    Figures offsets = new Figures();
    for (int i = 1; i < frames; i++) {
      offsets.add("ms", Math.abs(offsetsUs[i]) / 1e3);
    }
    Figures.report("offset", offsets.quantile("ms", 0.99));

    Thread.sleep(2000);
    Figures.report("paused", Wall.loadOver(PAUSED_SECONDS));
  }

  private PlayerView newView(Wall wall) {
    wall.players
        .get(0)
        .setVideoFrameMetadataListener(
            (positionUs, realtimeUs, format) ->
                frameTimesUs[received.getAndIncrement()] = positionUs);
    return new PlayerView() {
      @Override
      public void paintImmediately(int x, int y, int width, int height) {
        super.paintImmediately(x, y, width, height);
        // If a frame is never painted, those after it are taken for earlier ones, and count as
        // late.
        if (getPaintedFrameCount() > painted.get()) {
          getToolkit().sync();
          int frame = painted.getAndIncrement();
          offsetsUs[frame] = sink.playedUs() - frameTimesUs[frame];
        }
      }
    };
  }

  private static long allocatedBytes() {
    com.sun.management.ThreadMXBean threads =
        ManagementFactory.getPlatformMXBean(com.sun.management.ThreadMXBean.class);
    return LongStream.of(threads.getThreadAllocatedBytes(threads.getAllThreadIds())).sum();
  }
}
