package dev.kinora.text.internal.ttml;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.kinora.text.Cue;
import dev.kinora.text.CueDecoder;
import dev.kinora.text.CueImage;
import dev.kinora.text.TimedCue;
import dev.kinora.text.internal.SubtitleLimits;
import dev.kinora.text.internal.png.PngEncoder;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TtmlSampleDecoderTest {
  private final TtmlSampleDecoder decoder = new TtmlSampleDecoder(SubtitleLimits.DEFAULT);
  private final List<String> events = new ArrayList<>();
  private final List<Cue> cues = new ArrayList<>();

  private void decode(String xml, long seconds, long duration, CueImage... images) {
    ByteBuffer sample = ByteBuffer.allocate(4096).put(xml.getBytes(UTF_8));
    Arrays.stream(images).map(PngEncoder::encode).forEach(sample::put);
    decoder.decode(
        sample.flip(),
        seconds * 1_000_000,
        duration * 1_000_000,
        new CueDecoder.Output() {
          @Override
          public void add(TimedCue cue) {
            events.add(Parsed.describe(cue));
            cues.add(cue.cue());
          }

          @Override
          public void clearAt(long timeUs) {
            events.add("clear " + timeUs / 1000);
          }

          @Override
          public void warn(String reason) {
            events.add(reason);
          }
        });
  }

  @Test
  void aCueThatSamplesRepeatContinuesWithoutGapOrOverlap() {
    String xml = Parsed.document("", "", "<p end='1s'>old</p><p begin='11s' end='13s'>a</p>");
    decode(xml, 10, 2);
    decode("\n" + xml, 12, 2);

    assertThat(events).containsExactly("11000-12000 a", "12000-13000 a");
    assertThat(cues.get(0)).isEqualTo(cues.get(1));
  }

  @Test
  void anUntimedSampleWithoutDurationLastsUntilTheNext() {
    decode(Parsed.document("", "", "<p>a</p>"), 1, 0);
    decode("", 2, 0);

    assertThat(events).containsExactly("1000- a", "clear 2000");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"urn:mpeg:14496-30:subs:2", "urn:dece:container:subtitleimageindex:2.png"})
  @Tag("ttml-images")
  void findsImagesAfterTheDocument(String name) {
    CueImage second = new CueImage(1, 1, new int[] {2});
    decode(
        Parsed.document("", "", "<div smpte:backgroundImage='" + name + "'/>"),
        0,
        1,
        new CueImage(1, 1, new int[] {1}),
        second);

    assertThat(cues).extracting(cue -> cue.bitmap).containsExactly(second);
  }

  @Test
  void warnsOfASampleThatIsNotTtml() {
    decode("WEBVTT", 0, 1);

    assertThat(events).containsExactly("cannot read a TTML sample: not a TTML document");
  }
}
