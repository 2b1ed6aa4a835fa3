package dev.kinora.containers.ts;

import static org.assertj.core.api.Assertions.assertThat;

import dev.kinora.testkit.internal.Fixtures;
import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SegmentBoundariesTest {
  @ParameterizedTest
  @ValueSource(strings = {"avc.ts", "hevc.ts", "mpeg2.ts", "opus.ts"})
  void soundSurvivesACutAtAnyPacket(String name) throws IOException {
    byte[] file = Extraction.fixture(name);
    List<Extraction.Sample> whole = Extraction.of(name).audio();
    for (int cut = 3 * 188; cut < file.length; cut += 188) {
      assertThat(Extraction.ofTs(Muxer.head(file, cut), Muxer.tail(file, cut)).audio())
          .isEqualTo(whole);
    }
  }

  @Test
  void aPictureWaitsForItsRestOnceTheStreamIsKnownToBeCutAnywhere() throws IOException {
    List<Extraction.Sample> video = Extraction.of("avc.ts").video();
    Muxer muxer = new Muxer().tables(Muxer.stream(0x1B, Muxer.VIDEO));
    byte[] tables = muxer.segment();
    byte[] orphan = Muxer.tail(muxer.pes(Muxer.VIDEO, 0, new byte[200]).segment(), 188);
    byte[] media = muxer.samples(Muxer.VIDEO, video, bytes -> bytes).segment();
    for (int cut = 188; cut < media.length; cut += 188) {
      Extraction read =
          Extraction.ofTs(
              Muxer.concat(tables, orphan, Muxer.head(media, cut)), Muxer.tail(media, cut));
      assertThat(read.video()).isEqualTo(video);
    }
  }

  @Tag("ts-last-frame")
  @ParameterizedTest
  @ValueSource(strings = {"avc.ts", "hevc.ts", "mpeg2.ts"})
  void theLastPictureNeedsNoStartCodeAfterIt(String name) throws IOException {
    assertThat(Extraction.of(name).video()).hasSameSizeAs(Fixtures.frames("transport/" + name));
  }

  /** As in an I-frame playlist, whose ranges need not end in a packet with stuffing. */
  @Tag("ts-last-frame")
  @ParameterizedTest
  @CsvSource({"avc.ts, 0x1B", "hevc.ts, 0x24", "mpeg2.ts, 0x02"})
  void eachSegmentOfOneKeyframeYieldsItWhereverItsLastPacketEnds(String name, int type)
      throws IOException {
    byte[] picture = Extraction.of(name).video().get(0).bytes();
    Muxer muxer = new Muxer().tables(Muxer.stream(type, Muxer.VIDEO));
    Extraction read = Extraction.ofTs(muxer.segment());
    for (int extra = 0; extra < 184; extra++) {
      byte[] longer = Muxer.concat(picture, Muxer.hex("55".repeat(extra)));

      read.read(muxer.pes(Muxer.VIDEO, extra * 1_000_000L, longer).segment());

      assertThat(read.video()).hasSize(extra + 1);
      assertThat(read.video().get(extra).bytes()).isEqualTo(longer);
    }
  }

  @Tag("ts-last-frame")
  @ParameterizedTest
  @CsvSource({"avc.ts, 0x1B", "hevc.ts, 0x24", "mpeg2.ts, 0x02"})
  void aSegmentOfOnePictureYieldsItAtOnce(String name, int type) throws IOException {
    List<Extraction.Sample> first = Extraction.of(name).video().subList(0, 1);
    Muxer muxer =
        new Muxer().tables(Muxer.stream(type, Muxer.VIDEO)).samples(Muxer.VIDEO, first, b -> b);
    assertThat(Extraction.ofTs(muxer.segment()).video()).isEqualTo(first);
  }

  @Test
  void anAudioFrameMayGoOnInTheNextSegment() throws IOException {
    byte[] sound = Extraction.fixture("packed.aac");
    Muxer muxer = new Muxer().tables(Muxer.stream(0x0F, Muxer.AUDIO));
    byte[] first = muxer.pes(Muxer.AUDIO, 0, Muxer.head(sound, 700)).segment();
    byte[] second = muxer.pes(Muxer.AUDIO, Muxer.NO_TIME, Muxer.tail(sound, 700)).segment();
    assertThat(Extraction.ofTs(first, second).samples)
        .isEqualTo(Extraction.of("packed.aac").samples);
  }

  @Test
  void timeRunsOnAcrossTheWrap() throws IOException {
    long wrapUs = (1L << 33) * 100 / 9;
    Extraction read = Extraction.of("wrap.ts");
    for (List<Extraction.Sample> track : List.of(read.video(), read.audio())) {
      assertThat(track.get(0).info().timeUs()).isBetween(wrapUs - 2_000_000, wrapUs);
      assertThat(track.get(track.size() - 1).info().timeUs()).isBetween(wrapUs, wrapUs + 2_000_000);
    }
  }
}
