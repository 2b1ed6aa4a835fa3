package dev.kinora.containers.webm;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.kinora.Limits;
import dev.kinora.VideoFrame;
import dev.kinora.engine.audio.AudioBuffer;
import dev.kinora.engine.decoder.Decoder;
import dev.kinora.engine.decoder.DecoderException;
import dev.kinora.ffmpeg.internal.FfmpegAudioDecoder;
import dev.kinora.ffmpeg.internal.FfmpegVideoDecoder;
import dev.kinora.testkit.FrameHash;
import dev.kinora.testkit.internal.Fixtures;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.ShortBuffer;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class WebmDecodingTest {
  @ParameterizedTest
  @ValueSource(strings = {"vp8.webm", "vp9.webm", "av1.webm", "h264.mkv", "hevc.mkv"})
  void picturesDecodeToTheFramesOfTheSource(String name) throws Exception {
    List<Sample> samples = Sample.ofFixture(name);
    List<FrameHash> hashes = new ArrayList<>();
    for (VideoFrame frame :
        decode(new FfmpegVideoDecoder(samples.get(0).format(), Limits.DEFAULT), samples)) {
      hashes.add(FrameHash.of(frame.timeUs(), frame));
      frame.close();
    }
    assertThat(hashes).isEqualTo(Fixtures.frames("webm/" + name));
  }

  @ParameterizedTest
  @ValueSource(strings = {"opus.webm", "vorbis.webm", "aac.mkv"})
  void soundDecodesToItsLength(String name) throws Exception {
    List<Sample> samples = Sample.ofFixture(name);
    // The encoders add up to two frames of delay and padding.
    assertThat(sound(samples).stream().mapToInt(buffer -> buffer.samples().remaining()).sum())
        .isBetween(57_600, 57_600 + 2048);
    assertThat(samples.stream().mapToLong(Sample::durationUs).sum())
        .isBetween(1_200_000L - 20_000, 1_200_000L + 43_000);
  }

  @Test
  void theOpusPreSkipIsTrimmedExactlyOnce() throws Exception {
    List<Sample> samples = Sample.ofFixture("opus.webm");
    assertThat(samples.get(0).timeUs()).isEqualTo(-6500);
    assertThat(samples.stream().mapToLong(Sample::durationUs).sum()).isEqualTo(1_206_500);
    List<AudioBuffer> buffers = sound(samples);
    assertThat(buffers.get(0).timeUs()).isZero();
    ShortBuffer expected =
        ByteBuffer.wrap(Fixtures.bytes("webm/opus.pcm"))
            .order(ByteOrder.LITTLE_ENDIAN)
            .asShortBuffer();
    for (AudioBuffer buffer : buffers.subList(0, 2)) {
      for (int i = 0; i < buffer.samples().limit(); i++) {
        assertThat(buffer.samples().get(i) * 32768).isCloseTo(expected.get(), within(2f));
      }
    }
  }

  private static List<AudioBuffer> sound(List<Sample> samples) throws DecoderException {
    return decode(new FfmpegAudioDecoder(samples.get(0).format(), Limits.DEFAULT), samples);
  }

  private static <O> List<O> decode(Decoder<O> decoder, List<Sample> samples)
      throws DecoderException {
    List<O> outputs = new ArrayList<>();
    try (decoder) {
      for (int i = 0; i <= samples.size(); i++) {
        if (i < samples.size()) {
          decoder.send(samples.get(i).info(), samples.get(i).data());
        } else {
          decoder.sendEndOfStream();
        }
        for (O output = decoder.receive(); output != null; output = decoder.receive()) {
          outputs.add(output);
        }
      }
    }
    return outputs;
  }
}
