package dev.kinora.containers.mp4;

import static dev.kinora.containers.mp4.Boxes.box;
import static dev.kinora.containers.mp4.Boxes.concat;
import static dev.kinora.containers.mp4.Boxes.fragment;
import static dev.kinora.containers.mp4.Boxes.int64;
import static dev.kinora.containers.mp4.Boxes.ints;
import static dev.kinora.containers.mp4.Boxes.moov;
import static dev.kinora.containers.mp4.Boxes.plainFragment;
import static dev.kinora.containers.mp4.Boxes.text;
import static dev.kinora.containers.mp4.Boxes.tfdt;
import static dev.kinora.containers.mp4.Boxes.tfhd;
import static dev.kinora.containers.mp4.Boxes.trak;
import static dev.kinora.containers.mp4.Boxes.videoTrak;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import dev.kinora.TrackType;
import dev.kinora.containers.mp4.Extraction.Sample;
import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.Test;

class EventMessagesTest {
  private static final byte[] INIT = moov(videoTrak());
  static final byte[] RELATIVE = box("emsg", ints(0), text("urn:a\0v\0"), ints(10, 5, 0, 1));
  static final byte[] ABSOLUTE =
      box("emsg", ints(1 << 24, 100), int64(725), ints(0, 2), text("urn:a\0v\0data"));

  @Test
  void aMessageIsAWholeBoxAtItsPresentationTime() throws IOException {
    List<Sample> events =
        Extraction.of(INIT, concat(RELATIVE, ABSOLUTE, plainFragment("aa", tfdt(6000))))
            .track(TrackType.METADATA);
    assertThat(events)
        .extracting(Sample::ordinal, Sample::timeUs, sample -> sample.format().sampleMimeType)
        .containsExactly(
            tuple(0, 6_500_000L, "application/x-emsg"), tuple(0, 7_250_000L, "application/x-emsg"));
    assertThat(text(events.get(0).data())).isEqualTo(RELATIVE);
    assertThat(text(events.get(1).data())).isEqualTo(ABSOLUTE);
  }

  @Test
  void aMessageBetweenChunksCountsFromTheStartOfItsSegment() throws IOException {
    byte[] chunks = concat(plainFragment("aa"), RELATIVE, plainFragment("bb"));
    assertThat(Extraction.of(INIT, chunks, chunks).track(TrackType.METADATA))
        .extracting(Sample::timeUs)
        .containsExactly(500_000L, 580_000L);
  }

  @Test
  void aDamagedMessageDoesNotStopTheMedia() throws IOException {
    byte[] segment = concat(box("emsg", ints(0)), box("emsg", ints(9 << 24)), plainFragment("aa"));
    assertThat(Extraction.of(INIT, segment).data()).containsExactly("aa");
  }

  @Test
  void aTrackOfMessagesGivesThemAtTheTimesOfItsSamples() throws IOException {
    byte[] entry = box("urim", new byte[8], box("uri ", ints(0), text("urn:mpeg:dash:event:2012")));
    byte[] segment =
        fragment(
            at -> box("traf", tfhd(1), box("trun", ints(0x201, 2, at, 8, RELATIVE.length))),
            concat(box("embe"), RELATIVE));
    Extraction extraction = Extraction.of(moov(trak(1, "meta", List.of(entry))), segment);
    assertThat(extraction.timesUs()).containsExactly(40_000L);
    assertThat(text(extraction.data().get(0))).isEqualTo(RELATIVE);
  }
}
