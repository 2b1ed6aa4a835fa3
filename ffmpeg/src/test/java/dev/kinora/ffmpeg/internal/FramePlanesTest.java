package dev.kinora.ffmpeg.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.bytedeco.ffmpeg.global.avutil.AV_PIX_FMT_FLAG_HWACCEL;
import static org.bytedeco.ffmpeg.global.avutil.av_image_copy_to_buffer;
import static org.bytedeco.ffmpeg.global.avutil.av_image_get_buffer_size;
import static org.bytedeco.ffmpeg.global.avutil.av_pix_fmt_desc_next;

import dev.kinora.VideoFrame;
import dev.kinora.VideoFrame.Plane;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import org.bytedeco.ffmpeg.avutil.AVFrame;
import org.bytedeco.javacpp.BytePointer;
import org.junit.jupiter.api.Test;

class FramePlanesTest {
  static List<String> pixelFormats() {
    Natives.load();
    List<String> names = new ArrayList<>();
    for (var f = av_pix_fmt_desc_next(null); f != null; f = av_pix_fmt_desc_next(f)) {
      if ((f.flags() & AV_PIX_FMT_FLAG_HWACCEL) == 0) {
        names.add(f.name().getString());
      }
    }
    return names;
  }

  @Test
  void planesOfEveryFormatAreTheBytesThatFramemd5Hashes() {
    assertThat(pixelFormats()).contains("nv12", "pal8", "monow", "yuva420p10le", "yuyv422");
    for (String format : pixelFormats()) {
      for (int[] size : new int[][] {{1, 1}, {33, 17}, {64, 32}}) {
        assertPacksAsFfmpegDoes(format, new SyntheticPicture(format, size[0], size[1]).noise());
      }
    }
  }

  @Test
  void planesStoredFromTheBottomUpAreReadFromTheTopDown() {
    for (String format : List.of("bgr24", "yuv422p10le")) {
      assertPacksAsFfmpegDoes(format, new SyntheticPicture(format, 33, 17).noise().upsideDown());
    }
  }

  @Test
  void oddSizesRoundChromaUp() {
    try (VideoFrame frame = new SyntheticPicture("yuv420p10le", 33, 17).take()) {
      assertThat(frame.pixelFormat()).isEqualTo("yuv420p10le");
      assertThat(frame.planes())
          .containsExactly(new Plane(66, 17), new Plane(34, 9), new Plane(34, 9));
    }
  }

  private static void assertPacksAsFfmpegDoes(String format, SyntheticPicture picture) {
    byte[] expected = packed(picture.frame);
    try (VideoFrame frame = picture.take()) {
      ByteBuffer actual =
          ByteBuffer.allocate(frame.planes().stream().mapToInt(Plane::byteCount).sum());
      for (int i = 0; i < frame.planes().size(); i++) {
        frame.readPlane(i, actual);
      }
      assertThat(actual.array()).as(format).isEqualTo(expected);
    }
  }

  /** Packs a picture with the two calls that FFmpeg's rawvideo encoder makes. */
  private static byte[] packed(AVFrame f) {
    byte[] bytes = new byte[av_image_get_buffer_size(f.format(), f.width(), f.height(), 1)];
    try (BytePointer memory = new BytePointer(bytes.length)) {
      av_image_copy_to_buffer(
          memory, bytes.length, f.data(), f.linesize(), f.format(), f.width(), f.height(), 1);
      memory.get(bytes);
    }
    return bytes;
  }
}
