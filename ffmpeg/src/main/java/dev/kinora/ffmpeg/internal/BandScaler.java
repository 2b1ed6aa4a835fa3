package dev.kinora.ffmpeg.internal;

import static org.bytedeco.ffmpeg.global.avutil.AV_PIX_FMT_YUV420P;
import static org.bytedeco.ffmpeg.global.avutil.AV_PIX_FMT_YUV422P;

import dev.kinora.ffmpeg.internal.PixelLayout.Model;
import java.nio.ByteBuffer;
import java.nio.IntBuffer;
import java.util.List;
import java.util.Set;
import org.bytedeco.ffmpeg.avutil.AVFrame;
import org.bytedeco.javacpp.BytePointer;
import org.jspecify.annotations.Nullable;

/**
 * Makes RGB of ordinary 8-bit video in the two steps for which swscale has vector code, and which
 * together take half the time of its single step: scaling as YUV, and converting without scaling.
 * It converts a band of rows at a time, which is still in the cache when it is copied to its place.
 */
final class BandScaler implements RgbScaler {
  private static final int BAND_ROWS = 32;
  private static final Set<String> READY = Set.of("yuv420p", "yuvj420p", "yuv422p", "yuvj422p");

  /** swscale's vector code writes whole groups of up to this many pixels, even at a row's end. */
  private static final int GROUP_PIXELS = 32;

  private final int width;
  private final int height;

  /** The vector code takes only even sides. */
  private final int evenHeight;

  private final int bandRows;
  private final int stride;
  private final PixelLayout planar;
  private final List<ColorStep> steps;
  private final Scaler converter;
  private final @Nullable Scaler resizer;

  BandScaler(PictureShape shape, int width, int height) {

    this.width = width;
    this.height = height;
    evenHeight = height + (height & 1);
    bandRows = Math.min(BAND_ROWS, evenHeight);
    stride = (width + GROUP_PIXELS - 1) / GROUP_PIXELS * GROUP_PIXELS;
    steps = ColorStep.neededFor(shape);
    boolean sameSize = width == shape.width() && height == shape.height();
    boolean ready =
        sameSize && ((width | height) & 1) == 0 && READY.contains(shape.layout().name());
    // Once it has been scaled, each row has chroma of its own that is worth keeping.
    planar =
        PixelLayout.of(
            sameSize && shape.layout().chromaShiftY() == 1
                ? AV_PIX_FMT_YUV420P
                : AV_PIX_FMT_YUV422P);
    converter =
        Scaler.toRgb(
            shape.as(width + (width & 1), bandRows, planar), width + (width & 1), bandRows);
    try {
      resizer =
          ready
              ? null
              : new Scaler(
                  shape,
                  width,
                  height,
                  planar.id(),
                  shape.color().matrix(),
                  shape.color().fullRange());
    } catch (RuntimeException e) {
      converter.close();
      throw e;
    }
  }

  static boolean suits(PictureShape shape) {
    PixelLayout layout = shape.layout();
    return layout.model() == Model.YUV
        && layout.chromaShiftX() == 1
        && layout.bitDepth() == 8
        && !layout.hasAlpha();
  }

  @Override
  public void scale(AVFrame source, ScratchMemory scratch, IntBuffer pixels) {
    // Each part has a spare row, for what the vector code reads and writes past the end.
    long bandBytes = (bandRows + 1L) * stride * Integer.BYTES;
    long planeBytes = resizer == null ? 0 : (evenHeight + 1L) * stride;
    ByteBuffer bytes = scratch.reserve(bandBytes + 3 * planeBytes);
    long address = new BytePointer(bytes).address();
    IntBuffer band = bytes.asIntBuffer();
    converter.target.set(0, address, stride * Integer.BYTES);
    try (PlaneTable whole = new PlaneTable()) {
      if (resizer == null) {
        whole.set(source);
      } else {
        for (int plane = 0; plane < 3; plane++) {
          whole.set(plane, address + bandBytes + plane * planeBytes, stride);
        }
        resizer.target.setFromRow(whole, 0, 0);
        resizer.scale(source);
      }
      for (int next = 0; next < height; next += bandRows) {
        // The last band overlaps the one before it.
        int top = Math.min(next, evenHeight - bandRows);
        converter.source.setFromRow(whole, top, planar.chromaShiftY());
        converter.scale();
        deliver(band, Math.min(bandRows, height - top), pixels, top * width);
      }
    }
  }

  @Override
  public void close() {
    converter.close();
    if (resizer != null) {
      resizer.close();
    }
  }

  private void deliver(IntBuffer band, int rows, IntBuffer pixels, int index) {
    for (int i = 0; i < steps.size(); i++) {
      steps.get(i).apply(band, 0, rows * stride);
    }
    if (width == stride) {
      pixels.put(index, band, 0, rows * stride);
    } else {
      for (int row = 0; row < rows; row++) {
        pixels.put(index + row * width, band, row * stride, width);
      }
    }
  }
}
