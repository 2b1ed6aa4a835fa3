package dev.kinora.containers.mp4;

import static dev.kinora.containers.mp4.Boxes.audioEntry;
import static dev.kinora.containers.mp4.Boxes.box;
import static dev.kinora.containers.mp4.Boxes.concat;
import static dev.kinora.containers.mp4.Boxes.fragment;
import static dev.kinora.containers.mp4.Boxes.hex;
import static dev.kinora.containers.mp4.Boxes.int64;
import static dev.kinora.containers.mp4.Boxes.ints;
import static dev.kinora.containers.mp4.Boxes.moov;
import static dev.kinora.containers.mp4.Boxes.offsetOf;
import static dev.kinora.containers.mp4.Boxes.plainFragment;
import static dev.kinora.containers.mp4.Boxes.text;
import static dev.kinora.containers.mp4.Boxes.tfhd;
import static dev.kinora.containers.mp4.Boxes.trak;
import static dev.kinora.containers.mp4.Boxes.videoEntry;
import static dev.kinora.containers.mp4.Boxes.videoTrak;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import dev.kinora.Format;
import dev.kinora.TrackType;
import dev.kinora.containers.SegmentInput;
import dev.kinora.containers.SegmentSetup;
import dev.kinora.containers.mp4.Extraction.Sample;
import dev.kinora.testkit.internal.Fixtures;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SampleLayoutTest {
  private static final byte[] INIT = moov(videoTrak());

  @Tag("ss-data-offset")
  @ParameterizedTest
  @ValueSource(ints = {-200, -8, 1, 5000})
  void offsetsThatMissTheMediaDataAreMovedToItsStart(int error) throws IOException {
    byte[] segment =
        fragment(at -> box("traf", tfhd(1), box("trun", ints(1, 2, at + error))), text("aabb"));
    assertThat(Extraction.of(INIT, segment).data()).containsExactly("aa", "bb");
  }

  @Tag("ss-data-offset")
  @Test
  void aSmoothFragmentWhoseOffsetPointsIntoItsMoofIsReadFromThePayload() throws IOException {
    Format format = new Format.Builder(TrackType.VIDEO, "video/avc").build();
    byte[] segment =
        fragment(
            at -> box("traf", box("tfhd", ints(0, 1)), box("trun", ints(0x201, 3, 8, 1, 3, 2))),
            text("abbbcc"));

    Extraction read =
        new Extraction()
            .describedAs(new SegmentSetup.DescribedTrack(format, 1000, null), 0)
            .read(segment);

    assertThat(read.data()).containsExactly("a", "bbb", "cc");
  }

  @ParameterizedTest
  @CsvSource({"4, 1320", "8, 010302", "16, 000100030002"})
  void tablesMayHaveCompactSizes(int bits, String sizes) throws IOException {
    byte[] tables =
        box(
            "stbl",
            box("stsd", ints(0, 1), videoEntry("vp09", 64)),
            box("stts", ints(0, 1, 3, 40)),
            box("stsc", ints(0, 1, 1, 3, 1)),
            box("stz2", ints(0, bits, 3), hex(sizes)),
            box("stco", ints(0, 1, 0)));
    byte[] media =
        box(
            "mdia",
            box("mdhd", ints(0, 0, 0, 1000, 0, 0)),
            box("hdlr", ints(0, 0), text("vide")),
            box("minf", tables));
    byte[] file =
        concat(
            moov(box("trak", box("tkhd", ints(0, 0, 0, 1), new byte[68]), media)),
            box("mdat", text("abbbcc")));

    assertThat(Extraction.of(file).data()).containsExactly("a", "bbb", "cc");
  }

  @Test
  void aRangeOfAFileWithAbsoluteOffsetsReadsAsTheWholeFileDoes() throws IOException {
    byte[] file = Fixtures.bytes("fmp4/absolute.mp4");
    int split = offsetOf("moof", file);
    assertThat(
            Extraction.of(Arrays.copyOf(file, split), Arrays.copyOfRange(file, split, file.length))
                .samples)
        .isEqualTo(Extraction.of(file).samples);
  }

  @Test
  void runsMayLeaveGapsFollowEachOtherAndSpanSeveralMdats() throws IOException {
    byte[] segment =
        fragment(
            at ->
                box(
                    "traf",
                    tfhd(1),
                    box("trun", ints(1, 1, at + 1)),
                    box("trun", ints(0x200, 1, 3)),
                    box("trun", ints(1, 1, at + 15))),
            text("-aabbb-"));
    assertThat(Extraction.of(INIT, concat(segment, box("mdat", text("cc")))).data())
        .containsExactly("aa", "bbb", "cc");
  }

  @Test
  void boxesMayHaveLongSizesOrRunToTheEnd() throws IOException {
    byte[] traf = concat(ints(0), text("traf"), tfhd(1), box("trun", ints(1, 2, 68)));
    byte[] moof = concat(ints(1), text("moof"), int64(16 + traf.length), traf);
    assertThat(Extraction.of(INIT, concat(moof, ints(0), text("mdataabb"))).data())
        .containsExactly("aa", "bb");
  }

  @Test
  void tracksAreCountedByTypeAndThoseThatCannotPlayArePassedOver() throws IOException {
    List<byte[]> sound = List.of(audioEntry("ac-4"));
    byte[] init =
        moov(
            trak(9, "soun", sound),
            videoTrak(),
            trak(3, "hint", List.of()),
            trak(4, "vide", List.of()),
            trak(5, "soun", sound));
    ByteArrayOutputStream trafs = new ByteArrayOutputStream();
    for (int id : new int[] {5, 3, 4, 1, 9}) {
      trafs.writeBytes(box("traf", box("tfhd", ints(0x10, id, 1)), box("trun", ints(0, 1))));
    }
    byte[] segment = fragment(at -> trafs.toByteArray(), text("abcde"));
    // Without offsets the first run would begin at the moof, and each follows the one before.
    assertThat(Extraction.of(init, segment).samples)
        .extracting(sample -> sample.format().id, Sample::ordinal, Sample::data)
        .containsExactly(tuple("5", 1, "a"), tuple("1", 0, "d"), tuple("9", 0, "e"));
  }

  @Test
  void aLoneTrackTakesFragmentsWithAnotherIdentifier() throws IOException {
    byte[] segment = fragment(at -> box("traf", tfhd(2), box("trun", ints(1, 1, at))), text("aa"));
    assertThat(Extraction.of(INIT, segment).data()).containsExactly("aa");
  }

  @Test
  void tablesLeftInAnInitializationSegmentAreIgnored() throws IOException {
    byte[] tables = Fixtures.bytes("fmp4/tables.mp4");
    byte[] init = Arrays.copyOf(tables, offsetOf("mdat", tables));
    byte[] segment = Arrays.copyOfRange(tables, offsetOf("moof", tables), tables.length);
    assertThat(Extraction.of(init, segment).track(TrackType.VIDEO)).hasSize(6);
  }

  @Test
  void segmentsAreRecognisedWithoutBeingConsumed() throws IOException {
    for (byte[] segment : List.of(INIT, plainFragment("aa"), Fixtures.bytes("fmp4/muxed.mp4"))) {
      SegmentInput input = SegmentInput.of(Extraction.SEGMENT, segment);
      assertThat(FragmentedMp4Extractor.recognises(input)).isTrue();
      assertThat(input.position()).isZero();
    }
    for (byte[] other :
        List.of(new byte[0], text("WEBVTT\n\n"), Fixtures.bytes("containers/intra.ts"))) {
      assertThat(FragmentedMp4Extractor.recognises(SegmentInput.of(Extraction.SEGMENT, other)))
          .isFalse();
    }
  }
}
