package dev.kinora.containers.ts;

import static org.assertj.core.api.Assertions.assertThat;

import dev.kinora.TrackType;
import java.io.IOException;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ProgramTablesTest {
  private static final byte[] AAC = Muxer.stream(0x0F, Muxer.AUDIO);
  private final byte[] sound = Extraction.fixture("packed.aac");
  private final byte[] media = new Muxer().pes(Muxer.AUDIO, 0, sound).segment();
  private final byte[] tables = new Muxer().tables(AAC).segment();

  private static List<Extraction.Sample> expected() throws IOException {
    return Extraction.of("packed.aac").samples;
  }

  @Test
  void tablesMayBeInAnEarlierSegment() throws IOException {
    assertThat(Extraction.ofTs(tables, media).samples).isEqualTo(expected());
  }

  @Test
  void mediaMayComeBeforeTheTables() throws IOException {
    assertThat(Extraction.ofTs(Muxer.concat(media, tables)).samples).isEqualTo(expected());
  }

  @Test
  void withoutTablesStreamsAreKnownByTheirContent() throws IOException {
    List<Extraction.Sample> video = Extraction.of("hevc.ts").video();
    Extraction read =
        Extraction.ofTs(
            Muxer.concat(media, new Muxer().samples(Muxer.VIDEO, video, b -> b).segment()));
    assertThat(read.audio()).isEqualTo(expected());
    assertThat(read.video()).isEqualTo(video);
  }

  @Test
  void aMapMaySpanPacketsAndListStreamsThatNeverCome() throws IOException {
    byte[] absent = Muxer.stream(0x1B, Muxer.VIDEO, Muxer.hex("F0FA" + "00".repeat(250)));
    assertThat(Extraction.ofTs(new Muxer().tables(absent, AAC).segment(), media).samples)
        .isEqualTo(expected());
  }

  @Test
  void aSpoiltMapDoesNotReplaceAGoodOne() throws IOException {
    byte[] spoilt = tables.clone();
    spoilt[spoilt.length - 7] ^= 4;
    assertThat(Extraction.ofTs(tables, spoilt, media).samples).isEqualTo(expected());
  }

  @Test
  void aNewMapMayChangeACodec() throws IOException {
    Muxer later =
        new Muxer()
            .tables(Muxer.stream(0x81, Muxer.AUDIO))
            .pes(Muxer.AUDIO, 0, Extraction.fixture("packed.ac3"));
    assertThat(Extraction.ofTs(Muxer.concat(tables, media, later.segment())).samples)
        .isEqualTo(
            Stream.concat(expected().stream(), Extraction.of("packed.ac3").samples.stream())
                .toList());
  }

  @Test
  void formatsDoNotDependOnThePid() throws IOException {
    byte[] moved = new Muxer().tables(Muxer.stream(0x0F, 0x333)).pes(0x333, 0, sound).segment();
    assertThat(Extraction.ofTs(moved).samples).isEqualTo(expected());
  }

  @Test
  void tracksHaveTheOrderAndLanguagesOfTheMap() throws IOException {
    Extraction read = Extraction.of("avc.ts");
    assertThat(read.track(TrackType.AUDIO, 0).get(0).format().language).isEqualTo("eng");
    assertThat(read.track(TrackType.AUDIO, 1).get(0).format().language).isEqualTo("fra");
  }
}
