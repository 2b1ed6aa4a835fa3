package dev.kinora.ffmpeg.internal;

import java.nio.ByteBuffer;
import java.nio.IntBuffer;
import java.util.List;
import org.bytedeco.ffmpeg.avutil.AVFrame;
import org.bytedeco.javacpp.BytePointer;

/** Makes RGB of any picture that swscale can read, in its single step. */
final class WholeScaler implements RgbScaler {
  /** swscale's vector code writes whole groups of up to this many pixels, even at a row's end. */
  private static final int GROUP_PIXELS = 16;

  private final int width;
  private final int height;
  private final List<ColorStep> steps;
  private final Scaler scaler;

  WholeScaler(PictureShape shape, int width, int height) {
    this.width = width;
    this.height = height;
    steps = ColorStep.neededFor(shape);
    scaler = Scaler.toRgb(shape, width, height);
  }

  @Override
  public void scale(AVFrame source, ScratchMemory scratch, IntBuffer pixels) {
    int stride = (width / GROUP_PIXELS + 2) * GROUP_PIXELS;
    ByteBuffer bytes = scratch.reserve((height + 1L) * stride * Integer.BYTES);
    scaler.target.set(0, new BytePointer(bytes).address(), stride * Integer.BYTES);
    scaler.scale(source);
    IntBuffer rows = bytes.asIntBuffer();
    for (int y = 0; y < height; y++) {
      for (int i = 0; i < steps.size(); i++) {
        steps.get(i).apply(rows, y * stride, y * stride + width);
      }
      pixels.put(y * width, rows, y * stride, width);
    }
  }

  @Override
  public void close() {
    scaler.close();
  }
}
