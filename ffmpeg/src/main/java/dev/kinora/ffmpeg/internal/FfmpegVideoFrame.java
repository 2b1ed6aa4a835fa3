package dev.kinora.ffmpeg.internal;

import static org.bytedeco.ffmpeg.global.avutil.av_frame_alloc;
import static org.bytedeco.ffmpeg.global.avutil.av_frame_free;
import static org.bytedeco.ffmpeg.global.avutil.av_frame_move_ref;

import dev.kinora.ColorInfo;
import dev.kinora.Format;
import dev.kinora.Limits;
import dev.kinora.VideoFrame;
import dev.kinora.VideoSize;
import java.lang.ref.Cleaner;
import java.lang.ref.Reference;
import java.nio.BufferOverflowException;
import java.nio.ByteBuffer;
import java.nio.IntBuffer;
import java.nio.ReadOnlyBufferException;
import java.util.List;
import java.util.Objects;
import org.bytedeco.ffmpeg.avutil.AVFrame;
import org.jspecify.annotations.Nullable;

/**
 * A picture in the memory that an FFmpeg decoder wrote it to.
 *
 * <p>A release never waits for a read on another thread: the read finishes, and then the memory is
 * freed. A frame that nobody releases is freed after it is garbage collected.
 */
public final class FfmpegVideoFrame implements VideoFrame {
  private static final Cleaner CLEANER = Cleaner.create();

  private final AVFrame pixels;
  private final long timeUs;
  private final PictureShape shape;
  private final Cleaner.Cleanable memory;
  private final Lifetime lifetime = new Lifetime("The frame has been released", this::free);

  /** The deinterlaced picture, which is freed with this one. */
  private volatile @Nullable FfmpegVideoFrame shown;

  private FfmpegVideoFrame(AVFrame pixels, long timeUs, PictureShape shape) {
    this.pixels = pixels;
    this.timeUs = timeUs;
    this.shape = shape;
    memory = CLEANER.register(this, () -> av_frame_free(pixels));
  }

  /**
   * Moves the picture out of the source, which is left empty and can be used again.
   *
   * @param format what the container says about the picture's colours, pixel shape and orientation
   * @throws IllegalArgumentException if the source holds no reference-counted picture in main
   *     memory; the source is then unchanged
   */
  public static FfmpegVideoFrame take(AVFrame source, long timeUs, Format format) {
    Natives.load();
    if (source.buf(0) == null || source.width() <= 0 || source.height() <= 0) {
      throw new IllegalArgumentException("The frame holds no picture");
    }
    PictureShape shape = PictureShape.of(source, format);
    AVFrame pixels = NativeMemory.allocated(av_frame_alloc());
    av_frame_move_ref(pixels, source);
    return new FfmpegVideoFrame(pixels, timeUs, shape);
  }

  /** Lends the picture, which only the one owner of an unreleased frame may ask for. */
  AVFrame pixels() {
    return pixels;
  }

  /** Takes over a picture for {@link #readRgb} to use. This frame must not have been handed out. */
  void showAs(FfmpegVideoFrame picture) {
    shown = picture;
  }

  @Override
  public long timeUs() {
    return timeUs;
  }

  @Override
  public int width() {
    return shape.width();
  }

  @Override
  public int height() {
    return shape.height();
  }

  @Override
  public VideoSize videoSize() {
    return shape.videoSize();
  }

  @Override
  public ColorInfo colorInfo() {
    return shape.color();
  }

  @Override
  public String pixelFormat() {
    return shape.layout().name();
  }

  @Override
  public List<Plane> planes() {
    return shape.layout().planes(width(), height());
  }

  @Override
  public void readPlane(int index, ByteBuffer target) {
    Plane plane = shape.layout().plane(index, width(), height());
    lifetime.beginUse();
    try {
      if (target.remaining() < plane.byteCount()) {
        throw new BufferOverflowException();
      }
      // The stride is negative in a picture that is stored from the bottom up.
      long stride = pixels.linesize(index);
      long lastRow = stride * (plane.rows() - 1);
      long start = Math.min(0, lastRow);
      ByteBuffer rows =
          NativeMemory.view(
              pixels.data(index).getPointer(start), Math.abs(lastRow) + plane.bytesPerRow());
      int position = target.position();
      for (int row = 0; row < plane.rows(); row++) {
        target.put(position, rows, (int) (row * stride - start), plane.bytesPerRow());
        position += plane.bytesPerRow();
      }
      target.position(position);
    } finally {
      endRead();
    }
  }

  @Override
  public void readRgb(IntBuffer target, int width, int height) {
    int maxSide = Math.max(Limits.DEFAULT.maxPictureSide, Math.max(width(), height()));
    long maxPixels = Math.max(Limits.DEFAULT.maxPicturePixels, (long) width() * height());
    if (Math.min(width, height) < 1
        || Math.max(width, height) > maxSide
        || (long) width * height > maxPixels) {
      throw new IllegalArgumentException(
          "The size must be 1 to %s a side and at most %s pixels, but is %sx%s"
              .formatted(maxSide, maxPixels, width, height));
    }
    // A private view, so that another thread cannot move the position between check and write.
    IntBuffer view = target.slice();
    if (view.isReadOnly()) {
      throw new ReadOnlyBufferException();
    }
    if (view.remaining() < width * height) {
      throw new BufferOverflowException();
    }
    lifetime.beginUse();
    try {
      FfmpegVideoFrame source = Objects.requireNonNullElse(shown, this);
      RgbConverter.SHARED.convert(source.pixels, source.shape, view, width, height);
    } finally {
      endRead();
    }
  }

  @Override
  public void release() {
    lifetime.end();
  }

  private void endRead() {
    try {
      lifetime.endUse();
    } finally {
      Reference.reachabilityFence(this);
    }
  }

  private void free() {
    memory.clean();
    FfmpegVideoFrame other = shown;
    if (other != null) {
      other.release();
    }
  }
}
