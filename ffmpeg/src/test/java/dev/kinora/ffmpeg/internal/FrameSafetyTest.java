package dev.kinora.ffmpeg.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.bytedeco.ffmpeg.global.avutil.av_buffer_get_ref_count;
import static org.bytedeco.ffmpeg.global.avutil.av_buffer_ref;
import static org.bytedeco.ffmpeg.global.avutil.av_buffer_unref;
import static org.bytedeco.ffmpeg.global.avutil.av_frame_free;
import static org.bytedeco.ffmpeg.global.avutil.av_get_pix_fmt;
import static org.bytedeco.ffmpeg.global.swscale.sws_isSupportedInput;

import dev.kinora.Format;
import dev.kinora.TrackType;
import dev.kinora.VideoFrame;
import java.nio.BufferOverflowException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.IntBuffer;
import java.nio.ReadOnlyBufferException;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import org.bytedeco.ffmpeg.avutil.AVBufferRef;
import org.bytedeco.ffmpeg.avutil.AVFrame;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FrameSafetyTest {
  private static final int GUARD = 0x12345678;

  private static SyntheticPicture picture() {
    return new SyntheticPicture("yuv420p", 320, 240).noise();
  }

  private static IntBuffer direct(int pixels, ByteOrder order) {
    return ByteBuffer.allocateDirect(4 * pixels).order(order).asIntBuffer();
  }

  @Test
  void takingLeavesTheSourceEmpty() {
    AVFrame source = picture().frame;
    Format format = new Format.Builder(TrackType.VIDEO, "video/raw").build();
    try (VideoFrame frame = FfmpegVideoFrame.take(source, 40_000, format)) {
      assertThat(frame.timeUs()).isEqualTo(40_000);
      assertThatIllegalArgumentException()
          .isThrownBy(() -> FfmpegVideoFrame.take(source, 0, format))
          .withMessage("The frame holds no picture");
    }
    av_frame_free(source);
  }

  @Test
  void aReleasedFrameHasGivenUpItsMemoryOnceAndKeepsItsDescription() {
    SyntheticPicture picture = picture();
    AVBufferRef memory = av_buffer_ref(picture.frame.buf(0));
    VideoFrame frame = picture.take();
    assertThat(av_buffer_get_ref_count(memory)).isEqualTo(2);
    frame.release();
    frame.release();
    assertThat(av_buffer_get_ref_count(memory)).isEqualTo(1);
    av_buffer_unref(memory);

    assertThat(frame.planes()).hasSize(3);
    assertThatIllegalStateException().isThrownBy(() -> SyntheticPicture.rgb(frame, 8, 8));
    assertThatIllegalStateException()
        .isThrownBy(() -> frame.readPlane(0, ByteBuffer.allocate(320 * 240)));
  }

  @Test
  void aPlaneThatWasReadOwesNothingToItsFrame() {
    ByteBuffer plane = ByteBuffer.allocateDirect(320 * 240);
    try (VideoFrame frame = picture().take()) {
      frame.readPlane(0, plane);
    }
    System.gc();
    ByteBuffer expected = ByteBuffer.allocate(320 * 240);
    try (VideoFrame twin = picture().take()) {
      twin.readPlane(0, expected);
    }
    assertThat(plane.flip()).isEqualTo(expected.flip());
  }

  @Test
  void aForgottenFrameIsFreedAfterGarbageCollection() {
    SyntheticPicture picture = picture();
    AVBufferRef memory = av_buffer_ref(picture.frame.buf(0));
    picture.take();
    for (int i = 0; i < 1000 && av_buffer_get_ref_count(memory) > 1; i++) {
      System.gc();
    }
    assertThat(av_buffer_get_ref_count(memory)).isEqualTo(1);
    av_buffer_unref(memory);
  }

  @Test
  void readsThatRaceWithAReleaseAreWholeOrRefused() throws Exception {
    int[] expected = picture().rgb(200, 150);
    ExecutorService threads = Executors.newFixedThreadPool(3);
    try {
      for (int round = 0; round < 30; round++) {
        SyntheticPicture picture = picture();
        AVBufferRef memory = av_buffer_ref(picture.frame.buf(0));
        VideoFrame frame = picture.take();
        CountDownLatch reading = new CountDownLatch(1);
        List<Future<?>> readers = new ArrayList<>();
        for (int i = 0; i < 3; i++) {
          readers.add(threads.submit(() -> readUntilRefused(frame, expected, reading)));
        }
        reading.await();
        frame.release();
        for (Future<?> reader : readers) {
          reader.get();
        }
        assertThat(av_buffer_get_ref_count(memory)).isEqualTo(1);
        av_buffer_unref(memory);
      }
    } finally {
      threads.shutdown();
    }
  }

  private static void readUntilRefused(VideoFrame frame, int[] expected, CountDownLatch reading) {
    assertThatIllegalStateException()
        .isThrownBy(
            () -> {
              while (true) {
                int[] pixels = SyntheticPicture.rgb(frame, 200, 150);
                reading.countDown();
                assertThat(pixels).isEqualTo(expected);
              }
            });
  }

  @Test
  void unfitBuffersAreRefusedUntouched() {
    try (VideoFrame frame = picture().take()) {
      IntBuffer pixels = direct(16 * 16, ByteOrder.nativeOrder());
      assertThatThrownBy(() -> frame.readRgb(pixels.asReadOnlyBuffer(), 16, 16))
          .isInstanceOf(ReadOnlyBufferException.class);
      assertThatThrownBy(() -> frame.readRgb(pixels.position(1), 16, 16))
          .isInstanceOf(BufferOverflowException.class);
      assertThat(pixels.clear()).isEqualTo(IntBuffer.allocate(16 * 16));

      ByteBuffer bytes = ByteBuffer.allocate(160 * 120);
      assertThatThrownBy(() -> frame.readPlane(0, bytes))
          .isInstanceOf(BufferOverflowException.class);
      assertThatThrownBy(() -> frame.readPlane(1, bytes.asReadOnlyBuffer()))
          .isInstanceOf(ReadOnlyBufferException.class);
      assertThatThrownBy(() -> frame.readPlane(3, bytes))
          .isInstanceOf(IndexOutOfBoundsException.class);
      assertThat(bytes).isEqualTo(ByteBuffer.allocate(160 * 120));
    }
  }

  @ParameterizedTest
  @CsvSource({"0, 1", "1, 0", "-1, -1", "65536, 65536", "16385, 1", "16384, 16384"})
  void sizesOutOfBoundsAreRefused(int width, int height) {
    try (VideoFrame frame = picture().take()) {
      assertThatIllegalArgumentException()
          .isThrownBy(() -> frame.readRgb(IntBuffer.allocate(20_000), width, height))
          .withMessageEndingWith(width + "x" + height);
    }
  }

  @Test
  void everyFormatFillsExactlyItsPartOfAnyBufferOrIsRefused() {
    Random random = new Random(7);
    for (String format : FramePlanesTest.pixelFormats()) {
      int[][] sizes = {{48, 32}, {16, 1}, {1, 1}, {1 + random.nextInt(70), 1 + random.nextInt(9)}};
      for (int[] size : sizes) {
        SyntheticPicture picture = new SyntheticPicture(format, size[0], size[1]);
        // Random bytes are no valid pixels where only four bits of each are used.
        try (VideoFrame frame = (format.endsWith("4_byte") ? picture : picture.noise()).take()) {
          if (sws_isSupportedInput(av_get_pix_fmt(format)) == 0
              || format.startsWith("yaf32")
              || (format.startsWith("bayer") && frame.height() == 1)) {
            assertThatThrownBy(() -> SyntheticPicture.rgb(frame, 8, 8))
                .isInstanceOf(UnsupportedOperationException.class)
                .hasMessageContaining(format);
            continue;
          }
          assertFillsExactly(frame, size[0], size[1], 64, ByteOrder.nativeOrder());
          assertFillsExactly(frame, 16 + 16 * random.nextInt(5), 7, 64, ByteOrder.nativeOrder());
          assertFillsExactly(frame, 32, 4, 63, ByteOrder.nativeOrder());
          assertFillsExactly(frame, 32, 4, 64, ByteOrder.BIG_ENDIAN);
        }
      }
    }
  }

  private static void assertFillsExactly(
      VideoFrame frame, int width, int height, int margin, ByteOrder order) {
    String what =
        "%s %sx%s to %sx%s"
            .formatted(frame.pixelFormat(), frame.width(), frame.height(), width, height);
    IntBuffer buffer = direct(width * height + 2 * margin, order);
    while (buffer.hasRemaining()) {
      buffer.put(GUARD);
    }
    frame.readRgb(buffer.position(margin), width, height);
    assertThat(buffer.position()).isEqualTo(margin);
    for (int i = 0; i < buffer.capacity(); i++) {
      boolean inside = i >= margin && i < margin + width * height;
      if (inside ? buffer.get(i) >>> 24 != 255 : buffer.get(i) != GUARD) {
        throw new AssertionError("%s: %08x at %s".formatted(what, buffer.get(i), i - margin));
      }
    }
  }
}
