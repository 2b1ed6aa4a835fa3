package dev.kinora.text.internal.ass;

import static org.assertj.core.api.Assertions.assertThat;

import dev.kinora.text.Cue;
import dev.kinora.text.CueDecoder;
import dev.kinora.text.CueGroup;
import dev.kinora.text.CueIndex;
import dev.kinora.text.TimedCue;
import dev.kinora.text.internal.SubtitleLimits;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class AssSampleDecoderTest {
  private final List<TimedCue> cues = new ArrayList<>();
  private final List<String> warnings = new ArrayList<>();
  private final CueDecoder.Output output =
      new CueDecoder.Output() {
        @Override
        public void add(TimedCue cue) {
          cues.add(cue);
        }

        @Override
        public void clearAt(long timeUs) {
          throw new AssertionError("Events overlap, so none may end another");
        }

        @Override
        public void warn(String reason) {
          warnings.add(reason);
        }
      };

  private void decode(String header, long durationUs, String... blocks) {
    AssSampleDecoder decoder =
        new AssSampleDecoder(
            header.getBytes(StandardCharsets.UTF_8), List.of(), SubtitleLimits.DEFAULT);
    for (String block : blocks) {
      ByteBuffer sample = StandardCharsets.UTF_8.encode("#" + block).position(1);
      decoder.decode(sample, 1_000_000, durationUs, output);
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "\0", "\0 left over"})
  void aBlockGivesTheCueOfItsLineWhateverTheFormatLineSays(String ending) {
    decode(
        Script.HEADER + "Format: Start, End, Text" + ending,
        2_000_000,
        "0,0,Sign ,,,,,,{\\k5}é, b" + ending);
    assertThat(cues)
        .map(cue -> cue.cue().typesetting)
        .singleElement()
        .usingRecursiveComparison()
        .isEqualTo(Script.read(Script.HEADER + Script.dialogue("Sign", "{\\k5}é, b")).event());
    assertThat(cues).map(TimedCue::endUs).containsExactly(3_000_000L);
  }

  @Test
  @Tag("ass-overlap")
  void blocksThatOverlapAreAllShownByLayer() {
    decode("", 5_000_000, "0,3,,,,,,,top", "1,0,,,,,,,under");

    assertThat(new CueGroup(CueIndex.of(cues).at(2_500_000), 0).cues)
        .map(Cue::toString)
        .containsExactly("under", "top");
  }

  @Test
  void aBlockThatComesAgainIsEqualAndItsTwinIsNot() {
    decode("", 1, "7,0,,,,,,,a", "7,0,,,,,,,a", "8,0,,,,,,,a");
    assertThat(cues.get(0)).isEqualTo(cues.get(1)).isNotEqualTo(cues.get(2));
  }

  @Test
  void aBlockWithoutADurationIsNotShown() {
    decode("", 0, "0,0,,,,,,,a");
    assertThat(cues).isEmpty();
    assertThat(warnings).isEmpty();
  }

  @Test
  void faultsAreReportedAndThoseOfTheHeaderOnce() {
    decode(Script.HEADER.replace("&H00FFFFFF", "white"), 1, "0,0,a", "1,0,,,,,,,b");
    assertThat(cues).hasSize(1);
    assertThat(warnings)
        .containsExactly(
            "the style's primary colour cannot be read", "the dialogue has too few fields");
  }
}
