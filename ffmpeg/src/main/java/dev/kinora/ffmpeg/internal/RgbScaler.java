package dev.kinora.ffmpeg.internal;

import java.nio.IntBuffer;
import org.bytedeco.ffmpeg.avutil.AVFrame;

/**
 * Makes opaque RGB of pictures of one shape at one size, before any rotation. One thread uses it at
 * a time.
 */
sealed interface RgbScaler extends AutoCloseable permits BandScaler, HdrScaler, WholeScaler {
  /** Returns the quickest that suits a shape. */
  static RgbScaler of(PictureShape shape, int width, int height) {
    if (ToneMap.isNeededFor(shape)) {
      return new HdrScaler(shape, width, height);
    }
    return BandScaler.suits(shape)
        ? new BandScaler(shape, width, height)
        : new WholeScaler(shape, width, height);
  }

  /**
   * Writes the rows one after the other from index 0. swscale works only in the scratch memory, so
   * any buffer will do, and one whose memory has gone gives an exception and not a crash.
   */
  void scale(AVFrame source, ScratchMemory scratch, IntBuffer pixels);

  @Override
  void close();
}
