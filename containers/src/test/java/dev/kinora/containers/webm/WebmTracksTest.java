package dev.kinora.containers.webm;

import static dev.kinora.containers.webm.Ebml.bytes;
import static dev.kinora.containers.webm.Ebml.cluster;
import static dev.kinora.containers.webm.Ebml.element;
import static dev.kinora.containers.webm.Ebml.init;
import static dev.kinora.containers.webm.Ebml.join;
import static dev.kinora.containers.webm.Ebml.number;
import static dev.kinora.containers.webm.Ebml.simpleBlock;
import static dev.kinora.containers.webm.Ebml.track;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.kinora.ColorInfo;
import dev.kinora.Format;
import dev.kinora.TrackType;
import dev.kinora.containers.SegmentInput;
import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.Test;

class WebmTracksTest {
  @Test
  void videoHasItsSizeShapeRateAndColour() throws IOException {
    Format format = Sample.ofFixture("vp9.webm").get(0).format();
    assertThat(format).hasToString("video/x-vnd.on2.vp9 64x48");
    assertThat(format.pixelWidthHeightRatio).isCloseTo(4 / 3f, within(0.01f));
    assertThat(format.frameRate).isEqualTo(25);
    assertThat(format.colorInfo).isEqualTo(new ColorInfo(9, 16, 1, true, 8));
  }

  @Test
  void tracksAreCountedWithinTheirType() throws IOException {
    assertThat(
            Sample.ofFixture("muxed.webm").stream()
                .map(s -> s.format().sampleMimeType + " " + s.ordinal())
                .distinct())
        .containsExactlyInAnyOrder(
            "video/x-vnd.on2.vp9 0", "audio/opus 0", "audio/opus 1", "text/vtt 0");
    assertThat(Sample.ofFixture("opus.webm").get(0).format())
        .hasToString("audio/opus 48000 Hz 1 ch fra");
  }

  @Test
  void aWebVttBlockBecomesADocumentOfOneCue() throws IOException {
    byte[] cue = join(bytes(0x81, 0, 200, 0), "first\nline:10%\nOne\nTwo".getBytes(UTF_8));
    Sample sample =
        Sample.of(
                init(track(0x11, "D_WEBVTT/SUBTITLES")),
                cluster(
                    3_661_000,
                    element(
                        Id.BLOCK_GROUP, element(Id.BLOCK, cue), number(Id.BLOCK_DURATION, 500))))
            .get(0);
    assertThat(sample.format().type).isEqualTo(TrackType.TEXT);
    assertThat(UTF_8.decode(sample.data()).toString())
        .isEqualTo("WEBVTT\n\nfirst\n01:01:01.200 --> 01:01:01.700 line:10%\nOne\nTwo\n");
  }

  @Test
  void segmentsThatInitializeThemselvesShareAFormatUntilItChanges() throws IOException {
    byte[] vp9 = join(init(track(1, "V_VP9")), cluster(0, simpleBlock(0, 0x80, bytes(1))));
    byte[] vp8 = join(init(track(1, "V_VP8")), cluster(0, simpleBlock(0, 0x80, bytes(1))));
    List<Sample> samples = Sample.of(vp9, join(vp9, vp8));
    assertThat(samples).hasSize(3);
    assertThat(samples.get(1).format()).isSameAs(samples.get(0).format());
    assertThat(samples.get(2).format().sampleMimeType).isEqualTo("video/x-vnd.on2.vp8");
  }

  @Test
  void anUnknownOrCompressedTrackIsReportedAsUnknown() throws IOException {
    byte[] compression =
        element(Id.CONTENT_ENCODINGS, element(Id.CONTENT_ENCODING, element(0x5034)));
    for (byte[] track : List.of(track(1, "V_NEW"), track(1, "V_VP9", compression))) {
      assertThat(
              Sample.of(init(track), cluster(0, simpleBlock(0, 0x80, bytes(1))))
                  .get(0)
                  .format()
                  .sampleMimeType)
          .isEqualTo("video/x-unknown");
    }
  }

  @Test
  void aHeaderOrAClusterIsRecognisedWithoutBeingConsumed() throws IOException {
    for (byte[] start : List.of(element(Id.EBML), cluster(0))) {
      SegmentInput input = SegmentInput.of(Sample.SOURCE, start);
      assertThat(WebmExtractor.recognises(input)).isTrue();
      assertThat(input.position()).isZero();
    }
    for (byte[] start : List.of(bytes(0x1A, 0x45), bytes(0, 0, 0, 24, 'f', 't', 'y', 'p'))) {
      assertThat(WebmExtractor.recognises(SegmentInput.of(Sample.SOURCE, start))).isFalse();
    }
  }

  @Test
  void aTrackThatNamesNoLanguageIsEnglish() throws IOException {
    assertThat(Sample.of(Ebml.init(Ebml.track(1, "V_VP9")), Ebml.cluster(0, Ebml.blockGroup(0))))
        .map(sample -> sample.format().language)
        .containsExactly("eng");
  }
}
