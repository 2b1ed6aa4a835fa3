package dev.kinora.ffmpeg.internal;

import static org.bytedeco.ffmpeg.global.avutil.AV_PIX_FMT_YUV420P10;
import static org.bytedeco.ffmpeg.global.avutil.AV_PIX_FMT_YUV444P10;

import java.nio.ByteBuffer;
import java.nio.IntBuffer;
import java.nio.ShortBuffer;
import org.bytedeco.ffmpeg.avutil.AVFrame;
import org.bytedeco.javacpp.BytePointer;

/** Scales an HDR picture to 10-bit planes, and makes SDR pixels of those with a {@link ToneMap}. */
final class HdrScaler implements RgbScaler {

  private final int width;
  private final int height;
  private final int chromaShift;
  private final ToneMap.Row row;
  private final Scaler scaler;

  HdrScaler(PictureShape shape, int width, int height) {

    this.width = width;
    this.height = height;
    // Chroma stays subsampled, which is quicker, unless the picture is small enough to miss it.
    chromaShift = shape.layout().chromaShiftY() > 0 && 2 * width > shape.width() ? 1 : 0;
    row = new ToneMap(shape).newRow(width);
    scaler =
        new Scaler(
            shape,
            width,
            height,
            chromaShift == 1 ? AV_PIX_FMT_YUV420P10 : AV_PIX_FMT_YUV444P10,
            ToneMap.matrixFor(shape),
            /* fullRange= */ false);
  }

  @Override
  public void scale(AVFrame source, ScratchMemory scratch, IntBuffer pixels) {
    // With room for swscale's vector code to run over each row, and over the last.
    int stride = (width / 32 + 2) * 32;
    int planeSize = stride * (height + 1);
    ByteBuffer bytes = scratch.reserve(3L * planeSize * Short.BYTES);
    long start = new BytePointer(bytes).address();
    for (int plane = 0; plane < 3; plane++) {
      scaler.target.set(
          plane, start + (long) plane * planeSize * Short.BYTES, stride * Short.BYTES);
    }
    scaler.scale(source);
    ShortBuffer planes = bytes.asShortBuffer();
    short[] luma = new short[width];
    short[] blueDifference = new short[-(-width >> chromaShift)];
    short[] redDifference = new short[blueDifference.length];
    for (int y = 0; y < height; y++) {
      if ((y & chromaShift) == 0) {
        planes.get(planeSize + (y >> chromaShift) * stride, blueDifference);
        planes.get(2 * planeSize + (y >> chromaShift) * stride, redDifference);
        row.setChroma(blueDifference, redDifference, chromaShift);
      }
      planes.get(y * stride, luma);
      pixels.put(y * width, row.convert(luma));
    }
  }

  @Override
  public void close() {
    scaler.close();
  }
}
