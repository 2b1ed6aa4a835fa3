package dev.kinora.player;

import static org.assertj.core.api.Assertions.assertThat;

import dev.kinora.Format;
import dev.kinora.Limits;
import dev.kinora.VideoFrame;
import dev.kinora.analytics.DecoderCounters;
import dev.kinora.engine.decoder.Decoder;
import dev.kinora.engine.decoder.DecoderException;
import dev.kinora.ffmpeg.FfmpegVideoRenderer;
import dev.kinora.testkit.internal.Fixtures;
import org.junit.jupiter.api.Test;

class CatchingUpTest {
  /** Real pictures, each of which takes half as long again to decode as it lasts. */
  private static final class SlowRenderer extends FfmpegVideoRenderer {
    private final boolean heedsHints;

    SlowRenderer(boolean heedsHints) {
      super(Limits.DEFAULT);
      this.heedsHints = heedsHints;
    }

    @Override
    @SuppressWarnings("unchecked")
    protected Decoder<VideoFrame> createDecoder(Format format) throws DecoderException {
      Decoder<VideoFrame> real = super.createDecoder(format);
      return (Decoder<VideoFrame>)
          java.lang.reflect.Proxy.newProxyInstance(
              Decoder.class.getClassLoader(),
              new Class<?>[] {Decoder.class},
              (proxy, method, arguments) -> {
                if (method.getName().equals("setHurried") && !heedsHints) {
                  return null;
                }
                Object result = method.invoke(real, arguments);
                if (result instanceof VideoFrame) {
                  context().clock().sleep((long) (1.5e6 / format.frameRate));
                }
                return result;
              });
    }
  }

  private static DecoderCounters play(boolean heedsHints) {
    try (Rig rig = Rig.real(builder -> builder.setRenderer(new SlowRenderer(heedsHints)))) {
      rig.play(Rig.fixture("seeking/open-gop-h264.mp4"));
      rig.runToEnd();
      return rig.player.getCounters().video();
    }
  }

  @Test
  void aSlowDecoderShowsMoreByLeavingPicturesOutAndTheyCountAsDropped() {
    DecoderCounters hurried = play(true);

    assertThat(hurried.renderedOutputBufferCount)
        .isGreaterThan(play(false).renderedOutputBufferCount);
    assertThat(hurried.droppedToKeyframeCount).isZero();
    assertThat(hurried.renderedOutputBufferCount + hurried.droppedBufferCount)
        .isEqualTo(Fixtures.frames("seeking/open-gop-h264.mp4").size());
  }
}
