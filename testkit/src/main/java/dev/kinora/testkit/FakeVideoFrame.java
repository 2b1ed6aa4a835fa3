package dev.kinora.testkit;

import dev.kinora.ColorInfo;
import dev.kinora.VideoFrame;
import dev.kinora.VideoSize;
import java.nio.ByteBuffer;
import java.nio.IntBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;

/** A flat grey picture whose shade follows from its time. */
final class FakeVideoFrame implements VideoFrame {
  private final long timeUs;
  private final int width;
  private final int height;
  private final Runnable onRelease;
  private final AtomicBoolean released = new AtomicBoolean();

  FakeVideoFrame(long timeUs, int width, int height, Runnable onRelease) {
    this.timeUs = timeUs;
    this.width = width;
    this.height = height;
    this.onRelease = onRelease;
  }

  @Override
  public long timeUs() {
    return timeUs;
  }

  @Override
  public int width() {
    return width;
  }

  @Override
  public int height() {
    return height;
  }

  @Override
  public VideoSize videoSize() {
    return new VideoSize(width, height, 1);
  }

  @Override
  public ColorInfo colorInfo() {
    return new ColorInfo(1, 1, 1, true, 8);
  }

  @Override
  public String pixelFormat() {
    return "gray";
  }

  @Override
  public List<Plane> planes() {
    return List.of(new Plane(width, height));
  }

  @Override
  public void readPlane(int index, ByteBuffer target) {
    byte[] plane = new byte[planes().get(index).byteCount()];
    Arrays.fill(plane, (byte) shade());
    target.put(plane);
  }

  @Override
  public void readRgb(IntBuffer target, int targetWidth, int targetHeight) {
    int[] pixels = new int[targetWidth * targetHeight];
    Arrays.fill(pixels, 0xFF000000 | (0x010101 * shade()));
    target.put(target.position(), pixels);
  }

  @Override
  public void release() {
    if (!released.getAndSet(true)) {
      onRelease.run();
    }
  }

  private int shade() {
    if (released.get()) {
      throw new IllegalStateException("The frame has been released");
    }
    return Math.floorMod(timeUs / 1000, 251);
  }
}
