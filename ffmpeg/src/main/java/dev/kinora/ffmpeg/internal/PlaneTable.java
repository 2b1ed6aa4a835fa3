package dev.kinora.ffmpeg.internal;

import static org.bytedeco.ffmpeg.global.avutil.av_free;
import static org.bytedeco.ffmpeg.global.avutil.av_mallocz;

import java.nio.ByteBuffer;
import org.bytedeco.ffmpeg.avutil.AVFrame;
import org.bytedeco.javacpp.BytePointer;
import org.bytedeco.javacpp.IntPointer;
import org.bytedeco.javacpp.PointerPointer;

/** Says where the planes of a picture are, in the two arrays that swscale asks for. */
final class PlaneTable implements AutoCloseable {
  private static final int PLANES = 4;
  private static final int STRIDES_AT = PLANES * Long.BYTES;
  private static final int BYTES = STRIDES_AT + PLANES * Integer.BYTES;

  private final BytePointer memory = new BytePointer(NativeMemory.allocated(av_mallocz(BYTES)));
  final PointerPointer<BytePointer> addresses = new PointerPointer<>(memory);
  final IntPointer strides = new IntPointer(memory.getPointer(STRIDES_AT));
  private final ByteBuffer entries = NativeMemory.view(memory, BYTES);

  void set(int plane, long address, int strideBytes) {
    entries
        .putLong(plane * Long.BYTES, address)
        .putInt(STRIDES_AT + plane * Integer.BYTES, strideBytes);
  }

  void set(AVFrame frame) {
    for (int plane = 0; plane < PLANES; plane++) {
      BytePointer data = frame.data(plane);
      set(plane, data == null ? 0 : data.address(), frame.linesize(plane));
    }
  }

  /** Points at a picture of three planes from one of its rows on. */
  void setFromRow(PlaneTable whole, int row, int chromaShiftY) {
    for (int plane = 0; plane < 3; plane++) {
      int stride = whole.entries.getInt(STRIDES_AT + plane * Integer.BYTES);
      long rows = plane == 0 ? row : row >> chromaShiftY;
      set(plane, whole.entries.getLong(plane * Long.BYTES) + rows * stride, stride);
    }
  }

  @Override
  public void close() {
    av_free(memory);
  }
}
