package dev.kinora.containers.ts;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.kinora.ColorInfo;
import dev.kinora.Format;
import dev.kinora.testkit.FrameHash;
import dev.kinora.testkit.internal.Fixtures;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class CodecsTest {
  @ParameterizedTest
  @ValueSource(strings = {"avc.ts", "hevc.ts", "mpeg2.ts", "wrap.ts"})
  void picturesAreThoseOfFfmpeg(String name) throws Exception {
    List<Extraction.Sample> samples = Extraction.of(name).video();
    List<FrameHash> expected = Fixtures.frames("transport/" + name);
    List<FrameHash> pictures = Decoding.pictures(samples);
    assertThat(pictures)
        .map(FrameHash::md5)
        .isEqualTo(expected.stream().map(FrameHash::md5).toList());
    for (int i = 0; i < pictures.size(); i++) {
      assertThat(pictures.get(i).timeUs() - pictures.get(0).timeUs()).isEqualTo(i * 100_000L);
    }
    assertThat(samples).map(sample -> sample.info().durationUs()).containsOnly(100_000L);
  }

  @ParameterizedTest
  @CsvSource({
    "avc.ts, audio/mp4a-latm, 16000, 1",
    "hevc.ts, audio/eac3, 48000, 6",
    "mpeg2.ts, audio/mpeg-L2, 44100, 1",
    "wrap.ts, audio/mpeg, 44100, 1",
    "opus.ts, audio/opus, 48000, 6",
    "latm.ts, audio/mp4a-latm, 32000, 1",
    "dvb-ac3.ts, audio/ac3, 44100, 1",
    "packed.aac, audio/mp4a-latm, 22050, 1",
    "packed.mp3, audio/mpeg, 22050, 1",
    "packed.ac3, audio/ac3, 48000, 1",
    "packed.eac3, audio/eac3, 48000, 2"
  })
  void soundIsAsLongAsThatOfFfmpeg(String name, String mimeType, int rate, int channels)
      throws Exception {
    List<Extraction.Sample> samples = Extraction.of(name).audio();
    long length =
        Long.parseLong(
            new String(Extraction.fixture(name + ".length"), StandardCharsets.US_ASCII).trim());
    Format format = samples.get(0).format();
    assertThat(List.of(format.sampleMimeType, format.sampleRate, format.channelCount))
        .isEqualTo(List.of(mimeType, rate, channels));
    assertThat(samples).allSatisfy(sample -> assertThat(sample.format()).isSameAs(format));
    assertThat(Decoding.soundLength(samples)).isEqualTo(length);
    assertThat(samples.get(samples.size() - 1).info().endTimeUs() - samples.get(0).info().timeUs())
        .isCloseTo(length * 1_000_000 / rate, within(50L));
  }

  @ParameterizedTest
  @CsvSource({"avc.ts, avc1.64000A, 8", "hevc.ts, hvc1.2.4.L30.90, 10"})
  void theFormatSaysWhatTheSequenceParameterSetDoes(String name, String codecs, int depth)
      throws IOException {
    Format format = Extraction.of(name).video().get(0).format();
    assertThat(format.codecs).isEqualTo(codecs);
    assertThat(List.of(format.width, format.height)).containsExactly(72, 52);
    assertThat(format.pixelWidthHeightRatio).isEqualTo(4f / 3);
    assertThat(format.colorInfo).isEqualTo(new ColorInfo(9, 16, 9, false, depth));
  }

  @Test
  void theDisplayRatioOfMpeg2BecomesAPixelRatio() throws IOException {
    Format format = Extraction.of("mpeg2.ts").video().get(0).format();
    assertThat(format.pixelWidthHeightRatio * 72 / 52).isCloseTo(16f / 9, within(1e-4f));
  }

  @ParameterizedTest
  @CsvSource({"avc.ts, 3", "hevc.ts, 3", "mpeg2.ts, 3", "wrap.ts, 3"})
  void openGopsAndRecoveryPointsAreKeyframes(String name, int count) throws IOException {
    assertThat(Extraction.of(name).video()).filteredOn(s -> s.info().keyframe()).hasSize(count);
  }

  @Test
  void dependentSubstreamsJoinTheirAccessUnit() throws IOException {
    byte[] surround = Muxer.hex("0B77 0007 3F 87C0 000000000000000000");
    byte[] rear = Muxer.hex("0B77 4007 34 87D0 2000 00000000000000");
    byte[] unit = Muxer.concat(surround, rear);
    List<Extraction.Sample> samples = Extraction.ofPacked(Muxer.concat(unit, unit, unit)).audio();
    assertThat(samples).map(Extraction.Sample::bytes).containsExactly(unit, unit, unit);
    assertThat(Extraction.timesUs(samples)).containsExactly(0L, 32_000L, 64_000L);
    assertThat(samples.get(0).format().channelCount).isEqualTo(8);
  }
}
