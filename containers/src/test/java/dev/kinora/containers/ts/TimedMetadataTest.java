package dev.kinora.containers.ts;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.Test;

class TimedMetadataTest {
  private final byte[] sound = Extraction.fixture("packed.aac");

  private static Muxer muxer(int dataType) {
    return new Muxer().tables(Muxer.stream(0x0F, Muxer.AUDIO), Muxer.stream(dataType, Muxer.DATA));
  }

  /** Returns a section whose {@code pts_adjustment} is one second. */
  private static byte[] splice(String command) {
    return Muxer.section(0xFC, Muxer.hex("00 0000015F90 00 FFFFFF" + command + "0000"));
  }

  @Test
  void eachId3TagIsASampleHoweverItIsPacked() throws IOException {
    byte[] large = Muxer.privateTag("large", new byte[500]);
    byte[] small = Muxer.privateTag("small", new byte[1]);
    Muxer muxer =
        muxer(0x15)
            .pes(Muxer.DATA, 1_000_000, Muxer.head(large, 300))
            .pes(Muxer.DATA, Muxer.NO_TIME, Muxer.tail(large, 300))
            .pes(Muxer.DATA, 2_000_000, Muxer.head(large, 300))
            .pes(Muxer.DATA, 3_000_000, Muxer.concat(small, small));
    List<Extraction.Sample> tags = Extraction.ofTs(muxer.segment()).metadata();
    assertThat(tags).map(Extraction.Sample::bytes).containsExactly(large, small, small);
    assertThat(Extraction.timesUs(tags)).containsExactly(1_000_000L, 3_000_000L, 3_000_000L);
    assertThat(tags.get(0).format().sampleMimeType).isEqualTo("application/id3");
  }

  @Test
  void aSpliceIsDueAtItsAdjustedTimeOrElseNow() throws IOException {
    byte[] immediate = splice("05 00000001 7F DF 0000 0000");
    byte[] timed = splice("06 FE000DBBA0");
    byte[] spoilt = timed.clone();
    spoilt[16] ^= 1;
    Muxer muxer =
        muxer(0x86)
            .table(Muxer.DATA, immediate)
            .pes(Muxer.AUDIO, 5_000_000, sound)
            .table(Muxer.DATA, spoilt)
            .table(Muxer.DATA, timed);
    List<Extraction.Sample> splices = Extraction.ofTs(muxer.segment()).metadata();
    assertThat(splices).map(Extraction.Sample::bytes).containsExactly(immediate, timed);
    assertThat(Extraction.timesUs(splices)).containsExactly(5_000_000L, 11_000_000L);
    assertThat(splices.get(0).format().sampleMimeType).isEqualTo("application/x-scte35");
  }
}
