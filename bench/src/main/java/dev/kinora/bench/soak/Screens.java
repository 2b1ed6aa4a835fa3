package dev.kinora.bench.soak;

import dev.kinora.VideoFrame;
import dev.kinora.VideoOutput;
import java.nio.ByteBuffer;
import java.nio.IntBuffer;
import java.util.Queue;
import java.util.Random;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.Executor;
import java.util.concurrent.Executors;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Video outputs that treat their frames in the ways that applications do. */
final class Screens {
  private final Tally tally;
  private final boolean leaks;
  private final Queue<VideoFrame> leaked = new ConcurrentLinkedQueue<>();
  private final Executor painter = Executors.newSingleThreadExecutor();

  Screens(Tally tally, boolean leaks) {
    this.tally = tally;
    this.leaks = leaks;
  }

  @Nullable VideoOutput any(Random random) {
    int width = 16 + random.nextInt(300);
    int height = 16 + random.nextInt(200);
    return switch (random.nextInt(8)) {
      case 0 -> null;
      case 1 -> output("left to the collector", frame -> {});
      case 2, 3 -> output("read as planes", this::readPlanes);
      default -> {
        IntBuffer pixels = IntBuffer.allocate(width * height);
        yield output(
            "read as RGB",
            frame ->
                painter.execute(
                    () -> {
                      try (frame) {
                        frame.readRgb(pixels, width, height);
                      } catch (RuntimeException e) {
                        tally.fault(e.toString());
                      }
                    }));
      }
    };
  }

  private VideoOutput output(String name, Consumer<VideoFrame> use) {
    return (frame, positionUs) -> {
      tally.count(Tally.FRAMES, name, 1);
      if (leaks) {
        leaked.add(frame);
      } else {
        use.accept(frame);
      }
    };
  }

  private void readPlanes(VideoFrame frame) {
    try (frame) {
      for (int i = 0; i < frame.planes().size(); i++) {
        frame.readPlane(i, ByteBuffer.allocate(frame.planes().get(i).byteCount()));
      }
    }
  }
}
