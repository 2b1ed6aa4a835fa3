package dev.kinora.text.internal.webvtt;

import static dev.kinora.text.internal.markup.Boxes.box;
import static dev.kinora.text.internal.markup.Boxes.join;
import static dev.kinora.text.internal.markup.Boxes.utf8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.kinora.text.Cue;
import dev.kinora.text.CueDecoder;
import dev.kinora.text.internal.SubtitleLimits;
import dev.kinora.text.internal.markup.Findings;
import java.nio.ByteBuffer;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

class WebVttSamplesTest {
  private static final byte[] TWO_CUES =
      join(
          box(
              "vttc",
              box("iden", utf8("x")),
              box("ctim", utf8("00:10.000")),
              box("sttg", utf8("line:0")),
              box("payl", utf8("a<00:10.500>b"))),
          box("vtta", utf8("NOTE")),
          box("vttc", box("payl", utf8("c\r\nd\n"))));

  private final Findings found = new Findings();

  @Test
  void matroskaSampleIsBareTextOrADocumentTimedByTheSample() {
    CueDecoder decoder = new WebVttSampleDecoder(new byte[0], SubtitleLimits.DEFAULT);
    decoder.decode(ByteBuffer.wrap(utf8("WEBVTT is <i>here</i>")), 0, 1000, found);
    decoder.decode(
        ByteBuffer.wrap(utf8("WEBVTT\n\n00:09.000 --> 00:09.000 line:3\nb\n")), 2000, 1000, found);
    assertThat(found.summary()).containsExactly("0-1 WEBVTT is here", "2-3 b");
    assertThat(found.cues.get(1).cue().line).isEqualTo(3);
  }

  @Test
  void matroskaSampleHasTheStylesOfItsTrack() {
    new WebVttSampleDecoder(
            utf8("WEBVTT\n\nSTYLE\n::cue(.x) { color: red }"), SubtitleLimits.DEFAULT)
        .decode(ByteBuffer.wrap(utf8("<c.x>a</c>")), 0, 1000, found);
    assertThat(Findings.styleAt(found.cues.get(0).cue(), 0).color).isEqualTo(0xFFFF0000);
  }

  @Test
  void mp4SampleGivesEachCueWithTheStylesOfItsTrack() {
    new Mp4WebVttDecoder(utf8("WEBVTT\n\nSTYLE\n::cue(#x) { color: red }"), SubtitleLimits.DEFAULT)
        .decode(ByteBuffer.wrap(TWO_CUES), 1000, 1000, found);
    assertThat(found.summary()).containsExactly("1-2 ab", "1-2 c\nd");
    Cue cue = found.cues.get(0).cue();
    assertThat(cue.line).isZero();
    assertThat(Findings.styleAt(cue, 0).color).isEqualTo(0xFFFF0000);
    assertThat(((WebVttTypesetting) cue.typesetting).timestamps())
        .containsExactly(new WebVttTypesetting.Timestamp(1, 500_000));
  }

  @Test
  @Tag("vtt-empty-segment")
  void emptyMp4SampleGivesNothing() {
    new Mp4WebVttDecoder(new byte[0], SubtitleLimits.DEFAULT)
        .decode(ByteBuffer.wrap(box("vtte")), 0, 1000, found);
    assertThat(found.cues).isEmpty();
    assertThat(found.warnings).isEmpty();
  }

  @Test
  void mp4SampleThatIsCutShortKeepsItsWholeCues() {
    new Mp4WebVttDecoder(new byte[0], SubtitleLimits.DEFAULT)
        .decode(ByteBuffer.wrap(TWO_CUES, 0, TWO_CUES.length - 1), 0, 1000, found);
    assertThat(found.summary()).containsExactly("0-1 ab");
    assertThat(found.warnings).containsExactly("a box of a text sample has a wrong size");
  }
}
