package dev.kinora.containers.ts;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class AccessUnitsTest {
  private static Muxer muxer(int streamType) {
    return new Muxer().tables(Muxer.stream(streamType, Muxer.VIDEO));
  }

  @ParameterizedTest
  @CsvSource({"avc.ts, 0x1B, 0x09", "hevc.ts, 0x24, 0x46"})
  void picturesNeedNoDelimitersNorPacketsOfTheirOwn(String name, int type, int delimiter)
      throws IOException {
    List<byte[]> pictures =
        Extraction.of(name).video().stream()
            .map(
                s ->
                    Muxer.mapNalUnits(s.bytes(), unit -> unit[0] == delimiter ? new byte[0] : unit))
            .toList();
    byte[] all = Muxer.concat(pictures.toArray(byte[][]::new));
    List<Extraction.Sample> read =
        Extraction.ofTs(muxer(type).pes(Muxer.VIDEO, 0, all).segment()).video();
    assertThat(read).map(Extraction.Sample::bytes).containsExactlyElementsOf(pictures);
    assertThat(read.get(19).info().endTimeUs()).isEqualTo(2_000_000);
  }

  @ParameterizedTest
  @CsvSource({"avc.ts, 0x1B", "hevc.ts, 0x24", "mpeg2.ts, 0x02"})
  void aPictureMayOverflowIntoThePacketOfTheNext(String name, int type) throws IOException {
    List<Extraction.Sample> samples = Extraction.of(name).video();
    Muxer muxer = muxer(type);
    byte[] rest = {};
    for (Extraction.Sample sample : samples) {
      byte[] bytes = sample.bytes();
      muxer.pes(
          Muxer.VIDEO,
          sample.info().timeUs(),
          sample.info().decodeTimeUs(),
          Muxer.concat(rest, Muxer.head(bytes, 6)));
      muxer.pes(Muxer.VIDEO, Muxer.NO_TIME, Arrays.copyOfRange(bytes, 6, bytes.length - 3));
      rest = Muxer.tail(bytes, bytes.length - 3);
    }
    muxer.pes(Muxer.VIDEO, Muxer.NO_TIME, rest);
    assertThat(Extraction.ofTs(muxer.segment()).video()).isEqualTo(samples);
  }

  @Test
  void picturesWithoutStampsAreSpreadUpToTheNext() throws IOException {
    List<Extraction.Sample> samples = Extraction.of("wrap.ts").video();
    Muxer muxer = muxer(0x1B);
    for (int i = 0; i < 4; i++) {
      muxer.pes(Muxer.VIDEO, i % 3 == 0 ? i * 20_000L : Muxer.NO_TIME, samples.get(i).bytes());
    }
    assertThat(Extraction.timesUs(Extraction.ofTs(muxer.segment()).video()))
        .containsExactly(0L, 20_000L, 40_000L, 60_000L);
  }

  @Test
  void theFormatLetsAKeyframeWithoutParameterSetsDecode() throws Exception {
    List<Extraction.Sample> samples = Extraction.of("avc.ts").video().subList(0, 1);
    Extraction read =
        Extraction.ofTs(muxer(0x1B).samples(Muxer.VIDEO, samples, bytes -> bytes).segment());
    UnaryOperator<byte[]> strip = unit -> (unit[0] & 0x1F) > 5 ? new byte[0] : unit;
    read.read(
        new Muxer()
            .samples(Muxer.VIDEO, samples, bytes -> Muxer.mapNalUnits(bytes, strip))
            .segment());
    assertThat(read.video().get(1).format()).isSameAs(read.video().get(0).format());
    assertThat(Decoding.pictures(read.video().subList(1, 2))).isEqualTo(Decoding.pictures(samples));
  }

  @Test
  void aPairOfAvcFieldsIsOneSample() throws IOException {
    // An interlaced sequence, then slice headers: two fields each of frames 0 and 1, and frame 2.
    assertPictures(
        0x1B,
        List.of(
            "00000001 674D001EDA6480 00000001 68CE3880 00000001 658885 00000001 0910 00000001 419A1C",
            "00000001 0910 00000001 419A34 00000001 0910 00000001 419A3C",
            "00000001 419A44"));
  }

  @Test
  void aPairOfMpeg2FieldsIsOneSample() throws IOException {
    String field = " 00000100 00%s FFF8 000001B5 8FFFF%d 8080 00000101 1234";
    assertPictures(
        0x02,
        List.of(
            "000001B3 020020 23 FFFFE018" + field.formatted("0F", 1) + field.formatted("17", 2),
            field.formatted("57", 1) + field.formatted("57", 2),
            field.formatted("97", 3)));
  }

  private static void assertPictures(int streamType, List<String> pictures) throws IOException {
    byte[] segment =
        muxer(streamType).pes(Muxer.VIDEO, 0, Muxer.hex(String.join("", pictures))).segment();
    List<Extraction.Sample> read = Extraction.ofTs(segment).video();
    assertThat(read)
        .map(Extraction.Sample::bytes)
        .containsExactlyElementsOf(pictures.stream().map(Muxer::hex).toList());
    assertThat(read).map(sample -> sample.info().keyframe()).containsExactly(true, false, false);
  }
}
