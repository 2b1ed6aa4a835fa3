package dev.kinora.ffmpeg.internal;

import java.lang.ref.Reference;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.IntBuffer;
import org.bytedeco.ffmpeg.avutil.AVFrame;
import org.bytedeco.javacpp.IntPointer;

/**
 * Makes upright, opaque RGB of decoded pictures: swscale converts and scales, the {@link
 * ColorStep}s or a {@link ToneMap} correct, and the {@link Orientation} turns. Any number of
 * threads may convert at once; each borrows what it needs, and a bounded amount is kept for the
 * next picture.
 */
final class RgbConverter {
  static final RgbConverter SHARED = new RgbConverter();

  /** swscale's vector code writes whole groups of up to this many pixels, even at a row's end. */
  private static final int GROUP_PIXELS = 16;

  private static final int ALIGNMENT_BYTES = 16;

  /** Enough for a 4K picture; more is freed at once. */
  private static final int MAX_IDLE_SCRATCH_BYTES = 40 << 20;

  private final IdlePool<Scaler> scalers = new IdlePool<>(32, Scaler::close);
  private final IdlePool<BandScaler> bandScalers = new IdlePool<>(32, BandScaler::close);
  private final IdlePool<HdrScaler> hdrScalers = new IdlePool<>(8, HdrScaler::close);
  private final IdlePool<ScratchMemory> scratches = new IdlePool<>(4, ScratchMemory::close);

  private RgbConverter() {}

  /** Fills the target from index 0. The caller has checked that it is writable and large enough. */
  void convert(AVFrame source, PictureShape shape, IntBuffer target, int width, int height) {
    Natives.loadScaling();
    boolean writesOnlyPixels = BandScaler.suits(shape) || ToneMap.isNeededFor(shape);
    if (shape.orientation().equals(Orientation.UPRIGHT)
        && (writesOnlyPixels || isSafeForVectors(target, width))) {
      try {
        scale(source, shape, target, width, width, height);
      } finally {
        Reference.reachabilityFence(target);
      }
    } else {
      convertThroughScratch(source, shape, target, width, height);
    }
  }

  private static boolean isSafeForVectors(IntBuffer target, int width) {
    return target.isDirect()
        && target.order() == ByteOrder.nativeOrder()
        && width % GROUP_PIXELS == 0
        && new IntPointer(target).address() % ALIGNMENT_BYTES == 0;
  }

  private void convertThroughScratch(
      AVFrame source, PictureShape shape, IntBuffer target, int width, int height) {
    Orientation orientation = shape.orientation();
    int columns = orientation.swapsSides() ? height : width;
    int rows = orientation.swapsSides() ? width : height;
    int stride = (columns / GROUP_PIXELS + 2) * GROUP_PIXELS;
    ScratchMemory scratch = takeScratch();
    try {
      ByteBuffer bytes = scratch.reserve((long) stride * (rows + 1) * Integer.BYTES);
      IntBuffer pixels = bytes.asIntBuffer();
      scale(source, shape, pixels, stride, columns, rows);
      orientation.copy(pixels, stride, target, width, height);
    } finally {
      giveBack(scratch);
    }
  }

  private ScratchMemory takeScratch() {
    ScratchMemory idle = scratches.take(any -> true);
    return idle != null ? idle : new ScratchMemory();
  }

  private void giveBack(ScratchMemory scratch) {
    if (scratch.capacity() > MAX_IDLE_SCRATCH_BYTES) {
      scratch.close();
    }
    scratches.give(scratch);
  }

  private void toneMap(
      AVFrame source, PictureShape shape, IntBuffer pixels, int stride, int columns, int rows) {
    HdrScaler idle = hdrScalers.take(candidate -> candidate.converts(shape, columns, rows));
    HdrScaler scaler = idle != null ? idle : new HdrScaler(shape, columns, rows);
    ScratchMemory scratch = takeScratch();
    try {
      scaler.scale(source, scratch, pixels, stride);
    } finally {
      giveBack(scratch);
      hdrScalers.give(scaler);
    }
  }

  private void scale(
      AVFrame source, PictureShape shape, IntBuffer pixels, int stride, int columns, int rows) {
    if (ToneMap.isNeededFor(shape)) {
      toneMap(source, shape, pixels, stride, columns, rows);
    } else if (BandScaler.suits(shape)) {
      scaleInBands(source, shape, pixels, stride, columns, rows);
    } else {
      scaleAtOnce(source, shape, pixels, stride, columns, rows);
    }
  }

  private void scaleInBands(
      AVFrame source, PictureShape shape, IntBuffer pixels, int stride, int columns, int rows) {
    BandScaler idle = bandScalers.take(candidate -> candidate.converts(shape, columns, rows));
    BandScaler scaler = idle != null ? idle : new BandScaler(shape, columns, rows);
    ScratchMemory scratch = takeScratch();
    try {
      scaler.scale(source, scratch, pixels, stride);
    } finally {
      giveBack(scratch);
      bandScalers.give(scaler);
    }
  }

  private void scaleAtOnce(
      AVFrame source, PictureShape shape, IntBuffer pixels, int stride, int columns, int rows) {
    Scaler idle = scalers.take(candidate -> candidate.converts(shape, columns, rows));
    Scaler scaler = idle != null ? idle : Scaler.toRgb(shape, columns, rows);
    try {
      scaler.target.set(0, new IntPointer(pixels).address(), stride * Integer.BYTES);
      scaler.scale(source);
    } finally {
      scalers.give(scaler);
    }
    for (ColorStep step : ColorStep.neededFor(shape)) {
      for (int row = 0; row < rows; row++) {
        step.apply(pixels, row * stride, row * stride + columns);
      }
    }
  }
}
