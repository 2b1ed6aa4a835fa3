package dev.kinora.testkit.internal;

import dev.kinora.ColorInfo;
import dev.kinora.Size;
import dev.kinora.VideoFrame;
import dev.kinora.VideoSize;
import java.nio.ByteBuffer;
import java.nio.IntBuffer;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;

/** A frame of one colour that records how it is used. */
public final class SolidFrame implements VideoFrame {
  public final List<Size> reads = new CopyOnWriteArrayList<>();
  public final AtomicInteger releases = new AtomicInteger();
  public volatile Runnable duringRead = () -> {};
  public volatile @Nullable Thread reader;

  private final int rgb;
  private final VideoSize size;

  public SolidFrame(int rgb) {
    this(rgb, new VideoSize(160, 90, 1));
  }

  public SolidFrame(int rgb, VideoSize size) {
    this.rgb = rgb;
    this.size = size;
  }

  @Override
  public void readRgb(IntBuffer target, int width, int height) {
    reader = Thread.currentThread();
    duringRead.run();
    if (releases.get() > 0) {
      throw new AssertionError("Read after release");
    }
    reads.add(new Size(width, height));
    for (int i = 0; i < width * height; i++) {
      target.put(target.position() + i, 0xFF000000 | rgb);
    }
  }

  @Override
  public void release() {
    releases.incrementAndGet();
  }

  @Override
  public VideoSize videoSize() {
    return size;
  }

  @Override
  public long timeUs() {
    return 0;
  }

  @Override
  public int width() {
    return size.width;
  }

  @Override
  public int height() {
    return size.height;
  }

  @Override
  public ColorInfo colorInfo() {
    return new ColorInfo(1, 13, 0, true, 8);
  }

  @Override
  public String pixelFormat() {
    return "bgra";
  }

  @Override
  public List<Plane> planes() {
    return List.of();
  }

  @Override
  public void readPlane(int index, ByteBuffer target) {
    throw new IndexOutOfBoundsException(index);
  }
}
