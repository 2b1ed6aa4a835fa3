package dev.kinora.ffmpeg.internal;

import static org.bytedeco.ffmpeg.global.avutil.AV_FRAME_DATA_DISPLAYMATRIX;
import static org.bytedeco.ffmpeg.global.avutil.av_frame_alloc;
import static org.bytedeco.ffmpeg.global.avutil.av_frame_free;
import static org.bytedeco.ffmpeg.global.avutil.av_frame_get_buffer;
import static org.bytedeco.ffmpeg.global.avutil.av_frame_new_side_data;
import static org.bytedeco.ffmpeg.global.avutil.av_get_pix_fmt;
import static org.bytedeco.ffmpeg.global.avutil.av_pix_fmt_desc_get;
import static org.bytedeco.ffmpeg.global.avutil.av_write_image_line;

import dev.kinora.Format;
import dev.kinora.TrackType;
import dev.kinora.VideoFrame;
import java.nio.ByteBuffer;
import java.nio.IntBuffer;
import java.util.Random;
import java.util.function.Consumer;
import org.bytedeco.ffmpeg.avutil.AVFrame;
import org.bytedeco.ffmpeg.avutil.AVPixFmtDescriptor;
import org.bytedeco.javacpp.IntPointer;
import org.bytedeco.javacpp.ShortPointer;

/** Builds a frame as a decoder would leave it, in any pixel format. */
final class SyntheticPicture {
  final AVFrame frame;
  private final Format.Builder format = new Format.Builder(TrackType.VIDEO, "video/raw");

  /** Gives the components of a pixel, in the order Y, U, V or R, G, B, and then alpha. */
  interface Pattern {
    int[] at(int x, int y);
  }

  SyntheticPicture(String pixelFormat, int width, int height) {
    Natives.load();
    frame = av_frame_alloc().format(av_get_pix_fmt(pixelFormat)).width(width).height(height);
    if (av_frame_get_buffer(frame, 0) < 0) {
      throw new IllegalArgumentException(pixelFormat);
    }
    for (int i = 0; i < memory().capacity(); i += 4096) {
      memory().put(i, new byte[Math.min(4096, memory().capacity() - i)]);
    }
  }

  static int[] rgb(VideoFrame frame, int width, int height) {
    int[] pixels = new int[width * height];
    frame.readRgb(IntBuffer.wrap(pixels), width, height);
    return pixels;
  }

  /** Returns the greatest difference in any of alpha, red, green and blue. */
  static int distance(int first, int second) {
    int distance = 0;
    for (int shift = 0; shift < 32; shift += 8) {
      distance = Math.max(distance, Math.abs((first >> shift & 255) - (second >> shift & 255)));
    }
    return distance;
  }

  private ByteBuffer memory() {
    return frame.buf(0).data().capacity(frame.buf(0).size()).asByteBuffer();
  }

  /** Fills all the memory, padding included. */
  SyntheticPicture noise() {
    byte[] bytes = new byte[memory().capacity()];
    new Random(1).nextBytes(bytes);
    memory().put(bytes);
    return this;
  }

  SyntheticPicture fill(int... components) {
    return draw((x, y) -> components);
  }

  SyntheticPicture draw(Pattern pattern) {
    AVPixFmtDescriptor layout = av_pix_fmt_desc_get(frame.format());
    try (ShortPointer row = new ShortPointer(frame.width())) {
      for (int c = 0; c < layout.nb_components(); c++) {
        int shiftX = c == 1 || c == 2 ? layout.log2_chroma_w() : 0;
        int shiftY = c == 1 || c == 2 ? layout.log2_chroma_h() : 0;
        short[] values = new short[-(-frame.width() >> shiftX)];
        for (int y = 0; y << shiftY < frame.height(); y++) {
          for (int x = 0; x < values.length; x++) {
            values[x] = (short) pattern.at(x << shiftX, y << shiftY)[c];
          }
          row.put(values);
          av_write_image_line(row, frame.data(), frame.linesize(), layout, 0, y, c, values.length);
        }
      }
    }
    return this;
  }

  /** Makes the rows of a picture without vertical subsampling run backwards through memory. */
  SyntheticPicture upsideDown() {
    for (int i = 0; frame.linesize(i) != 0; i++) {
      frame.data(i, frame.data(i).getPointer((frame.height() - 1L) * frame.linesize(i)));
      frame.linesize(i, -frame.linesize(i));
    }
    return this;
  }

  SyntheticPicture displayMatrix(int a, int b, int c, int d) {
    int[] matrix = {a << 16, b << 16, 0, c << 16, d << 16, 0, 0, 0, 1 << 30};
    new IntPointer(av_frame_new_side_data(frame, AV_FRAME_DATA_DISPLAYMATRIX, 36).data())
        .put(matrix);
    return this;
  }

  SyntheticPicture bitstream(Consumer<AVFrame> tags) {
    tags.accept(frame);
    return this;
  }

  SyntheticPicture container(Consumer<Format.Builder> tags) {
    tags.accept(format);
    return this;
  }

  VideoFrame take() {
    try {
      return FfmpegVideoFrame.take(frame, 0, format.build());
    } finally {
      av_frame_free(frame);
    }
  }

  /** Returns the whole picture at a size, and frees it. */
  int[] rgb(int width, int height) {
    try (VideoFrame taken = take()) {
      return rgb(taken, width, height);
    }
  }
}
