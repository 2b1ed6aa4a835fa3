package dev.kinora.containers.ts;

import static org.assertj.core.api.Assertions.assertThat;

import dev.kinora.containers.SegmentInput;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

class PackedAudioTest {
  /** Sixteen frames of 32 ms and 192 bytes. */
  private final byte[] sound = Extraction.fixture("packed.ac3");

  private static byte[] timestamp(long ticks) {
    return Muxer.privateTag(
        "com.apple.streaming.transportStreamTimestamp",
        ByteBuffer.allocate(8).putLong(ticks).array());
  }

  private static List<Long> frameTimesUs(long startUs, int count) {
    return IntStream.range(0, count).mapToObj(i -> startUs + i * 32_000L).toList();
  }

  @Test
  void theTimestampTagSetsTheTimeAndIsNoSample() throws IOException {
    Extraction read = Extraction.ofPacked(Muxer.concat(timestamp(900_000), sound));
    assertThat(Extraction.timesUs(read.samples)).isEqualTo(frameTimesUs(10_000_000, 16));
  }

  @Test
  void withoutATimestampTimeRunsOn() throws IOException {
    assertThat(Extraction.timesUs(Extraction.ofPacked(sound, sound).samples))
        .isEqualTo(frameTimesUs(0, 32));
  }

  @Test
  void timestampsAreUnwrapped() throws IOException {
    Extraction read =
        Extraction.ofPacked(
            Muxer.concat(timestamp((1L << 33) - 46_080), sound), Muxer.concat(timestamp(0), sound));
    assertThat(Extraction.timesUs(read.samples))
        .isEqualTo(frameTimesUs(read.samples.get(0).info().timeUs(), 32));
  }

  @Tag("id3-placement")
  @Test
  void paddingMayStandBeforeAndBetweenTheLeadingTags() throws IOException {
    byte[] cover = Muxer.privateTag("cover", new byte[12_000]);
    byte[] segment =
        Muxer.concat(
            new byte[700],
            timestamp(90_000),
            new byte[50],
            cover,
            Extraction.fixture("packed.mp3"));

    Extraction read = Extraction.ofPacked(segment);

    assertThat(PackedAudioExtractor.recognises(SegmentInput.of(Extraction.SEGMENT, segment)))
        .isTrue();
    assertThat(read.metadata()).map(Extraction.Sample::bytes).containsExactly(cover);
    assertThat(read.audio().get(0).info().timeUs()).isEqualTo(1_000_000);
    assertThat(Extraction.data(read.audio()))
        .isEqualTo(Extraction.data(Extraction.of("packed.mp3").audio()));
  }

  @Tag("id3-placement")
  @Test
  void aTagInTheMiddleOfAdtsCostsNoFrame() throws IOException {
    byte[] part = Extraction.fixture("packed.aac");

    Extraction read =
        Extraction.ofPacked(Muxer.concat(part, Muxer.privateTag("owner", part), part));

    assertThat(read.audio()).isEqualTo(Extraction.ofPacked(part, part).audio());
  }

  @Test
  void otherTagsBecomeMetadataWhereverTheyStand() throws IOException {
    byte[] tag = Muxer.privateTag("owner", new byte[300]);
    Extraction read =
        Extraction.ofPacked(Muxer.concat(tag, timestamp(90_000), new byte[20], sound, tag, sound));
    assertThat(read.metadata()).map(Extraction.Sample::bytes).containsExactly(tag, tag);
    assertThat(Extraction.timesUs(read.metadata())).containsExactly(1_000_000L, 1_512_000L);
    assertThat(Extraction.timesUs(read.audio())).isEqualTo(frameTimesUs(1_000_000, 32));
  }

  @Test
  void aFrameMayGoOnBehindTheTagOfTheNextSegment() throws IOException {
    Extraction read =
        Extraction.ofPacked(
            Muxer.head(sound, 1000), Muxer.concat(timestamp(6 * 2880), Muxer.tail(sound, 1000)));
    assertThat(read.samples).isEqualTo(Extraction.ofPacked(sound).samples);
  }

  @Test
  void aFrameThatIsCutShortDoesNotSwallowTheNext() throws IOException {
    Extraction read = Extraction.ofPacked(Muxer.head(sound, 1000), Muxer.tail(sound, 5 * 192));
    assertThat(read.samples).isEqualTo(Extraction.ofPacked(sound).samples);
  }
}
