package dev.kinora.containers.webm;

import static dev.kinora.containers.webm.Ebml.blockGroup;
import static dev.kinora.containers.webm.Ebml.bytes;
import static dev.kinora.containers.webm.Ebml.cluster;
import static dev.kinora.containers.webm.Ebml.init;
import static dev.kinora.containers.webm.Ebml.join;
import static dev.kinora.containers.webm.Ebml.number;
import static dev.kinora.containers.webm.Ebml.simpleBlock;
import static dev.kinora.containers.webm.Ebml.track;
import static org.assertj.core.api.Assertions.assertThat;

import dev.kinora.engine.extractor.SampleInfo;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class WebmBlocksTest {
  private static final byte[] VIDEO = init(track(1, "V_VP9"));
  private static final byte[] AUDIO = init(track(2, "A_VORBIS"));

  @Test
  void eachLacingYieldsItsFrames() throws IOException {
    byte[] a = filled(300, 1);
    byte[] b = filled(255, 2);
    byte[] c = filled(7, 3);
    List<Sample> samples =
        Sample.of(
            AUDIO,
            cluster(
                0,
                simpleBlock(0, 0x02, bytes(2, 255, 45, 255, 0), a, b, c),
                simpleBlock(30, 0x06, bytes(2, 0x41, 0x2C, 0x80 + 63 - 45), a, b, c),
                simpleBlock(60, 0x04, bytes(1), c, filled(7, 4))));
    assertThat(samples)
        .extracting(sample -> sample.data().array())
        .containsExactly(a, b, c, a, b, c, c, filled(7, 4));
    assertThat(samples)
        .extracting(sample -> sample.timeUs() / 1000)
        .containsExactly(0L, 10L, 20L, 30L, 40L, 50L, 60L, 70L);
    assertThat(samples).allMatch(sample -> sample.info().keyframe());
  }

  @Test
  void aSampleWithNoDurationLastsUntilTheNextAndTheLastAsLongAsTheOneBefore() throws IOException {
    List<Sample> samples =
        Sample.of(
            VIDEO,
            join(
                cluster(1000, simpleBlock(0, 0x80, bytes(1)), simpleBlock(40, 0, bytes(2))),
                cluster(1110, simpleBlock(-10, 0, bytes(3)))),
            cluster(1160, simpleBlock(0, 0x80, bytes(4))));
    assertThat(samples)
        .extracting(Sample::info)
        .containsExactly(
            new SampleInfo(1_000_000, 1_000_000, 40_000, true, null),
            new SampleInfo(1_040_000, 1_040_000, 60_000, false, null),
            new SampleInfo(1_100_000, 1_100_000, 60_000, false, null),
            new SampleInfo(1_160_000, 1_160_000, 60_000, true, null));
  }

  @Test
  void aBlockGroupHasItsOwnDurationAndIsAKeyframeUnlessItRefersToAnother() throws IOException {
    List<Sample> samples =
        Sample.of(
            init(
                track(1, "V_VP9", number(Id.DEFAULT_DURATION, 5_000_000)),
                number(Id.TIMESTAMP_SCALE, 100_000)),
            cluster(
                10,
                blockGroup(0, number(Id.BLOCK_DURATION, 70)),
                blockGroup(70, number(Id.REFERENCE_BLOCK, -70))));
    assertThat(samples)
        .extracting(Sample::info)
        .containsExactly(
            new SampleInfo(1000, 1000, 7000, true, null),
            new SampleInfo(8000, 8000, 5000, false, null));
  }

  @Test
  void picturesOutOfOrderGetDecodingTimesAndDurations() throws IOException {
    byte[][] blocks =
        IntStream.of(0, 120, 40, 80, 160)
            .mapToObj(ms -> simpleBlock(ms, 0, bytes(ms)))
            .toArray(byte[][]::new);
    List<Sample> samples = Sample.of(init(track(1, "V_MPEG4/ISO/AVC")), cluster(0, blocks));
    assertThat(samples)
        .extracting(sample -> sample.info().decodeTimeUs() / 1000)
        .containsExactly(0L, 40L, 40L, 80L, 160L);
    assertThat(samples).extracting(Sample::durationUs).containsOnly(40_000L);
  }

  @ParameterizedTest
  @CsvSource({
    "0x00, 10000",
    "0x18, 60000",
    "0x69, 40000",
    "0x80, 2500",
    "0xFA, 40000",
    "0xFB, 60000"
  })
  void anOpusPacketTellsItsOwnDuration(int toc, long durationUs) throws IOException {
    assertThat(
            Sample.of(init(track(2, "A_OPUS")), cluster(0, simpleBlock(0, 0, bytes(toc, 3))))
                .get(0)
                .durationUs())
        .isEqualTo(durationUs);
  }

  private static byte[] filled(int length, int value) {
    byte[] bytes = new byte[length];
    Arrays.fill(bytes, (byte) value);
    return bytes;
  }
}
