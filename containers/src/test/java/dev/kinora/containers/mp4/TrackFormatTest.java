package dev.kinora.containers.mp4;

import static dev.kinora.containers.mp4.Boxes.audioEntry;
import static dev.kinora.containers.mp4.Boxes.box;
import static dev.kinora.containers.mp4.Boxes.concat;
import static dev.kinora.containers.mp4.Boxes.fragment;
import static dev.kinora.containers.mp4.Boxes.hex;
import static dev.kinora.containers.mp4.Boxes.ints;
import static dev.kinora.containers.mp4.Boxes.moov;
import static dev.kinora.containers.mp4.Boxes.plainFragment;
import static dev.kinora.containers.mp4.Boxes.text;
import static dev.kinora.containers.mp4.Boxes.trak;
import static dev.kinora.containers.mp4.Boxes.videoEntry;
import static dev.kinora.containers.mp4.Boxes.videoTrak;
import static org.assertj.core.api.Assertions.assertThat;

import dev.kinora.ColorInfo;
import dev.kinora.Format;
import dev.kinora.TrackType;
import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TrackFormatTest {
  @Test
  void videoHasItsShapeTurnColourAndLanguage() throws IOException {
    Format format = Extraction.ofFixture("described.mp4").format();
    assertThat(format.width).isEqualTo(64);
    assertThat(format.height).isEqualTo(48);
    assertThat(format.codecs).isEqualTo("avc1.64000a");
    assertThat(format.pixelWidthHeightRatio).isEqualTo(1.5f);
    assertThat(format.rotationDegrees).isEqualTo(90);
    assertThat(format.colorInfo).isEqualTo(new ColorInfo(9, 16, 9, true, 8));
    assertThat(format.language).isEqualTo("fra");
  }

  @Test
  void theFormatIsTheSameObjectUntilAMovieOrAFragmentChangesIt() throws IOException {
    byte[] wider = moov(trak(1, "vide", List.of(videoEntry("vp09", 80), videoEntry("vp08", 96))));
    byte[] second =
        fragment(
            at -> box("traf", box("tfhd", ints(2, 1, 2)), box("trun", ints(1, 1, at))), text("dd"));
    byte[] selfInitializing = concat(moov(videoTrak()), plainFragment("aa"));
    List<Extraction.Sample> samples =
        Extraction.of(selfInitializing, selfInitializing, wider, plainFragment("cc"), second)
            .samples;
    assertThat(samples).extracting(sample -> sample.format().width).containsExactly(64, 64, 80, 96);
    assertThat(samples.get(1).format()).isSameAs(samples.get(0).format());
  }

  @ParameterizedTest
  @CsvSource({
    "1210, mp4a.40.2, 44100, 2",
    "2b118800, mp4a.40.5, 48000, 2",
    "eb098800, mp4a.40.29, 48000, 2",
    "131056e598, mp4a.40.5, 48000, 2",
    "130856e59d4880, mp4a.40.29, 48000, 2",
    "1780181c88, mp4a.40.2, 12345, 1"
  })
  void aacIsDescribedByItsConfiguration(String config, String codecs, int rate, int channels)
      throws IOException {
    byte[] descriptors = concat(hex("0300 000100 0400 40"), new byte[12], hex("05 808080"));
    byte[] length = {(byte) (config.length() / 2)};
    Format format =
        formatOf(
            "soun", audioEntry("mp4a", box("esds", ints(0), descriptors, length, hex(config))));
    assertThat(format)
        .extracting(f -> f.codecs, f -> f.sampleRate, f -> f.channelCount)
        .containsExactly(codecs, rate, channels);
  }

  @ParameterizedTest
  @CsvSource({
    "dvh1, hvcC, video/hevc, 23",
    "dvav, avcC, video/avc, 23",
    "vvc1, vvcC, video/vvc, 19",
    "what, what, video/x-unknown, 0"
  })
  void videoIsNamedForTheDecoderThatItNeeds(
      String type, String configuration, String mimeType, int dataBytes) throws IOException {
    Format format = formatOf("vide", videoEntry(type, 64, box(configuration, new byte[23])));
    assertThat(format.sampleMimeType).isEqualTo(mimeType);
    assertThat(format.getInitializationData().remaining()).isEqualTo(dataBytes);
  }

  @ParameterizedTest
  @CsvSource({
    "text, wvtt, application/x-mp4-vtt",
    "subt, stpp, application/ttml+xml",
    "sbtl, tx3g, application/x-quicktime-tx3g"
  })
  void subtitlesAreText(String handler, String type, String mimeType) throws IOException {
    assertThat(formatOf(handler, box(type, new byte[12])))
        .extracting(f -> f.type, f -> f.sampleMimeType, f -> f.language)
        .containsExactly(TrackType.TEXT, mimeType, "eng");
  }

  private static Format formatOf(String handler, byte[] entry) throws IOException {
    return Extraction.of(moov(trak(1, handler, List.of(entry))), plainFragment("aa")).format();
  }

  @ParameterizedTest
  @CsvSource({"002, 8", "004, 7", "040, 8", "100, 7"})
  void theChannelsOfDependentSubstreamsCountFromTheLowestBit(String locations, int channels)
      throws IOException {
    byte[] dec3 =
        box("dec3", hex("0000 200f %04x".formatted(0x200 | Integer.parseInt(locations, 16))));
    byte[] init = moov(trak(1, "soun", List.of(audioEntry("ec-3", dec3))));

    assertThat(Extraction.of(init, plainFragment("aa")).format().channelCount).isEqualTo(channels);
  }
}
