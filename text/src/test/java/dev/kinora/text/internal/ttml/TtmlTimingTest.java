package dev.kinora.text.internal.ttml;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.kinora.text.SubtitleException;
import dev.kinora.text.TimedCue;
import java.io.IOException;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TtmlTimingTest {
  private static final String NTSC = "ttp:frameRate='30' ttp:frameRateMultiplier='1000 1001'";
  private static final String TIMECODE = NTSC + " ttp:timeBase='smpte'";

  @ParameterizedTest
  @CsvSource(
      quoteCharacter = '"',
      value = {
        "00:00:01.2, \"\", 1200000",
        "472222:13:20.000001, \"\", 1700000000000001",
        "\"00:00:01,5\", \"\", 1500000",
        "1.5h, \"\", 5400000000",
        "2m, \"\", 120000000",
        "2.5ms, \"\", 2500",
        "12.5, \"\", 12500000",
        "00:00:01:15, \"\", 1500000",
        "00:00:01:05.1, ttp:frameRate='25' ttp:subFrameRate='2', 1220000",
        "30f, " + NTSC + ", 1001000",
        "00:01:00:30, " + NTSC + ", 61001000",
        "3t, \"\", 3000000",
        "50t, ttp:frameRate='25' ttp:subFrameRate='2', 1000000",
        "17000000000000010t, ttp:tickRate='10000000', 1700000000000001",
        "00:01:00:00, " + TIMECODE + ", 60060000",
        "00:01:00:02, " + TIMECODE + " ttp:dropMode='dropNTSC', 60060000",
        "01:00:00:00, " + TIMECODE + " ttp:dropMode='dropNTSC', 3599996400",
        "00:02:00:04, " + TIMECODE + " ttp:dropMode='dropPAL', 120120000"
      })
  @Tag("ttml-clock-values")
  void readsTimeExpressionsExactly(String time, String parameters, long us) throws IOException {
    assertThat(Parsed.of(parameters, "", "<p begin='" + time + "'>a</p>").cues())
        .extracting(TimedCue::startUs)
        .containsExactly(us);
  }

  @Test
  @Tag("ttml-inherit-time")
  void takesTimesFromTheParentAndEndsWithIt() throws IOException {
    assertThat(
            Parsed.ofDiv("<div begin='10s' end='20s'><p>a</p><p begin='5s' dur='1m'>b</p></div>")
                .timeline())
        .containsExactly("10000-15000 a", "15000-20000 a\nb");
  }

  @Test
  void startsEachChildOfASequenceWhenTheLastEnds() throws IOException {
    String div =
        """
        <div timeContainer='seq'>
          <p dur='1s'>a</p>
          <div><p begin='1s' end='2s'>b</p></div>
          <p end='1s' dur='5s'>c</p>
        </div>""";

    assertThat(Parsed.ofDiv(div).timeline())
        .containsExactly("0-1000 a", "2000-3000 b", "3000-4000 c");
  }

  @Test
  void showsAnUntimedParagraphOnlyWhileItsSpansAre() throws IOException {
    String p =
        "<p> <span begin='%1$ds' dur='1s'>a</span><br/><span begin='%1$ds' dur='1s'>b</span> </p>";

    assertThat(Parsed.ofDiv(p.formatted(1) + p.formatted(3)).timeline())
        .containsExactly("1000-2000 a\nb", "3000-4000 a\nb");
  }

  @Test
  void joinsIntervalsInWhichARegionIsTheSame() throws IOException {
    Parsed parsed =
        Parsed.of(
            "",
            "<layout><region xml:id='a'/><region xml:id='b'/></layout>",
            "<p region='a' end='2s'>x</p><p region='a' begin='2s' end='4s'>x</p>"
                + "<p region='b' begin='1s' end='3s'>y</p>");

    assertThat(parsed.timeline()).containsExactly("0-4000 x", "1000-3000 y");
  }

  @Test
  void setChangesAStyleForItsTime() throws IOException {
    assertThat(
            Parsed.ofDiv(
                    "<p begin='1s' end='5s'><set begin='1s' dur='1s' tts:display='none'/>a</p>")
                .timeline())
        .containsExactly("1000-2000 a", "3000-5000 a");
  }

  @Test
  void aRegionShowsItsBackgroundAloneAndOnlyDuringItsOwnTime() throws IOException {
    Parsed parsed =
        Parsed.of(
            "",
            "<layout><region xml:id='r' begin='1s' end='4s' tts:backgroundColor='red'/></layout>",
            "<p region='r' begin='2s'>a</p>");

    assertThat(parsed.timeline()).containsExactly("1000-2000", "2000-4000 a");
    assertThat(parsed.cues().get(0).cue().text).isNull();
    assertThat(parsed.cues().get(0).cue().typesetting).isNotNull();
  }

  @Test
  void skipsBadTimesAndGivesTheirLines() throws IOException {
    Parsed parsed =
        Parsed.ofDiv("\n<p begin='soon'>a</p>\n<p begin='2s' end='1s'>b</p><p end='1s'>c</p>");

    assertThat(parsed.timeline()).containsExactly("0-1000 c");
    assertThat(parsed.warnings())
        .containsExactly(
            "2: skipped a p: cannot read the time \"soon\"",
            "3: skipped a p that ends before it begins");
  }

  @Test
  void readsManyParagraphsInUntimedDivisionsWithinTheAllowedEffort() throws IOException {
    String div =
        IntStream.range(0, 5000)
            .mapToObj(i -> "<div><p begin='" + i + "s' dur='1s'>" + i + "</p></div>")
            .collect(Collectors.joining());

    assertThat(Parsed.ofDiv(div).timeline()).hasSize(5000).endsWith("4999000-5000000 4999");
  }

  @Test
  void theEarliestOfParagraphsThatNeverEndGiveWay() throws IOException {
    String div =
        IntStream.range(0, 50)
            .mapToObj(i -> "<p begin='" + i + "s'>" + i + "</p>")
            .collect(Collectors.joining());

    assertThat(Parsed.ofDiv(div).timeline().get(49)).startsWith("49000- 10\n11\n").endsWith("49");
  }

  @Test
  void refusesContentThatPilesUpWithoutBound() {
    String spans =
        IntStream.range(0, 3000)
            .mapToObj(i -> "<set begin='" + i + "s'/>")
            .collect(Collectors.joining());

    assertThatThrownBy(() -> Parsed.ofDiv("<p>" + spans + "a</p>"))
        .isInstanceOfSatisfying(SubtitleException.class, e -> assertThat(e.exceedsLimit).isTrue());
  }
}
