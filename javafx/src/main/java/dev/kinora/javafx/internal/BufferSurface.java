package dev.kinora.javafx.internal;

import dev.kinora.view.internal.Surface;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.IntBuffer;
import java.util.concurrent.atomic.AtomicInteger;
import javafx.scene.image.Image;
import javafx.scene.image.PixelBuffer;
import javafx.scene.image.PixelFormat;
import javafx.scene.image.WritableImage;
import org.jspecify.annotations.Nullable;

/** Native memory that frames are converted into and that JavaFX makes its texture from. */
public final class BufferSurface implements Surface {
  /** With this alignment, the converter needs no buffer of its own. */
  private static final int ALIGNMENT = 64;

  private final IntBuffer pixels;
  private final PixelBuffer<IntBuffer> buffer;
  private @Nullable Image image;

  /** How many pulses have handed it to the render thread and not yet been superseded. */
  private final AtomicInteger loans = new AtomicInteger();

  BufferSurface(int width, int height) {
    pixels =
        ByteBuffer.allocateDirect(width * height * Integer.BYTES + 2 * ALIGNMENT)
            .alignedSlice(ALIGNMENT)
            .order(ByteOrder.nativeOrder())
            .asIntBuffer()
            .slice(0, width * height);
    buffer = new PixelBuffer<>(width, height, pixels, PixelFormat.getIntArgbPreInstance());
  }

  /** The render thread moves the position of the buffer that it has. */
  @Override
  public IntBuffer pixels() {
    return pixels.duplicate().clear();
  }

  /** Says that the render thread may read the pixels until {@link #takeBack}. */
  void lend() {
    loans.incrementAndGet();
  }

  /** Returns the image, with the pixels as they are now. */
  Image refreshedImage() {
    if (image == null) {
      image = new WritableImage(buffer);
    }
    buffer.updateBuffer(whole -> null);
    return image;
  }

  void takeBack() {
    loans.decrementAndGet();
  }

  boolean isLent() {
    return loans.get() > 0;
  }

  BufferSurface another() {
    return new BufferSurface(buffer.getWidth(), buffer.getHeight());
  }

  boolean hasSizeOf(BufferSurface other) {
    return buffer.getWidth() == other.buffer.getWidth()
        && buffer.getHeight() == other.buffer.getHeight();
  }
}
