package dev.kinora.text.internal.markup;

import static org.assertj.core.api.Assertions.assertThat;

import dev.kinora.text.Cue;
import dev.kinora.text.TimedCue;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class MarkupTest {
  @ParameterizedTest
  @CsvSource({
    "&amp;&lt;&AMP, &<&",
    "&notin; &notit;, ∉ ¬it;",
    "&#233;&#xE9&#x1F600;, éé😀",
    "&#150;, –",
    "&#0;&#xD800;&#99999999999;, \uFFFD\uFFFD\uFFFD",
    "& &; &#; &#x; &nosuch;, & &; &#; &#x; &nosuch;"
  })
  void referencesDecodeAsInHtml(String text, String decoded) {
    assertThat(CharacterReferences.decode(text)).isEqualTo(decoded);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "PapayaWhip | #ffefd5",
        "transparent | #00000000",
        "#f08 | #ff0088",
        "#f084 | #ff008844",
        "rgba(255, 0, 300, .5) | #ff00ff80",
        "rgb(100% 0% 20% / 100%) | #ff0033",
        "hsl(120deg, 100%, 25%) | #008000",
        "hsl(-330, 100%, 50%) | #ff8000"
      })
  void coloursReadInEverySpelling(String spelling, String hex) {
    assertThat(CssColors.format(CssColors.parse(spelling))).isEqualTo(hex);
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "#12345", "rgb(1,2)", "rgb(a,b,c)", "reddish"})
  void whatIsNoColourGivesNone(String spelling) {
    assertThat(CssColors.parse(spelling)).isNull();
  }

  @Test
  void writtenCuesAreSortedClosedAndNeverBeforeZero() {
    Cue text = new Cue.Builder().setText("a").build();
    List<TimedCue> cues =
        List.of(
            new TimedCue(9_000_000, TimedCue.OPEN, text),
            new TimedCue(-2_000_000, -1_000_000, text),
            new TimedCue(-1_000_000, 1_000_600, text),
            new TimedCue(2_000_000, TimedCue.OPEN, text),
            new TimedCue(2_000_000, 2_000_100, text),
            new TimedCue(3_000_000, 4_000_000, new Cue.Builder().build()));
    assertThat(WrittenCue.of(cues))
        .map(cue -> cue.startMs() + "-" + cue.endMs())
        .containsExactly("0-1001", "2000-3000", "2000-2001", "9000-14000");
  }
}
