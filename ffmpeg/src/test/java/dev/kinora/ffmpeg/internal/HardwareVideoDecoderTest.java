package dev.kinora.ffmpeg.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.bytedeco.ffmpeg.global.avutil.av_buffer_unref;
import static org.bytedeco.ffmpeg.global.avutil.av_hwdevice_ctx_alloc;

import dev.kinora.Format;
import dev.kinora.Limits;
import dev.kinora.TrackType;
import dev.kinora.VideoFrame;
import dev.kinora.engine.decoder.Decoder;
import dev.kinora.engine.decoder.DecoderException;
import dev.kinora.ffmpeg.HardwareDecoding;
import dev.kinora.ffmpeg.Media;
import dev.kinora.testkit.FrameHash;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import org.bytedeco.ffmpeg.avutil.AVBufferRef;
import org.bytedeco.ffmpeg.global.avutil;
import org.junit.jupiter.api.Assumptions;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class HardwareVideoDecoderTest {
  private static final String CLIP = "seeking/open-gop-h264.mp4";

  private static List<FrameHash> pictures(Media media, Media.DecoderFactory<VideoFrame> decoders)
      throws DecoderException {
    List<FrameHash> pictures = new ArrayList<>();
    Media.decode(
        media.units(TrackType.VIDEO),
        decoders,
        0,
        frame -> {
          pictures.add(FrameHash.of(frame.timeUs(), frame));
          frame.release();
        });
    return pictures;
  }

  private static Decoder<VideoFrame> software(Format format) throws DecoderException {
    return new FfmpegVideoDecoder(format, Limits.DEFAULT);
  }

  /** Returns a decoder that throws at its nth call with a sample or for a picture. */
  @SuppressWarnings("unchecked")
  private static Decoder<VideoFrame> failingAt(
      int call, Decoder<VideoFrame> real, AtomicBoolean failed) {
    AtomicInteger calls = new AtomicInteger();
    return (Decoder<VideoFrame>)
        java.lang.reflect.Proxy.newProxyInstance(
            Decoder.class.getClassLoader(),
            new Class<?>[] {Decoder.class},
            (proxy, method, arguments) -> {
              if (method.getName().matches("send.*|receive") && calls.getAndIncrement() == call) {
                failed.set(true);
                throw new DecoderException("the device is gone");
              }
              return method.invoke(real, arguments);
            });
  }

  /**
   * A machine that has a device gives the same pictures in another layout, so times are compared.
   */
  @ParameterizedTest
  @EnumSource(HardwareDecoding.class)
  void everyWishGivesEveryPictureWhateverTheMachineHas(HardwareDecoding wish) throws Exception {
    for (String file : List.of(CLIP, "containers/av1.ivf", "containers/clip.gif")) {
      Media media = Media.read(file);

      assertThat(pictures(media, format -> HardwareVideoDecoder.open(format, Limits.DEFAULT, wish)))
          .extracting(FrameHash::timeUs)
          .isEqualTo(media.pictures().stream().map(FrameHash::timeUs).toList());
    }
  }

  /** FFmpeg's H.264 decoder turns to software itself; its AV1 decoder has none, and fails. */
  @ParameterizedTest
  @ValueSource(strings = {CLIP, "containers/av1.ivf"})
  void aDeviceThatCannotDecodeTheStreamLosesNoPicture(String file) throws Exception {
    Media media = Media.read(file);
    AVBufferRef display = av_hwdevice_ctx_alloc(avutil.AV_HWDEVICE_TYPE_DRM);
    Assumptions.assumeTrue(display != null, "Only Linux has devices that just display");
    try {
      HardwareDevice device = new HardwareDevice("drm", display);

      assertThat(
              pictures(media, format -> HardwareVideoDecoder.open(format, Limits.DEFAULT, device)))
          .isEqualTo(media.pictures());
    } finally {
      av_buffer_unref(display);
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {CLIP, "containers/intra.ts"})
  void aDeviceThatFailsAtAnyMomentLosesNoPictureAndRepeatsNone(String file) throws Exception {
    Media media = Media.read(file);
    List<FrameHash> expected = media.pictures();
    AtomicBoolean failed = new AtomicBoolean(true);
    int call = 0;
    for (; failed.getAndSet(false); call++) {
      int failing = call;

      assertThat(
              pictures(
                  media,
                  format ->
                      new HardwareVideoDecoder(
                          format,
                          failingAt(failing, software(format), failed),
                          HardwareVideoDecoderTest::software)))
          .as("failing at call %d", call)
          .isEqualTo(expected);
    }
    assertThat(call).isGreaterThan(2 * expected.size());
  }
}
