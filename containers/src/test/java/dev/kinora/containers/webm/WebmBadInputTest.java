package dev.kinora.containers.webm;

import static dev.kinora.containers.webm.Ebml.blockGroup;
import static dev.kinora.containers.webm.Ebml.bytes;
import static dev.kinora.containers.webm.Ebml.cluster;
import static dev.kinora.containers.webm.Ebml.element;
import static dev.kinora.containers.webm.Ebml.init;
import static dev.kinora.containers.webm.Ebml.number;
import static dev.kinora.containers.webm.Ebml.simpleBlock;
import static dev.kinora.containers.webm.Ebml.track;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.kinora.ErrorCode;
import dev.kinora.Limits;
import dev.kinora.containers.ByteIndex;
import dev.kinora.containers.SegmentInput;
import dev.kinora.containers.SegmentSetup;
import dev.kinora.data.LoadException;
import dev.kinora.testkit.internal.Fixtures;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class WebmBadInputTest {
  @ParameterizedTest
  @ValueSource(strings = {"muxed.webm", "h264.mkv", "vorbis.webm"})
  void readsOfOneByteGiveTheSameSamples(String name) throws IOException {
    InputStream bytes = new ByteArrayInputStream(Fixtures.bytes("webm/" + name));
    SegmentInput input =
        new SegmentInput(Sample.SOURCE, (buffer, offset, length) -> bytes.read(buffer, offset, 1));
    assertThat(Sample.of(Sample.CLEAR, List.of(input)))
        .isNotEmpty()
        .isEqualTo(Sample.ofFixture(name));
  }

  @Test
  void aFailedReadAtAnyOffsetComesOutUnchanged() {
    byte[] file = Fixtures.bytes("webm/h264.mkv");
    IOException failure = new IOException("reset");
    for (int end = 0; end <= file.length; end++) {
      InputStream bytes = new ByteArrayInputStream(file, 0, end);
      SegmentInput.Source source =
          (buffer, offset, length) -> {
            if (bytes.available() == 0) {
              throw failure;
            }
            return bytes.read(buffer, offset, length);
          };
      assertThatThrownBy(
              () -> Sample.of(Sample.CLEAR, List.of(new SegmentInput(Sample.SOURCE, source))))
          .isSameAs(failure);
    }
  }

  @Test
  void aClusterThatIsCutAnywhereIsTruncated() {
    byte[] cluster =
        element(
            Id.CLUSTER, number(Id.TIMESTAMP, 0), simpleBlock(0, 0x80, bytes(1)), blockGroup(40));
    for (int end = 1; end < cluster.length; end++) {
      byte[] cut = Arrays.copyOf(cluster, end);
      assertThatThrownBy(() -> Sample.of(init(track(1, "V_VP9")), cut))
          .hasMessage("/a.webm: the segment is truncated");
    }
  }

  @Test
  void aClusterNeedsItsInitializationSegment() {
    assertThatThrownBy(() -> Sample.of(cluster(0, blockGroup(0))))
        .hasMessageContaining("before any track");
  }

  @Test
  void samplesPicturesAndHeadersAreLimited() {
    for (Limits limits :
        List.of(
            Limits.DEFAULT.withMaxSampleBytes(100),
            Limits.DEFAULT.withMaxPictureSize(63, 10_000),
            Limits.DEFAULT.withMaxPictureSize(64, 3000),
            Limits.DEFAULT.withMaxManifestBytes(50))) {
      assertThatThrownBy(
              () ->
                  Sample.of(
                      SegmentSetup.plain(limits, Sample.NO_KEYS), Fixtures.bytes("webm/vp9.webm")))
          .hasFieldOrPropertyWithValue("errorCode", ErrorCode.LIMIT);
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"muxed.webm", "h264.mkv", "vp8.webm"})
  void damageGivesSamplesOrALoadException(String name) throws IOException {
    byte[] good = Fixtures.bytes("webm/" + name);
    Random random = new Random(7);
    int refusals = 0;
    for (int round = 0; round < 500; round++) {
      byte[] file = good.clone();
      for (int i = 0; i < 4; i++) {
        // Most of the structure is at the start.
        file[random.nextInt(random.nextBoolean() ? 800 : file.length)] = (byte) random.nextInt();
      }
      try {
        assertThat(Sample.of(file))
            .allMatch(s -> s.durationUs() >= 0 && s.info().decodeTimeUs() <= s.timeUs());
      } catch (LoadException e) {
        refusals++;
      }
      try {
        assertThat(CuesReader.read(Sample.SOURCE, file, file, 0, Limits.DEFAULT).entries())
            .isSortedAccordingTo(Comparator.comparingLong(ByteIndex.Entry::timeUs));
      } catch (LoadException e) {
        refusals++;
      }
    }
    assertThat(refusals).isBetween(1, 999);
  }
}
