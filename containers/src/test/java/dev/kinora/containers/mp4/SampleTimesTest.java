package dev.kinora.containers.mp4;

import static dev.kinora.containers.mp4.Boxes.box;
import static dev.kinora.containers.mp4.Boxes.concat;
import static dev.kinora.containers.mp4.Boxes.fragment;
import static dev.kinora.containers.mp4.Boxes.hex;
import static dev.kinora.containers.mp4.Boxes.int64;
import static dev.kinora.containers.mp4.Boxes.ints;
import static dev.kinora.containers.mp4.Boxes.moov;
import static dev.kinora.containers.mp4.Boxes.plainFragment;
import static dev.kinora.containers.mp4.Boxes.text;
import static dev.kinora.containers.mp4.Boxes.tfdt;
import static dev.kinora.containers.mp4.Boxes.tfhd;
import static dev.kinora.containers.mp4.Boxes.videoTrak;
import static org.assertj.core.api.Assertions.assertThat;

import dev.kinora.Format;
import dev.kinora.TrackType;
import dev.kinora.containers.SegmentSetup.DescribedTrack;
import dev.kinora.containers.mp4.Extraction.Sample;
import dev.kinora.time.Times;
import java.io.IOException;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SampleTimesTest {
  private static final byte[] INIT = moov(videoTrak());
  private static final Format VIDEO = new Format.Builder(TrackType.VIDEO, "video/avc").build();

  @Test
  void aFragmentWithoutATimeFollowsTheOneBefore() throws IOException {
    assertThat(
            Extraction.of(INIT, plainFragment("aabb", tfdt(1000)), INIT, plainFragment("cc"))
                .timesUs())
        .containsExactly(1_000_000L, 1_040_000L, 1_080_000L);
  }

  @Test
  void anEditListDelaysByTheMoviesTicksAndCutsByTheTracks() throws IOException {
    byte[] edits = box("edts", box("elst", ints(0, 2, 300, -1, 1 << 16, 0, 80, 1 << 16)));
    assertThat(Extraction.of(moov(videoTrak(edits)), plainFragment("aabb")).timesUs())
        .containsExactly(420_000L, 460_000L);
  }

  @Test
  void timesPastTheReachOfADoubleAreExact() throws IOException {
    DescribedTrack track = new DescribedTrack(VIDEO, 10_000_000, null);
    byte[] tfxd =
        box(
            "uuid",
            hex("6d1d9b05-42d5-44e6-80e2-141daff757b2"),
            ints(1 << 24),
            int64(1_700_000_000_000_000_017L),
            int64(0));
    byte[] segment =
        fragment(at -> box("traf", tfhd(7), tfxd, box("trun", ints(0x201, 1, at, 1))), text("a"));
    assertThat(new Extraction().describedAs(track, Times.UNSET).read(segment).timesUs())
        .containsExactly(170_000_000_000_000_002L);
  }

  @Tag("ss-traf-boxes")
  @Test
  void aSmoothFragmentHasItsBoxesInAnyOrderAndTheTimeOfTheManifest() throws IOException {
    byte[] tfxd = box("uuid", hex("6d1d9b05-42d5-44e6-80e2-141daff757b2"), ints(0, 333, 80));
    byte[] tfrf =
        box("uuid", hex("d4807ef2-ca39-4695-8e54-26cb9e46a79f"), ints(0), hex("01"), ints(413, 80));
    Random random = new Random(1);
    for (int round = 0; round < 40; round++) {
      long order = random.nextLong();
      byte[] segment =
          fragment(
              at -> {
                List<byte[]> boxes =
                    Arrays.asList(
                        tfxd,
                        tfrf,
                        tfdt(777),
                        tfhd(1),
                        box("trun", ints(0x301, 2, at, 40, 1, 40, 2)));
                Collections.shuffle(boxes, new Random(order));
                return box("traf", boxes.toArray(byte[][]::new));
              },
              text("abb"));

      Extraction read =
          new Extraction()
              .describedAs(new DescribedTrack(VIDEO, 1000, null), 5_000_000)
              .read(segment);

      assertThat(read.data()).containsExactly("a", "bb");
      assertThat(read.timesUs()).containsExactly(5_000_000L, 5_040_000L);
    }
  }

  @Test
  void theManifestsStartTimeWinsForEveryFragmentOfItsSegment() throws IOException {
    Extraction extraction = Extraction.of(INIT);
    extraction
        .describedAs(null, 5_000_000)
        .read(concat(plainFragment("aa", tfdt(70)), plainFragment("bb", tfdt(170))));
    extraction.describedAs(null, 9_000_000).read(plainFragment("cc", tfdt(0)));
    assertThat(extraction.timesUs()).containsExactly(5_000_000L, 5_100_000L, 9_000_000L);
  }

  @ParameterizedTest
  @ValueSource(strings = {"muxed.mp4", "chunked.mp4", "smooth.ismv", "tables.mp4"})
  void noSampleIsPresentedBeforeTheDecodeTimeOfAnEarlierOne(String name) throws IOException {
    List<Sample> samples = Extraction.ofFixture(name).track(TrackType.VIDEO);
    assertThat(samples).hasSize(12).extracting(sample -> sample.info().decodeTimeUs()).isSorted();
    assertThat(samples).allMatch(sample -> sample.info().decodeTimeUs() <= sample.timeUs());
    assertThat(IntStream.range(0, 12).filter(i -> samples.get(i).info().keyframe()))
        .containsExactly(0, 6);
  }
}
