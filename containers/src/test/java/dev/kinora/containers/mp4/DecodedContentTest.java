package dev.kinora.containers.mp4;

import static dev.kinora.containers.mp4.Boxes.offsetOf;
import static dev.kinora.containers.mp4.Boxes.text;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;
import static org.assertj.core.api.Assertions.within;

import dev.kinora.Format;
import dev.kinora.Limits;
import dev.kinora.TrackType;
import dev.kinora.VideoFrame;
import dev.kinora.containers.SegmentSetup.DescribedTrack;
import dev.kinora.containers.mp4.Extraction.Sample;
import dev.kinora.engine.audio.AudioBuffer;
import dev.kinora.engine.decoder.Decoder;
import dev.kinora.engine.decoder.DecoderException;
import dev.kinora.ffmpeg.internal.FfmpegAudioDecoder;
import dev.kinora.ffmpeg.internal.FfmpegVideoDecoder;
import dev.kinora.testkit.FrameHash;
import dev.kinora.testkit.internal.Fixtures;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What real decoders make of the samples and formats of FFmpeg's fragmented files. */
class DecodedContentTest {
  @ParameterizedTest
  @ValueSource(
      strings = {
        "muxed",
        "indexed",
        "chunked",
        "interleaved",
        "absolute",
        "implicit",
        "tables",
        "whole",
        "cenc-whole"
      })
  void everyLayoutGivesThePicturesOfTheSource(String name) throws Exception {
    assertThat(pictures(Extraction.ofFixture(name + ".mp4")))
        .isEqualTo(Fixtures.frames("fmp4/h264.mp4"));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"muxed", "chunked", "interleaved", "absolute", "implicit", "tables", "cenc-whole"})
  void everyLayoutGivesTheSameSound(String name) throws Exception {
    List<Sample> source = Extraction.ofFixture("whole.mp4").track(TrackType.AUDIO);
    assertThat(Extraction.ofFixture(name + ".mp4").track(TrackType.AUDIO))
        .hasSize(20)
        .extracting(Sample::data)
        .isEqualTo(source.stream().map(Sample::data).toList());
  }

  @ParameterizedTest
  @ValueSource(strings = {"hevc.mp4", "vp9.mp4", "av1.mp4", "mpeg4.mp4"})
  void everyVideoCodecGivesThePicturesOfTheSource(String name) throws Exception {
    assertThat(pictures(Extraction.ofFixture(name))).isEqualTo(Fixtures.frames("fmp4/" + name));
  }

  @Test
  void smoothStreamingPlaysFromTheManifestsDescriptionAlone() throws Exception {
    byte[] file = Fixtures.bytes("fmp4/smooth.ismv");
    Format format = Extraction.ofFixture("muxed.mp4").track(TrackType.VIDEO).get(0).format();
    Extraction extraction =
        new Extraction()
            .describedAs(new DescribedTrack(format, 10_000_000, null), 0)
            .read(Arrays.copyOfRange(file, offsetOf("moof", file), file.length));
    assertThat(pictures(extraction)).isEqualTo(Fixtures.frames("fmp4/h264.mp4"));
  }

  @ParameterizedTest
  @CsvSource({
    "aac, audio/mp4a-latm, 96000, 1",
    "mp3, audio/mpeg, 48000, 2",
    "ac3, audio/ac3, 48000, 6",
    "eac3, audio/eac3, 48000, 3",
    "dts, audio/vnd.dts, 48000, 2",
    "flac, audio/flac, 96000, 1",
    "alac, audio/alac, 96000, 1",
    "opus, audio/opus, 48000, 1"
  })
  void everyAudioCodecDecodesToWhatItsFormatSays(
      String name, String mimeType, int rate, int channels) throws Exception {
    Extraction extraction = Extraction.ofFixture(name + ".mp4");
    assertThat(extraction.format())
        .extracting(f -> f.sampleMimeType, f -> f.sampleRate, f -> f.channelCount)
        .containsExactly(mimeType, rate, channels);
    assertThat(sound(extraction))
        .hasSameSizeAs(extraction.samples)
        .extracting(b -> b.format().sampleRate(), b -> b.format().channelCount())
        .containsOnly(tuple(rate, channels));
  }

  @ParameterizedTest
  @CsvSource({"opus.mp4, 0", "opus-unedited.mp4, 6500"})
  void opusLosesItsPreSkipExactlyOnce(String name, long startUs) throws Exception {
    Extraction extraction = Extraction.ofFixture(name);
    List<AudioBuffer> buffers = sound(extraction);
    assertThat(buffers.get(0).timeUs()).isEqualTo(startUs);
    assertThat(buffers.stream().mapToInt(buffer -> buffer.samples().remaining()).sum())
        .isEqualTo(960 * extraction.samples.size() - 312);
    // The tone starts at phase 0, so the second buffer shows whether its time fits its sound.
    AudioBuffer second = buffers.get(1);
    for (int i = 0; i < 960; i++) {
      double seconds = (second.timeUs() - startUs) / 1e6 + i / 48e3;
      assertThat((double) second.samples().get(i))
          .isCloseTo(Math.sin(2 * Math.PI * 440 * seconds) / 8, within(0.03));
    }
  }

  static List<FrameHash> pictures(Extraction extraction) throws DecoderException {
    List<Sample> samples = extraction.track(TrackType.VIDEO);
    List<FrameHash> hashes = new ArrayList<>();
    for (VideoFrame frame :
        decode(new FfmpegVideoDecoder(samples.get(0).format(), Limits.DEFAULT), samples)) {
      hashes.add(FrameHash.of(frame.timeUs(), frame));
      frame.release();
    }
    return hashes;
  }

  private static List<AudioBuffer> sound(Extraction extraction) throws DecoderException {
    return decode(new FfmpegAudioDecoder(extraction.format(), Limits.DEFAULT), extraction.samples);
  }

  private static <O> List<O> decode(Decoder<O> decoder, List<Sample> samples)
      throws DecoderException {
    try (decoder) {
      List<O> outputs = new ArrayList<>();
      for (int i = 0; i <= samples.size(); i++) {
        if (i < samples.size()) {
          decoder.send(samples.get(i).info(), ByteBuffer.wrap(text(samples.get(i).data())));
        } else {
          decoder.sendEndOfStream();
        }
        for (O output = decoder.receive(); output != null; output = decoder.receive()) {
          outputs.add(output);
        }
      }
      return outputs;
    }
  }
}
