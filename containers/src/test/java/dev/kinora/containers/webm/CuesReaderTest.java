package dev.kinora.containers.webm;

import static dev.kinora.containers.webm.Ebml.bytes;
import static dev.kinora.containers.webm.Ebml.element;
import static dev.kinora.containers.webm.Ebml.init;
import static dev.kinora.containers.webm.Ebml.number;
import static dev.kinora.containers.webm.Ebml.track;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.kinora.ErrorCode;
import dev.kinora.Limits;
import dev.kinora.containers.ByteIndex;
import dev.kinora.data.DataSpec;
import dev.kinora.testkit.internal.Fixtures;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CuesReaderTest {
  private static final String CUES = new String(bytes(0x1C, 0x53, 0xBB, 0x6B), ISO_8859_1);

  @ParameterizedTest
  @CsvSource({"vp9.webm, false", "vp8.webm, true", "opus.webm, false"})
  void theSegmentsOfTheIndexHoldEverySampleOnce(String name, boolean cuesFirst) throws IOException {
    byte[] file = Fixtures.bytes("webm/" + name);
    // The identifier is also in the SeekHead, which comes first.
    int cuesOffset = new String(file, ISO_8859_1).lastIndexOf(CUES);
    List<ByteIndex.Entry> entries =
        read(file, Arrays.copyOfRange(file, cuesOffset, file.length), cuesOffset, Limits.DEFAULT);
    assertThat(entries).hasSizeGreaterThan(2);
    assertThat(cuesOffset < entries.get(0).offset()).isEqualTo(cuesFirst);
    byte[] init = Arrays.copyOf(file, (int) entries.get(0).offset());
    List<Sample> all = new ArrayList<>();
    for (ByteIndex.Entry entry : entries) {
      List<Sample> samples =
          Sample.of(
              init,
              Arrays.copyOfRange(
                  file, (int) entry.offset(), (int) (entry.offset() + entry.length())));
      assertThat(samples.get(0).info().keyframe()).isTrue();
      assertThat(samples.get(0).timeUs()).isBetween(entry.timeUs() - 6500, entry.timeUs());
      all.addAll(samples);
    }
    assertThat(all).isEqualTo(Sample.of(file));
    assertThat(entries.stream().mapToLong(ByteIndex.Entry::durationUs).sum())
        .isBetween(1_200_000L, 1_210_000L);
  }

  @Test
  void aClusterIsOneSegmentHoweverManyPointsItHasAndOnlyVideoPointsCount() throws IOException {
    byte[] cues =
        element(
            Id.CUES, point(0, 1, 500), point(100, 1, 500), point(150, 2, 600), point(200, 1, 700));
    // The segment's body starts at 13. Neither its size nor its duration is known.
    assertThat(read(init(track(1, "V_VP9")), cues, 100, Limits.DEFAULT))
        .containsExactly(
            new ByteIndex.Entry(0, 200_000, 513, 200),
            new ByteIndex.Entry(200_000, 200_000, 713, DataSpec.LENGTH_UNSET));
  }

  @Test
  void anIndexThatIsEmptyOrTooLongIsRefused() {
    byte[] init = init(track(1, "V_VP9"));
    assertThatThrownBy(() -> read(init, element(Id.CUES), 100, Limits.DEFAULT))
        .hasMessageContaining("no WebM cue points");
    assertThatThrownBy(
            () ->
                read(
                    init,
                    element(Id.CUES, point(0, 1, 500), point(1, 1, 600)),
                    100,
                    Limits.DEFAULT.withMaxSegments(1)))
        .hasFieldOrPropertyWithValue("errorCode", ErrorCode.LIMIT);
  }

  private static List<ByteIndex.Entry> read(byte[] init, byte[] cues, long offset, Limits limits)
      throws IOException {
    return CuesReader.read(Sample.SOURCE, init, cues, offset, limits).entries();
  }

  private static byte[] point(long ticks, int track, long position) {
    return element(
        Id.CUE_POINT,
        number(Id.CUE_TIME, ticks),
        element(
            Id.CUE_TRACK_POSITIONS,
            number(Id.CUE_TRACK, track),
            number(Id.CUE_CLUSTER_POSITION, position)));
  }
}
